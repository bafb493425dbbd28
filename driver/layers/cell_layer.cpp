#include "layers/cell_layer.h"

namespace s101
{
namespace
{

constexpr int recordIdBits = 32;

} // namespace

CellLayer::CellLayer(const LayerPlan &plan, Portfolio &portfolio, const LayerContext &context)
    : Layer(plan.name, plan.geometry, context), m_portfolio(portfolio), m_split(plan.split),
      m_multiPoint(wkbFlatten(plan.geometry) == wkbMultiPoint), m_cellColumn(m_table.add({"cell"})),
      m_idColumn(m_table.add({"recordId", FieldKind::Integer64}))
{
    for (const GroupKey *group : plan.groups)
        for (const Share &share : portfolio.holdings().at(*group).shares)
            m_parts.push_back({&share, group, 0});
    std::stable_sort(m_parts.begin(), m_parts.end(),
                     [](const Part &a, const Part &b) { return a.share->cell < b.share->cell; });
    for (Part &part : m_parts)
    {
        part.firstRow = m_rows;
        m_rows += m_split ? part.share->items : part.share->records;
        m_box.add(part.share->box);
    }
}

int CellLayer::TestCapability(const char *capability) S101_CONST
{
    if (EQUAL(capability, OLCFastGetExtent) || EQUAL(capability, OLCFastSpatialFilter))
        return m_table.definition()->GetGeomFieldCount() > 0;
    return Layer::TestCapability(capability);
}

OGRErr CellLayer::getExtent(OGREnvelope &extent, bool)
{
    if (m_box.empty())
        return OGRERR_FAILURE;
    extent = envelopeOf(m_box);
    return OGRERR_NONE;
}

bool CellLayer::meetsFilter(const Box &box) const
{
    return !hasSpatialFilter() || (!box.empty() && m_sFilterEnvelope.Intersects(envelopeOf(box)));
}

std::vector<CellLayer::Part>::const_iterator CellLayer::firstPartOf(std::size_t cell) const
{
    return std::partition_point(m_parts.begin(), m_parts.end(),
                                [&](const Part &part) { return part.share->cell < cell; });
}

OGRFeatureUniquePtr CellLayer::next(std::optional<std::size_t> cell)
{
    for (; m_cursor.part < m_parts.size(); m_cursor = {m_cursor.part + 1})
    {
        if (!m_cursor.grouped)
        {
            const Share &share = *m_parts[m_cursor.part].share;
            if (cell && share.cell > *cell)
                break;
            if ((cell && share.cell < *cell) || !meetsFilter(share.box))
                continue;
            enterPart();
        }
        if (OGRFeatureUniquePtr feature = nextInPart())
            return feature;
    }
    return nullptr;
}

void CellLayer::enterPart()
{
    const Part &part = m_parts[m_cursor.part];
    m_cursor.grouped = m_portfolio.cache().get(part.share->cell);
    m_cursor.group = &m_cursor.grouped->groups.at(*part.group);
    if (hasSpatialFilter() && !m_sFilterEnvelope.Contains(envelopeOf(part.share->box)))
        m_cursor.hits =
            m_cursor.group->search(m_sFilterEnvelope, m_cursor.grouped->chart->outlines);
}

OGRFeatureUniquePtr CellLayer::nextInPart()
{
    const Group &group = *m_cursor.group;
    while (m_cursor.position < (m_cursor.hits ? m_cursor.hits->size() : group.records().size()))
    {
        const std::size_t member =
            m_cursor.hits ? (*m_cursor.hits)[m_cursor.position] : m_cursor.position;
        const std::size_t item = m_cursor.item++;
        if (!m_split || group.itemsBefore(member) + m_cursor.item == group.itemsBefore(member + 1))
        {
            ++m_cursor.position;
            m_cursor.item = 0;
        }
        if (OGRFeatureUniquePtr feature =
                build(m_parts[m_cursor.part], *m_cursor.grouped, group, member, item, true))
            return feature;
    }
    return nullptr;
}

OGRFeatureUniquePtr CellLayer::fetch(GIntBig fid)
{
    if (m_split)
    {
        if (fid < 1 || static_cast<std::size_t>(fid) > m_rows)
            return nullptr;
        const auto row = static_cast<std::size_t>(fid - 1);
        const Part &part =
            *(std::partition_point(m_parts.begin(), m_parts.end(),
                                   [&](const Part &p) { return p.firstRow <= row; }) -
              1);
        const CellCache::Pointer grouped = m_portfolio.cache().get(part.share->cell);
        const Group &group = grouped->groups.at(*part.group);
        const std::size_t member = group.memberWithItem(row - part.firstRow);
        return build(part, *grouped, group, member, row - part.firstRow - group.itemsBefore(member),
                     false);
    }

    const std::optional<std::size_t> cell =
        fid < 0 ? std::nullopt : m_portfolio.cellWithKey(fid >> recordIdBits);
    for (auto part = cell ? firstPartOf(*cell) : m_parts.end();
         part != m_parts.end() && part->share->cell == cell; ++part)
    {
        const CellCache::Pointer grouped = m_portfolio.cache().get(part->share->cell);
        const Cell &model = grouped->chart->cell;
        const Group &group = grouped->groups.at(*part->group);
        const std::vector<std::uint32_t> &places = group.records();
        const std::uint32_t place = model.index.find(
            {model.records[places.front()].key.kind, static_cast<std::uint32_t>(fid)});
        if (const auto found = std::lower_bound(places.begin(), places.end(), place);
            found != places.end() && *found == place)
            return build(*part, *grouped, group, static_cast<std::size_t>(found - places.begin()),
                         0, false);
    }
    return nullptr;
}

OGRFeatureUniquePtr CellLayer::build(const Part &part, const GroupedChart &grouped,
                                     const Group &group, std::size_t member, std::size_t item,
                                     bool filtered)
{
    const Chart &chart = *grouped.chart;
    const Record &record = chart.cell.records[group.records()[member]];
    const Outline &outline = chart.outlines.of(record);
    const bool onePoint = m_split && part.group->role != Role::Association && outline.sound &&
                          outline.primitive <= PointSetPrimitive;
    const Subject subject{chart, record, item,
                          onePoint ? &chart.outlines.positionAt(record, item) : nullptr};
    if (filtered && onePoint && !meetsFilter({subject.point->at, subject.point->at}))
        return nullptr;

    Shape shape;
    Assembler &assembler = m_portfolio.assembler();
    if (outline.sound && needsGeometry(filtered))
        shape = shapeOf(onePoint ? assembler.wkb(chart.cell, *subject.point)
                                 : assembler.wkb(chart.outlines, record, m_multiPoint));

    const CellEntry &cell = m_portfolio.cells()[part.share->cell];
    const GIntBig fid =
        m_split ? static_cast<GIntBig>(part.firstRow + group.itemsBefore(member) + item + 1)
                : cell.key << recordIdBits | record.key.id;
    return make(fid, std::move(shape), filtered,
                [&](Row &row)
                {
                    row.setText(m_cellColumn, cell.name);
                    row.setInteger(m_idColumn, record.key.id);
                    fill(subject, row);
                });
}

} // namespace s101
