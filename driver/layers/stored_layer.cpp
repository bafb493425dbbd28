#include "layers/stored_layer.h"

#include "base/text.h"

#include "messages.h"

namespace s101
{

StoredLayer::StoredLayer(const LayerPlan &plan, const LayerContext &context)
    : Layer(plan.name, plan.geometry, context), m_portfolio(context.portfolio), m_split(plan.split),
      m_countsRows(plan.split || plan.countsRows || options().countsRows),
      m_multiPoint(wkbFlatten(plan.geometry) == wkbMultiPoint), m_cellColumn(m_table.add({"cell"})),
      m_idColumn(m_table.add({"recordId", FieldKind::Integer64}))
{
    for (const GroupKey *group : plan.groups)
        for (const Block &block : m_portfolio.groups().at(*group).blocks)
            if (const Block &own = select(block, *group, plan); own.rows > 0 || &own == &block)
                m_parts.push_back({&own, group, 0});
    if (plan.groups.size() > 1)
        std::stable_sort(m_parts.begin(), m_parts.end(),
                         [](const Part &a, const Part &b)
                         { return a.block->cell < b.block->cell; });
    for (Part &part : m_parts)
    {
        part.featuresBefore = m_size;
        m_size += m_split ? part.block->items : part.block->rows;
        m_extent.Merge(part.block->extent);
    }
}

/// The rows of a block that belong in the layer.
const Block &StoredLayer::select(const Block &block, const GroupKey &group, const LayerPlan &plan)
{
    if (plan.acronym.empty())
        return block;
    const bool isOfType = std::find(plan.convertedOnly.begin(), plan.convertedOnly.end(), &group) ==
                          plan.convertedOnly.end();
    if (isOfType && m_portfolio.surveyOf(group).acronyms.empty())
        return block;
    const std::string source = '"' + plan.acronym + '"';
    return m_selection.add(m_portfolio.store(), block,
                           [&](const StoredRow &row)
                           {
                               const std::string_view sources = row.parts[StoredRow::Sources];
                               return sources.size() > 2 ? contains(sources, source) : isOfType;
                           });
}

int StoredLayer::TestCapability(const char *capability) S101_CONST
{
    if (EQUAL(capability, OLCFastGetExtent) || EQUAL(capability, OLCFastSpatialFilter))
        return m_table.definition()->GetGeomFieldCount() > 0;
    return Layer::TestCapability(EQUAL(capability, OLCFastSetNextByIndex) ? OLCFastFeatureCount
                                                                          : capability);
}

OGRErr StoredLayer::getExtent(OGREnvelope &extent, bool)
{
    if (!m_extent.IsInit())
        return OGRERR_FAILURE;
    extent = m_extent;
    return OGRERR_NONE;
}

bool StoredLayer::meetsFilter(const Box &box) const
{
    const OGREnvelope &filter = m_sFilterEnvelope;
    return !hasSpatialFilter() ||
           (!box.empty() && box.min.longitude() <= filter.MaxX &&
            box.max.longitude() >= filter.MinX && box.min.latitude() <= filter.MaxY &&
            box.max.latitude() >= filter.MinY);
}

const BlockReader &StoredLayer::readerOf(std::size_t part)
{
    if (!m_reader || &m_reader->block() != m_parts[part].block)
        m_reader.emplace(m_portfolio.store(), *m_parts[part].block);
    return *m_reader;
}

OGRFeatureUniquePtr StoredLayer::next(std::optional<std::size_t> cell)
{
    for (; m_cursor.part < m_parts.size(); m_cursor = {m_cursor.part + 1})
    {
        const Block &block = *m_parts[m_cursor.part].block;
        if (cell && block.cell > *cell)
            return nullptr;
        if ((cell && block.cell < *cell) || !meetsFilter(block.box))
            continue;
        if (OGRFeatureUniquePtr feature = nextInPart())
            return feature;
    }
    m_reader.reset();
    return nullptr;
}

OGRFeatureUniquePtr StoredLayer::nextInPart()
{
    for (const std::size_t rows = m_parts[m_cursor.part].block->rows; m_cursor.row < rows;)
    {
        const BlockReader &reader = readerOf(m_cursor.part);
        if (!meetsFilter(reader.indexOf(m_cursor.row).box))
        {
            ++m_cursor.row;
            continue;
        }
        const StoredRow row = reader.row(m_cursor.row);
        const Cursor at = m_cursor;
        if (!m_split || ++m_cursor.item == row.items)
            m_cursor = {at.part, at.row + 1};
        if (OGRFeatureUniquePtr feature = build(at, row, true))
            return feature;
    }
    return nullptr;
}

StoredLayer::Cursor StoredLayer::locate(std::size_t index)
{
    const auto after =
        std::partition_point(m_parts.begin(), m_parts.end(),
                             [&](const Part &part) { return part.featuresBefore <= index; });
    const auto part = static_cast<std::size_t>(after - m_parts.begin() - 1);
    index -= m_parts[part].featuresBefore;
    if (!m_split)
        return {part, index};
    const std::size_t row = readerOf(part).rowWithItem(index);
    return {part, row, index - readerOf(part).indexOf(row).itemsBefore};
}

OGRErr StoredLayer::SetNextByIndex(GIntBig index)
{
    const bool within = index >= 0 && static_cast<std::size_t>(index) < m_size;
    if (within && !TestCapability(OLCFastSetNextByIndex))
        return OGRLayer::SetNextByIndex(index);
    const auto move = [&]
    {
        m_cursor = within ? locate(static_cast<std::size_t>(index)) : Cursor{m_parts.size()};
        return within ? OGRERR_NONE : OGRERR_NON_EXISTING_FEATURE;
    };
    return guarded<OGRErr>(GetDescription(), OGRERR_FAILURE, move);
}

OGRFeatureUniquePtr StoredLayer::fetch(GIntBig fid)
{
    if (m_countsRows)
    {
        if (fid < 1 || static_cast<std::size_t>(fid) > m_size)
            return nullptr;
        const Cursor at = locate(static_cast<std::size_t>(fid - 1));
        return build(at, readerOf(at.part).row(at.row), false);
    }

    const std::optional<std::size_t> cell =
        fid < 0 ? std::nullopt : m_portfolio.cellWithKey(fid >> CellEntry::recordIdBits);
    if (!cell)
        return nullptr;
    const auto id = static_cast<std::uint32_t>(fid);
    const auto first = std::partition_point(
        m_parts.begin(), m_parts.end(), [&](const Part &part) { return part.block->cell < *cell; });
    for (auto part = static_cast<std::size_t>(first - m_parts.begin());
         part < m_parts.size() && m_parts[part].block->cell == *cell; ++part)
        if (const Block &block = *m_parts[part].block;
            id >= block.lowestId && id <= block.highestId)
            if (const std::optional<std::size_t> row = readerOf(part).rowWithId(id))
                return build({part, *row}, readerOf(part).row(*row), false);
    return nullptr;
}

OGRFeatureUniquePtr StoredLayer::build(const Cursor &at, const StoredRow &row, bool filtered)
{
    const Part &part = m_parts[at.part];
    const std::string_view geometry = row.parts[StoredRow::Geometry];
    const PackedPoints points(geometry);
    const bool onePoint = m_split && points.size() > 0;
    if (filtered && onePoint && !meetsFilter({points.at(at.item), points.at(at.item)}))
        return nullptr;

    Shape shape;
    if (!geometry.empty() && needsGeometry(filtered))
        shape = onePoint ? shapeOf(points, at.item) : shapeOf(geometry, m_multiPoint);

    const CellEntry &cell = m_portfolio.cells()[part.block->cell];
    const std::size_t index = m_split ? m_reader->indexOf(at.row).itemsBefore + at.item : at.row;
    const GIntBig fid = m_countsRows ? static_cast<GIntBig>(part.featuresBefore + index + 1)
                                     : cell.idOf(row.key.id);
    return make(fid, std::move(shape), filtered,
                [&](Row &fields)
                {
                    fields.setText(m_cellColumn, cell.name);
                    fields.setInteger(m_idColumn, row.key.id);
                    fill({cell, *part.group, *part.block, row,
                          onePoint ? std::optional(at.item) : std::nullopt},
                         fields);
                });
}

} // namespace s101
