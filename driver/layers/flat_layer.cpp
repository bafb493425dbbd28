#include "layers/flat_layer.h"

namespace s101
{

void FlatLayer::addColumn(int number, const ColumnSpec &spec)
{
    const auto place = static_cast<std::size_t>(number);
    m_columns.resize(std::max(m_columns.size(), place + 1));
    m_columns[place] = m_table.add(spec);
}

void FlatLayer::fill(const Subject &subject, Row &row)
{
    for (ByteReader in(subject.row.parts[StoredRow::Attributes]); in.more();)
    {
        const Column column = m_columns[in.get<std::uint8_t>()];
        if (column.kind == FieldKind::Text || column.kind == FieldKind::Json)
            row.setText(column, in.text());
        else if (column.kind == FieldKind::Real)
            row.setReal(column, in.get<double>());
        else
            row.setInteger(column, in.get<std::int64_t>());
    }
}

} // namespace s101
