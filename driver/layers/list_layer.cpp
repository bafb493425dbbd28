#include "layers/list_layer.h"

#include "base/checks.h"
#include "base/text.h"
#include "base/text_parts.h"

namespace s101
{

ListLayer::ListLayer(const std::string &name, std::size_t rows, OGRwkbGeometryType type,
                     Geometry geometry, const LayerContext &context)
    : Layer(name, type, context), m_rows(rows), m_geometry(std::move(geometry))
{
}

void ListLayer::addText(const char *name, Text value, FieldKind kind)
{
    Text clean = [value = std::move(value)](std::size_t row) { return repairUtf8(value(row)); };
    ColumnSpec spec{name, kind};
    for (std::size_t row = 0; options().shapefile && row < m_rows; ++row)
    {
        const std::string text = clean(row);
        spec.parts = std::max(spec.parts, partsFor(text));
        if (!fitsInParts(text))
            context().findings.report(checks::textTooLong, GetName(),
                                      "a text in its field " + std::string(name) +
                                          " is longer than a Shapefile's row holds, and is cut "
                                          "if it is written to one");
    }
    m_texts.emplace_back(m_table.add(spec), std::move(clean));
}

void ListLayer::addNumber(const char *name, Number value, FieldKind kind)
{
    m_numbers.emplace_back(m_table.add({name, kind}), std::move(value));
}

OGRFeatureUniquePtr ListLayer::next(std::optional<std::size_t>)
{
    while (m_next < m_rows)
        if (OGRFeatureUniquePtr feature = build(m_next++, true))
            return feature;
    return nullptr;
}

OGRFeatureUniquePtr ListLayer::fetch(GIntBig fid)
{
    return fid >= 1 && static_cast<std::size_t>(fid) <= m_rows
               ? build(static_cast<std::size_t>(fid - 1), false)
               : nullptr;
}

OGRFeatureUniquePtr ListLayer::build(std::size_t index, bool filtered)
{
    return make(static_cast<GIntBig>(index) + 1,
                needsGeometry(filtered) ? m_geometry(index) : nullptr, filtered,
                [&](Row &row)
                {
                    for (const auto &[column, text] : m_texts)
                        if (row.wants(column))
                            row.setTextIfAny(column, text(index));
                    for (const auto &[column, number] : m_numbers)
                        if (const std::optional<std::int64_t> value =
                                row.wants(column) ? number(index) : std::nullopt)
                            row.setInteger(column, *value);
                });
}

} // namespace s101
