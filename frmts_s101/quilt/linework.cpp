#include "quilt/linework.h"

#include <algorithm>

namespace s101
{

int senseOf(Span<Place> ring)
{
    if (ring.size() < 4)
        return 0;
    // The westernmost corner is convex.
    const Place *last = ring.end() - 1;
    const Place *corner =
        std::min_element(ring.begin(), last,
                         [](Place a, Place b) { return a.x < b.x || (a.x == b.x && a.y < b.y); });
    return turn((corner == ring.begin() ? last : corner)[-1], *corner, corner[1]);
}

Linework::Linework(const OGRGeometry &shape)
{
    m_vertices.reserve(shape.WkbSize() / sizeof(Place));
    add(shape);
    m_index.finish();
}

void Linework::add(const OGRGeometry &shape)
{
    const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
    if (type == wkbLineString)
        add(*shape.toLineString(), 0);
    else if (type == wkbPolygon)
        for (const OGRLinearRing *ring : *shape.toPolygon())
            add(*ring, ring == shape.toPolygon()->getExteriorRing() ? -1 : 1);
    else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection))
        for (const OGRGeometry *part : *shape.toGeometryCollection())
            add(*part);
}

void Linework::add(const OGRSimpleCurve &line, int sense)
{
    const std::size_t first = m_vertices.size();
    m_vertices.resize(first + static_cast<std::size_t>(line.getNumPoints()));
    const auto begin = m_vertices.begin() + static_cast<std::ptrdiff_t>(first);
    if (begin != m_vertices.end())
        line.getPoints(&begin->x, sizeof(Place), &begin->y, sizeof(Place));
    m_vertices.erase(std::unique(begin, m_vertices.end()), m_vertices.end());

    const auto points = Range<Place>::since(first, m_vertices);
    if (sense != 0 && senseOf(points.in(m_vertices)) == -sense)
        std::reverse(m_vertices.end() - points.count, m_vertices.end());
    m_index.add(points, static_cast<std::uint32_t>(m_lines.size()));
    m_lines.push_back(points);
}

bool Linework::contains(Place place) const
{
    bool inside = false, on = false;
    m_index.forEachAreaAt(place,
                          [&](std::uint32_t, bool isOnEdge)
                          {
                              inside = !inside;
                              on |= isOnEdge;
                          });
    return inside && !on;
}

bool Linework::isNear(Place place) const
{
    const Bounds reach = Edge::reachOf({place, place});
    const auto isNear = [&](Place from, Place to) { return Edge{from, to}.isNear(place); };
    return m_index.anyRun(reach,
                          [&](const Run &run) { return m_index.anyEdge(run, reach, isNear); });
}

/// Whether each edge leads on from the run's start towards its end, so that no two can meet.
bool Linework::goesOneWay(const Run &run) const
{
    const Span<Place> line = run.points.in(m_vertices);
    const double x = line.back().x - line.front().x, y = line.back().y - line.front().y;
    double least = HUGE_VAL;
    for (std::size_t i = 1; i < line.size(); ++i)
        least = std::min(least, (line[i].x - line[i - 1].x) * x + (line[i].y - line[i - 1].y) * y);
    return least > Edge::clearance * (std::abs(x) + std::abs(y));
}

/// Whether two edges come near each other, but for where one leads to the next.
bool Linework::clash(std::uint32_t first, std::uint32_t second, Range<Place> ringOfFirst) const
{
    const Edge a = edge(first), b = edge(second);
    if (second == first + 1)
        return a.isNear(b.to) || b.isNear(a.from);
    if (first == ringOfFirst.first && second + 2 == first + ringOfFirst.count)
        return a.isNear(b.from) || b.isNear(a.to);
    return a.crosses(b) || a.isNear(b.from) || a.isNear(b.to) || b.isNear(a.from) || b.isNear(a.to);
}

bool Linework::hasClearRings() const
{
    for (const Range<Place> &line : m_lines)
        if (const Span<Place> ring = line.in(m_vertices);
            ring.size() < 4 || !(ring.front() == ring.back()))
            return false;
    const std::uint64_t lastStep = m_index.steps() + mostSteps();
    const auto hasClash = [&](const Run &run)
    {
        const auto edgesClash = [&](std::uint32_t own, std::uint32_t theirs)
        { return clash(own, theirs, m_lines[run.area]); };
        const auto runsClash = [&](const Run &other)
        {
            return (&other == &run ? !goesOneWay(run) : other.points.first > run.points.first) &&
                   anyPair(run, *this, other, edgesClash);
        };
        return m_index.steps() > lastStep || m_index.anyRun(Edge::reachOf(run.bounds), runsClash);
    };
    return !m_index.anyRun(m_index.bounds(), hasClash);
}

bool Linework::hasSoundHoles() const
{
    const std::uint64_t lastStep = m_index.steps() + mostSteps();
    for (std::uint32_t hole = 1; hole < m_lines.size(); ++hole)
    {
        bool isInFirst = false, isInOther = false;
        m_index.forEachAreaAt(m_vertices[m_lines[hole].first],
                              [&](std::uint32_t ring, bool)
                              {
                                  isInFirst |= ring == 0;
                                  isInOther |= ring != 0 && ring != hole;
                              });
        if (!isInFirst || isInOther || m_index.steps() > lastStep)
            return false;
    }
    return true;
}

} // namespace s101
