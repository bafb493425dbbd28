#include "s57/geometry.h"

#include <algorithm>
#include <map>

namespace s101::s57
{
namespace
{

constexpr std::uint8_t reverse = 2, interior = 2, atDataLimit = 3, masked = 1;
constexpr std::uint8_t truncatedByCoverage = 1, suppressed = 2; // MIND of S-101

} // namespace

GeometryBuilder::GeometryBuilder(const Dataset &dataset, Cell &cell)
    : m_dataset(dataset), m_cell(cell), m_keys(dataset.vectors.size())
{
    cell.records.reserve(dataset.vectors.size() + 3 * dataset.objects.size());
    cell.vertices.reserve(dataset.fileSize / sizeof(Vertex));
    for (const Vector &vector : dataset.vectors)
        if (vector.version != 0 && vector.kind != VectorKind::Edge)
            addNode(vector);
    for (const Vector &vector : dataset.vectors)
        if (vector.version != 0 && vector.kind == VectorKind::Edge)
            addEdge(vector);
}

// The two kinds of node are numbered apart, so all but curves are numbered anew.
Record &GeometryBuilder::add(Kind kind, std::uint32_t id)
{
    Record &record = m_cell.records.emplace_back();
    record.key = {kind, kind == Kind::Curve ? id : ++m_counts[fileOrder(kind)]};
    record.version = 1;
    m_cell.index.insert(record.key, m_cell.placeOf(record));
    return record;
}

RecordKey GeometryBuilder::keyOf(const Pointer &pointer) const
{
    if (const Vector *vector = m_dataset.find(pointer.kind, pointer.id))
        return keyOf(*vector);
    return pointer.kind == VectorKind::Edge ? RecordKey{Kind::Curve, pointer.id}
                                            : RecordKey{Kind::Point, 0};
}

void GeometryBuilder::addNode(const Vector &node)
{
    const bool several = node.coordinates.size() > 1 ||
                         (!node.coordinates.empty() && node.coordinates.front().frame != 0);
    Record &record = add(several ? Kind::MultiPoint : Kind::Point, 0);
    record.version = node.version;
    record.positions = append<Position>(m_cell.positions, node.coordinates);
    m_keys[static_cast<std::size_t>(&node - m_dataset.vectors.data())] = record.key;
}

void GeometryBuilder::addEdge(const Vector &edge)
{
    Record &record = add(Kind::Curve, edge.id);
    record.version = edge.version;
    m_keys[static_cast<std::size_t>(&edge - m_dataset.vectors.data())] = record.key;
    std::array<const Vector *, 2> nodes{};
    for (const Pointer &pointer : edge.pointers)
        if (pointer.kind == VectorKind::ConnectedNode &&
            (pointer.topology == Link::start || pointer.topology == Link::end))
            nodes[pointer.topology - 1U] = m_dataset.find(pointer.kind, pointer.id);
    // Without both of its ends it has no vertices, since a part of it would pass for the whole.
    if (!nodes[0] || !nodes[1] || nodes[0]->coordinates.size() != 1 ||
        nodes[1]->coordinates.size() != 1)
        return;

    const std::size_t firstLink = m_cell.links.size(), firstVertex = m_cell.vertices.size();
    m_cell.links.push_back(
        {keyOf(*nodes[0]), 0, nodes[0] == nodes[1] ? Link::startAndEnd : Link::start});
    if (nodes[0] != nodes[1])
        m_cell.links.push_back({keyOf(*nodes[1]), 0, Link::end});
    record.links = Range<Link>::since(firstLink, m_cell.links);
    m_cell.vertices.resize(firstVertex + edge.coordinates.size() + 2);
    Vertex *next = &m_cell.vertices[firstVertex];
    *next++ = nodes[0]->coordinates.front().at;
    for (const Position &position : edge.coordinates)
        *next++ = position.at;
    *next = nodes[1]->coordinates.front().at;
    record.vertices = Range<Vertex>::since(firstVertex, m_cell.vertices);
}

Link GeometryBuilder::join(Span<Edge> edges)
{
    if (edges.size() == 1)
        return edges.front().link;
    const std::size_t first = m_cell.links.size();
    for (const Edge &edge : edges)
        m_cell.links.push_back(edge.link);
    Record &composite = add(Kind::CompositeCurve, 0);
    composite.links = Range<Link>::since(first, m_cell.links);
    return {composite.key, 1};
}

void GeometryBuilder::addLines(Span<Edge> edges, Geometry &geometry)
{
    for (std::size_t first = 0, end = 1; first < edges.size(); first = end++)
    {
        while (end < edges.size() && edges[end].from == edges[end - 1].to)
            ++end;
        geometry.parts.push_back(join({&edges[first], end - first}));
    }
}

// The edges should come ring by ring and in order (4.7.3.2). Where they do not, the next is sought.
void GeometryBuilder::addSurfaces(Span<Edge> edges, Geometry &geometry)
{
    std::vector<Link> &outer = m_outer, &inner = m_inner;
    std::vector<char> &used = m_used;
    outer.clear();
    inner.clear();
    used.assign(edges.size(), false);
    std::multimap<std::pair<std::int32_t, std::int32_t>, std::size_t> byStart; // once it is needed
    const auto seek = [&](Vertex at)
    {
        for (std::size_t i = byStart.empty() ? 0 : edges.size(); i < edges.size(); ++i)
            byStart.emplace(std::pair(edges[i].from.x, edges[i].from.y), i);
        auto [found, end] = byStart.equal_range({at.x, at.y});
        while (found != end && used[found->second] && byStart.size() > 1)
            found = byStart.erase(found);
        return found == end || used[found->second] ? edges.size() : found->second;
    };

    std::vector<Edge> &ring = m_ring;
    for (std::size_t first = 0; first < edges.size(); ++first)
    {
        ring.clear();
        for (std::size_t at = first; at < edges.size() && !used[at];)
        {
            used[at] = true;
            ring.push_back(edges[at]);
            const bool closed = edges[at].to == ring.front().from;
            const bool follows =
                at + 1 < edges.size() && !used[at + 1] && edges[at + 1].from == edges[at].to;
            // An exterior ring may touch itself where it starts.
            if (closed && !(follows && !ring.front().isInterior && !edges[at + 1].isInterior))
                break;
            at = follows ? at + 1 : seek(edges[at].to);
        }
        if (ring.empty())
            continue;
        const bool isHole = ring.front().isInterior;
        (isHole ? inner : outer).emplace_back(join(ring)).usage =
            isHole ? Link::interior : Link::exterior;
    }

    // An ENC has one exterior ring to an area. Several can be told apart only if there is no hole.
    const std::size_t surfaces = inner.empty() ? outer.size() : 1;
    for (std::size_t i = 0; i < surfaces; ++i)
    {
        const std::size_t first = m_cell.links.size();
        for (std::size_t own = i; own < (inner.empty() ? i + 1 : outer.size()); ++own)
            m_cell.links.push_back(outer[own]);
        append<Link>(m_cell.links, inner);
        Record &surface = add(Kind::Surface, 0);
        surface.links = Range<Link>::since(first, m_cell.links);
        geometry.parts.push_back({surface.key});
    }
}

Geometry GeometryBuilder::geometryOf(const Object &object)
{
    Geometry geometry;
    m_edges.clear();
    m_masks.clear();
    for (const Pointer &pointer : object.pointers)
    {
        const bool reversed = pointer.orientation == reverse;
        const Link link{keyOf(pointer), reversed ? reverse : std::uint8_t{1}};
        const Record *curve = link.target.kind == Kind::Curve ? m_cell.find(link.target) : nullptr;
        if (!curve || curve->vertices.count == 0)
        {
            geometry.parts.push_back(link);
            continue;
        }
        const Span<Vertex> line = m_cell.verticesOf(*curve);
        m_edges.push_back({link, reversed ? line.back() : line.front(),
                           reversed ? line.front() : line.back(), pointer.usage == interior});
        if (pointer.usage == atDataLimit || pointer.mask == masked)
            m_masks.push_back(
                {link.target, 0, pointer.usage == atDataLimit ? truncatedByCoverage : suppressed});
    }
    geometry.masks = m_masks;
    if (object.primitive == Object::area)
        addSurfaces(m_edges, geometry);
    else
        addLines(m_edges, geometry);
    return geometry;
}

} // namespace s101::s57
