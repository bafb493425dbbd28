#include "conversion/s57/cutting.h"

#include "base/quiet.h"
#include "conversion/s57/waters.h"

#include <ogr_geometry.h>

#include <cmath>

namespace s101::fromS57
{
namespace
{

/// For all the cuts of a cell. GEOS may take time in the square of it.
constexpr std::size_t mostVertices = 200000;
/// What a call of GEOS costs besides, in vertices.
constexpr std::size_t overhead = 20;

using Geometry = std::unique_ptr<OGRGeometry>;

/// In units of the grid, which doubles hold exactly. Null if it is not valid.
Geometry polygonOf(const Cell &cell, const Link &part, std::size_t &vertices)
{
    const Record *surface = cell.find(part.target);
    if (!surface || surface->key.kind != Kind::Surface)
        return nullptr;
    auto polygon = std::make_unique<OGRPolygon>();
    bool isSound = true;
    for (const Link &boundary : cell.linksOf(*surface))
    {
        OGRLinearRing ring;
        forEachCurve(cell, boundary,
                     [&](const Record *curve, bool reversed)
                     {
                         vertices += curve ? curve->vertices.count : 1;
                         isSound &= curve && vertices <= mostVertices;
                         const Span<Vertex> line =
                             isSound ? cell.verticesOf(*curve) : Span<Vertex>();
                         for (std::size_t i = ring.IsEmpty() ? 0 : 1; i < line.size(); ++i)
                         {
                             const Vertex at = line[reversed ? line.size() - 1 - i : i];
                             ring.addPoint(at.x, at.y);
                         }
                     });
        if (!isSound || ring.getNumPoints() < 4 || !ring.get_IsClosed())
            return nullptr;
        polygon->addRing(&ring);
    }
    vertices += overhead;
    return polygon->IsValid() ? Geometry(std::move(polygon)) : nullptr;
}

Geometry unionOf(const Cell &cell, Span<Link> parts, std::size_t &vertices)
{
    OGRMultiPolygon all;
    for (const Link &part : parts)
    {
        Geometry polygon = polygonOf(cell, part, vertices);
        if (!polygon)
            return nullptr;
        all.addGeometryDirectly(polygon.release());
    }
    return Geometry(all.IsEmpty() ? nullptr : all.UnionCascaded());
}

/// On the grid, and clockwise only if it is an exterior. Empty if nothing is left of it.
std::vector<Vertex> verticesOf(const OGRLinearRing &ring, bool isExterior)
{
    std::vector<Vertex> vertices;
    for (const OGRPoint &point : ring)
    {
        const Vertex at{static_cast<std::int32_t>(std::llround(point.getY())),
                        static_cast<std::int32_t>(std::llround(point.getX()))};
        if (vertices.empty() || vertices.back() != at)
            vertices.push_back(at);
    }
    if (vertices.size() < 4)
        return {};
    if ((ring.isClockwise() != 0) != isExterior)
        std::reverse(vertices.begin(), vertices.end());
    return vertices;
}

} // namespace

// The ids lie far above those that a file is likely to have, so that updates do not shift them.
Record &Cutter::add(Kind kind)
{
    constexpr std::uint32_t firstId = 1000000000;
    RecordKey key{kind, 0};
    do
        key.id = firstId + ++m_lastIds[fileOrder(kind)];
    while (m_cell.find(key));
    Record &record = m_cell.records.emplace_back();
    record.key = key;
    record.version = 1;
    m_cell.index.insert(key, m_cell.placeOf(record));
    return record;
}

Link Cutter::addRing(const std::vector<Vertex> &vertices, std::uint8_t usage)
{
    const Position start{vertices.front()};
    Record &point = add(Kind::Point);
    point.positions = append<Position>(m_cell.positions, {&start, 1});
    const Link node{point.key, 0, Link::startAndEnd};
    Record &curve = add(Kind::Curve);
    curve.links = append<Link>(m_cell.links, {&node, 1});
    curve.vertices = append<Vertex>(m_cell.vertices, vertices);
    return {curve.key, 1, usage};
}

std::optional<std::vector<Link>> Cutter::subtract(Span<Link> whole, Span<Link> parts)
{
    if (parts.empty())
        return whole.copy();
    if (!OGRGeometryFactory::haveGEOS() || m_vertices > mostVertices)
        return std::nullopt;
    const QuietErrors quiet;
    const Geometry from = unionOf(m_cell, whole, m_vertices);
    const Geometry taken = from ? unionOf(m_cell, parts, m_vertices) : nullptr;
    Geometry rest(taken ? from->Difference(taken.get()) : nullptr);
    if (!rest)
        return std::nullopt;
    std::vector<Link> surfaces;
    if (rest->IsEmpty())
        return surfaces;
    if (rest->Equals(from.get()))
        return whole.copy();
    rest.reset(OGRGeometryFactory::forceToMultiPolygon(rest.release()));
    if (wkbFlatten(rest->getGeometryType()) != wkbMultiPolygon)
        return std::nullopt;

    for (const OGRPolygon *polygon : *rest->toMultiPolygon())
    {
        std::vector<Link> rings;
        for (const OGRLinearRing *ring : *polygon)
        {
            const std::vector<Vertex> vertices = verticesOf(*ring, rings.empty());
            if (!vertices.empty())
                rings.push_back(addRing(vertices, rings.empty() ? Link::exterior : Link::interior));
            else if (rings.empty())
                break;
        }
        if (rings.empty())
            continue;
        Record &surface = add(Kind::Surface);
        surface.links = append<Link>(m_cell.links, rings);
        surfaces.push_back({surface.key});
    }
    return surfaces;
}

} // namespace s101::fromS57
