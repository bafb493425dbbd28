#include "conversion/s57/cutting.h"

#include "base/quiet.h"
#include "conversion/s57/waters.h"
#include "geometry/shapes.h"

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
    if (!OGRGeometryFactory::haveGEOS() || vertices > mostVertices)
        return nullptr;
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
std::vector<Vertex> verticesOf(const OGRLinearRing &ring, bool isExterior, double eastwards)
{
    std::vector<Vertex> vertices;
    for (const OGRPoint &point : ring)
    {
        const Vertex at{static_cast<std::int32_t>(std::llround(point.getY())),
                        static_cast<std::int32_t>(std::llround(point.getX() + eastwards))};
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

Link Cutter::addCurve(const std::vector<Vertex> &vertices)
{
    const auto addNode = [&](Vertex at, std::uint8_t end)
    {
        const Position position{at};
        Record &point = add(Kind::Point);
        point.positions = append<Position>(m_cell.positions, {&position, 1});
        return Link{point.key, 0, end};
    };
    const bool isClosed = vertices.front() == vertices.back();
    std::vector<Link> nodes{addNode(vertices.front(), isClosed ? Link::startAndEnd : Link::start)};
    if (!isClosed)
        nodes.push_back(addNode(vertices.back(), Link::end));
    Record &curve = add(Kind::Curve);
    curve.links = append<Link>(m_cell.links, nodes);
    curve.vertices = append<Vertex>(m_cell.vertices, vertices);
    return {curve.key, 1};
}

Cutter::Surfaces Cutter::cut(Span<Link> whole, Span<Link> parts, bool keepsInside)
{
    const QuietErrors quiet;
    const Geometry from = unionOf(m_cell, whole, m_vertices);
    const Geometry other = from ? unionOf(m_cell, parts, m_vertices) : nullptr;
    if (!other)
        return std::nullopt;
    const Geometry rest(keepsInside ? from->Intersection(other.get())
                                    : from->Difference(other.get()));
    if (rest && !rest->IsEmpty() && from->Within(rest.get()))
        return whole.copy();
    return addSurfaces(rest.get());
}

Cutter::Surfaces Cutter::subtract(Span<Link> whole, Span<Link> parts)
{
    return parts.empty() ? whole.copy() : cut(whole, parts, false);
}

Cutter::Surfaces Cutter::intersect(Span<Link> whole, Span<Link> parts)
{
    return parts.empty() ? std::vector<Link>() : cut(whole, parts, true);
}

Cutter::Surfaces Cutter::unite(Span<Link> parts)
{
    const QuietErrors quiet;
    return addSurfaces(unionOf(m_cell, parts, m_vertices).get());
}

Cutter::Surfaces Cutter::wrap(Span<Link> whole)
{
    const QuietErrors quiet;
    const Geometry from = unionOf(m_cell, whole, m_vertices);
    if (!from)
        return std::nullopt;
    std::vector<Link> surfaces;
    constexpr double half = 180 * gridFactor;
    for (const double middle : {-2 * half, 0.0, 2 * half})
    {
        OGRLinearRing ring;
        for (const auto &[x, y] : {std::pair(-1, -1), {-1, 1}, {1, 1}, {1, -1}, {-1, -1}})
            ring.addPoint(middle + x * half, y * half);
        OGRPolygon world;
        world.addRing(&ring);
        const Geometry part(from->Intersection(&world));
        const Surfaces added = addSurfaces(part.get(), -middle);
        if (!added)
            return std::nullopt;
        append<Link>(surfaces, *added);
    }
    return surfaces;
}

bool Cutter::holds(Span<Link> area, Span<Link> geometry)
{
    const Record *record = geometry.empty() ? nullptr : m_cell.find(geometry.front().target);
    while (record && record->positions.count == 0 && record->links.count > 0)
        record = m_cell.find(m_cell.linksOf(*record).front().target);
    if (!record || record->positions.count == 0)
        return false;
    const QuietErrors quiet;
    const Vertex at = m_cell.positionsOf(*record).front().at;
    const OGRPoint point(at.x, at.y);
    const Geometry shape = unionOf(m_cell, area, m_vertices);
    return shape && shape->Intersects(&point);
}

Cutter::Surfaces Cutter::addSurfaces(const OGRGeometry *shape, double eastwards)
{
    if (!shape)
        return std::nullopt;
    std::vector<Link> surfaces;
    for (const OGRPolygon *polygon : polygonsOf(shape))
    {
        std::vector<Link> rings;
        for (const OGRLinearRing *ring : *polygon)
        {
            const std::vector<Vertex> vertices = verticesOf(*ring, rings.empty(), eastwards);
            if (!vertices.empty())
                rings.push_back({addCurve(vertices).target, 1,
                                 rings.empty() ? Link::exterior : Link::interior});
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
