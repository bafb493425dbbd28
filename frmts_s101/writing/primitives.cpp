#include "writing/primitives.h"

#include <algorithm>
#include <utility>

namespace s101::writing
{
namespace
{

std::vector<std::uint64_t> identityOfLinks(Span<Link> links)
{
    std::vector<std::uint64_t> identity;
    identity.reserve(links.size());
    for (const Link &link : links)
        identity.push_back(link.target.packed() << 9 | link.usage << 1 | (link.reversed() ? 1 : 0));
    return identity;
}

} // namespace

std::vector<Link> opposite(Span<Link> components)
{
    std::vector<Link> turned;
    turned.reserve(components.size());
    for (std::size_t i = components.size(); i-- > 0;)
        turned.push_back(opposite(components[i]));
    return turned;
}

std::uint32_t nextFreeId(const Cell &cell, Kind kind, std::uint32_t &last)
{
    do
        ++last;
    while (!isValidId(last) || cell.find({kind, last}));
    return last;
}

PrimitiveMaker::PrimitiveMaker(Cell &cell) : m_cell(cell)
{
    // A record that is referred to, but missing, must not come to be another one.
    const auto note = [&](RecordKey key)
    {
        if (isSpatial(key.kind))
            m_lastIds[fileOrder(key.kind)] = std::max(m_lastIds[fileOrder(key.kind)], key.id);
    };
    for (const Record &record : cell.records)
        note(record.key);
    for (const Link &link : cell.links)
        note(link.target);
}

Qualities PrimitiveMaker::qualitiesOf(Span<Association> associations)
{
    Qualities qualities;
    for (const Association &each : associations)
    {
        const auto [known, isNew] = m_qualityNumbers.try_emplace(
            {each.target.id, each.name, each.role}, static_cast<std::uint32_t>(m_qualities.size()));
        if (isNew)
            m_qualities.push_back(each);
        qualities.push_back(known->second);
    }
    std::sort(qualities.begin(), qualities.end());
    qualities.erase(std::unique(qualities.begin(), qualities.end()), qualities.end());
    return qualities;
}

Record &PrimitiveMaker::add(Kind kind, const Qualities &qualities)
{
    Record &record = m_cell.add({kind, nextFreeId(m_cell, kind, m_lastIds[fileOrder(kind)])});
    const std::size_t first = m_cell.associations.size();
    for (const std::uint32_t quality : qualities)
        m_cell.associations.push_back(m_qualities[quality]);
    record.associations = Range<Association>::since(first, m_cell.associations);
    return record;
}

PrimitiveMaker::PointKey PrimitiveMaker::keyOf(const Position &position, Qualities qualities) const
{
    return {position.at.packed(),
            position.frame == 0 ? std::nullopt : std::optional(m_cell.depthOf(position)),
            std::move(qualities)};
}

Link PrimitiveMaker::point(Position position, const Qualities &qualities)
{
    if (!std::exchange(m_knowsPoints, true))
        for (const Record &record : m_cell.records)
            if (record.key.kind == Kind::Point && record.positions.count == 1)
                m_points.emplace(keyOf(m_cell.positionsOf(record).front(),
                                       qualitiesOf(m_cell.associationsOf(record))),
                                 record.key.id);
    const auto [known, isNew] = m_points.try_emplace(keyOf(position, qualities));
    if (isNew)
    {
        Record &record = add(Kind::Point, qualities);
        record.positions = append<Position>(m_cell.positions, {&position, 1});
        known->second = record.key.id;
    }
    return {{Kind::Point, known->second}};
}

Link PrimitiveMaker::multiPoint(Span<Position> positions, const Qualities &qualities)
{
    Record &record = add(Kind::MultiPoint, qualities);
    record.positions = append(m_cell.positions, positions);
    return {record.key};
}

Link PrimitiveMaker::curve(Span<Vertex> vertices, const Qualities &qualities)
{
    const bool isClosed = vertices.front() == vertices.back();
    const Link nodes[] = {
        {point({vertices.front()}).target, 0, isClosed ? Link::startAndEnd : Link::start},
        {point({vertices.back()}).target, 0, Link::end}};
    Record &record = add(Kind::Curve, qualities);
    record.links = append<Link>(m_cell.links, {nodes, isClosed ? 1U : 2U});
    record.vertices = append(m_cell.vertices, vertices);
    return {record.key, 1};
}

Link PrimitiveMaker::combine(Kind kind, const std::vector<Link> &parts)
{
    const auto [known, isNew] = m_combined.try_emplace(identityOfLinks(parts));
    if (isNew)
    {
        Record &record = add(kind, {});
        record.links = append<Link>(m_cell.links, parts);
        known->second = {record.key, 1};
    }
    return known->second;
}

Link PrimitiveMaker::line(const std::vector<Link> &curves)
{
    if (curves.size() == 1)
        return curves.front();
    const auto turned = m_combined.find(identityOfLinks(opposite(curves)));
    return turned != m_combined.end() ? opposite(turned->second)
                                      : combine(Kind::CompositeCurve, curves);
}

Link PrimitiveMaker::surface(const std::vector<Link> &rings)
{
    return combine(Kind::Surface, rings);
}

void PrimitiveMaker::offer(RecordKey key)
{
    const Record *record = m_cell.find(key);
    if (!record || (key.kind != Kind::Surface && key.kind != Kind::CompositeCurve))
        return;
    if (record->associations.count == 0)
        m_combined.try_emplace(identityOfLinks(m_cell.linksOf(*record)), Link{key, 1});
    if (key.kind == Kind::Surface)
        for (const Link &ring : m_cell.linksOf(*record))
            if (isLinear(ring.target.kind))
                offer(ring.target);
}

} // namespace s101::writing
