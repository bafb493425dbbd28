#pragma once

#include "layers/layer.h"

#include <functional>

namespace s101
{

/// A layer over a list that the dataset holds in memory. Its FIDs count from 1.
class ListLayer final : public Layer
{
  public:
    using Geometry = std::function<Shape(std::size_t row)>;
    using Text = std::function<std::string(std::size_t row)>;
    using Number = std::function<std::optional<std::int64_t>(std::size_t row)>;

    /// `geometry` is asked for each row that is read, and may give null.
    ListLayer(const std::string &name, std::size_t rows, OGRwkbGeometryType type, Geometry geometry,
              const LayerContext &context);

    /// An empty text leaves the field unset. One that is not UTF-8, as a path may be, is repaired.
    void addText(const char *name, Text value, FieldKind kind = FieldKind::Text);
    /// No number leaves the field unset.
    void addNumber(const char *name, Number value, FieldKind kind = FieldKind::Integer);

    void ResetReading() override { m_next = 0; }
    OGRFeatureUniquePtr next(std::optional<std::size_t> cell) override;

  private:
    OGRFeatureUniquePtr fetch(GIntBig fid) override;
    std::size_t size() const override { return m_rows; }
    OGRFeatureUniquePtr build(std::size_t row, bool filtered);

    std::size_t m_rows;
    std::size_t m_next = 0;
    Geometry m_geometry;
    std::vector<std::pair<Column, Text>> m_texts;
    std::vector<std::pair<Column, Number>> m_numbers;
};

} // namespace s101
