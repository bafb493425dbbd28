#include "portfolio/groups.h"

#include "base/limits.h"

#include <algorithm>

namespace s101
{
namespace
{

CPLRectObj rectangleOf(const OGREnvelope &envelope)
{
    return {envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY};
}

} // namespace

OGREnvelope envelopeOf(const Box &box)
{
    OGREnvelope envelope;
    if (!box.empty())
    {
        envelope.Merge(box.min.longitude(), box.min.latitude());
        envelope.Merge(box.max.longitude(), box.max.latitude());
    }
    return envelope;
}

void Group::add(std::uint32_t place, const Box &box, std::size_t items)
{
    m_records.push_back(place);
    m_itemStarts.push_back(itemCount() + items);
    m_box.add(box);
}

std::size_t Group::memberWithItem(std::size_t item) const
{
    return static_cast<std::size_t>(
        std::upper_bound(m_itemStarts.begin(), m_itemStarts.end(), item) - m_itemStarts.begin() -
        1);
}

std::vector<std::uint32_t> Group::search(const OGREnvelope &area, const Outlines &outlines) const
{
    if (!m_index)
    {
        const CPLRectObj whole = rectangleOf(envelopeOf(m_box));
        m_index.reset(CPLQuadTreeCreate(&whole, nullptr));
        CPLQuadTreeSetMaxDepth(m_index.get(),
                               CPLQuadTreeGetAdvisedMaxDepth(static_cast<int>(m_records.size())));
        for (const std::uint32_t &place : m_records)
            if (const Outline &outline = outlines.of(outlines.cell().records[place]); outline.sound)
            {
                CPLRectObj bounds = rectangleOf(envelopeOf(outline.box));
                CPLQuadTreeInsertWithBounds(m_index.get(), const_cast<std::uint32_t *>(&place),
                                            &bounds);
            }
    }
    const CPLRectObj wanted = rectangleOf(area);
    int count = 0;
    const std::unique_ptr<void *, decltype(&VSIFree)> hits(
        CPLQuadTreeSearch(m_index.get(), &wanted, &count), VSIFree);
    std::vector<std::uint32_t> members(static_cast<std::size_t>(count));
    for (std::size_t i = 0; i < members.size(); ++i)
        members[i] = static_cast<std::uint32_t>(static_cast<const std::uint32_t *>(hits.get()[i]) -
                                                m_records.data());
    std::sort(members.begin(), members.end());
    return members;
}

GroupedChart::GroupedChart(std::unique_ptr<Chart> loaded, bool withSpatial, bool withAssociations)
    : chart(std::move(loaded))
{
    const Cell &cell = chart->cell;
    std::map<std::tuple<Kind, NameId, Primitive>, Group *> byNumbers;
    for (const Record &record : cell.records)
    {
        if (!record.isObject() && !(withSpatial && isSpatial(record.key.kind)))
            continue;
        const Outline &outline = chart->outlines.of(record);
        Group *&group = byNumbers[{record.key.kind, record.type, outline.primitive}];
        if (!group)
            group = &groups[record.isObject() ? keyOf(record)
                                              : GroupKey{Role::Spatial, nameOf(record.key.kind),
                                                         outline.primitive}];
        if (byNumbers.size() > limits::typesPerCell)
            throw Error("it has more than the limit of " + std::to_string(limits::typesPerCell) +
                        " types of feature. Ask the chart's producer for a corrected file");
        const bool points = outline.sound && outline.primitive <= PointSetPrimitive;
        group->add(cell.placeOf(record), outline.sound ? outline.box : Box(),
                   points ? outline.vertices : 1);

        if (withAssociations && record.isObject())
            if (const std::size_t count = chart->outlines.allAssociations(record).size())
                groups[{Role::Association, "", NoGeometry}].add(cell.placeOf(record), {}, count);
    }
}

GroupKey GroupedChart::keyOf(const Record &object) const
{
    return {object.key.kind == Kind::Feature ? Role::Feature : Role::Information,
            std::string(chart->cell.name(object.type)), chart->outlines.of(object).primitive};
}

} // namespace s101
