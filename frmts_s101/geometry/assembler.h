#pragma once

#include "geometry/outlines.h"

namespace s101
{

/// Builds sound geometry as well-known binary. This is the one place where coordinates stop being
/// integers. What it gives lasts until the next call.
class Assembler
{
  public:
    /// A feature as Point, MultiPoint, MultiLineString or MultiPolygon; a spatial record as its
    /// nearest simple type. With `multiPoint`, one point is a MultiPoint too.
    std::string_view wkb(const Outlines &outlines, const Record &record, bool multiPoint = false);
    std::string_view wkb(const Cell &cell, const Position &position);

  private:
    template <class T>
    void put(T value);
    char *grow(std::size_t bytes);
    void putType(std::uint32_t type, bool withDepth = false);
    std::size_t startCount();
    void addToCount(std::size_t at, std::size_t amount = 1);

    void putPoint(const Cell &cell, const Position &position, bool withDepth);
    void putPoints(const Outlines &outlines, const Record &record, bool multiPoint);
    void putLines(const Outlines &outlines, const Record &line, bool reversed,
                  std::size_t lineCount);
    void putPolygon(const Outlines &outlines, const Record &surface);
    void putVertices(Span<Vertex> line, bool reversed, bool joins, std::size_t vertexCount);

    std::vector<char> m_buffer;
    std::size_t m_size = 0;
};

} // namespace s101
