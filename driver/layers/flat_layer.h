#pragma once

#include "layers/stored_layer.h"

namespace s101
{

/// A layer with fixed columns, whose rows are stored as FlatValues.
class FlatLayer : public StoredLayer
{
  public:
    using StoredLayer::StoredLayer;

    /// For the values with this number. Those of a number that has no column must not occur.
    void addColumn(int number, const ColumnSpec &spec);
    /// What addColumn() made for that number.
    Column column(int number) const { return m_columns[static_cast<std::size_t>(number)]; }

  protected:
    void fill(const Subject &subject, Row &row) override;

  private:
    std::vector<Column> m_columns;
};

} // namespace s101
