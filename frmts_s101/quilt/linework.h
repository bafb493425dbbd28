#pragma once

#include "geometry/area_index.h"
#include "geometry/shapes.h"

namespace s101
{

/// A straight piece of a line, in degrees.
struct Edge
{
    /// What lies closer than this may seem to be on the wrong side. It is a hundred times the
    /// error of the arithmetic, and a ten-thousandth of the grid.
    static constexpr double clearance = 1e-11;

    Place from, to;

    /// Its box, grown by the clearance.
    Bounds reach() const { return reachOf(Bounds::around(from, to)); }
    static Bounds reachOf(const Bounds &box)
    {
        return {{box.min.x - clearance, box.min.y - clearance},
                {box.max.x + clearance, box.max.y + clearance}};
    }
    /// The distance of a place to the left of it, times its length.
    double offsetOf(Place place) const
    {
        return (to.x - from.x) * (place.y - from.y) - (to.y - from.y) * (place.x - from.x);
    }
    /// Whether a place is on it, or within about the clearance.
    bool isNear(Place place) const
    {
        return std::abs(offsetOf(place)) <=
                   clearance * (std::abs(to.x - from.x) + std::abs(to.y - from.y)) &&
               reach().meets({place, place});
    }
    /// Sure only if no end of either is near the other.
    bool crosses(const Edge &other) const
    {
        return (offsetOf(other.from) > 0) != (offsetOf(other.to) > 0) &&
               (other.offsetOf(from) > 0) != (other.offsetOf(to) > 0);
    }
};

/// Of a closed ring that does not touch itself: 1 if it runs anticlockwise, and -1 if clockwise.
int senseOf(Span<Place> ring);

/// The lines or the rings of a shape, by place. No vertex is repeated, and a ring has its polygon
/// to the right. It serves one thread at a time.
class Linework
{
  public:
    using Run = AreaIndex<Place>::Run;

    explicit Linework(const OGRGeometry &shape);
    Linework(const Linework &) = delete;
    Linework &operator=(const Linework &) = delete;

    const std::vector<Place> &vertices() const { return m_vertices; }
    const std::vector<Range<Place>> &lines() const { return m_lines; }
    /// Each line is one of its areas.
    const AreaIndex<Place> &index() const { return m_index; }
    /// The edge that starts at a vertex.
    Edge edge(std::uint32_t vertex) const { return {m_vertices[vertex], m_vertices[vertex + 1]}; }

    /// Whether a place lies within the polygons, and not on an edge.
    bool contains(Place place) const;
    /// Whether a place is near an edge.
    bool isNear(Place place) const;
    /// Whether it is plain that no ring comes near itself or another.
    bool hasClearRings() const;
    /// Of one polygon with clear rings: whether each hole lies in the first ring and in no other.
    bool hasSoundHoles() const;

    /// Calls `test(own, theirs)` with the first vertices of the edges of two runs that are within
    /// reach of each other, until it gives true.
    template <class Test>
    bool anyPair(const Run &run, const Linework &other, const Run &theirs, Test &&test) const
    {
        const std::uint32_t end = theirs.points.first + theirs.points.count - 1;
        for (std::uint32_t i = run.points.first; i + 1 < run.points.first + run.points.count; ++i)
            if (const Bounds reach = edge(i).reach(); reach.meets(theirs.bounds))
                for (std::uint32_t k = &run == &theirs ? i + 1 : theirs.points.first; k < end; ++k)
                    if (const auto [from, to] = other.edge(k);
                        reach.meets(Bounds::around(from, to)) && test(i, k))
                        return true;
        return false;
    }

    /// The steps of an index that are worth spending on it. GEOS is quicker with a shape like a
    /// comb, which takes more.
    std::uint64_t mostSteps() const { return 256 * (m_vertices.size() + std::uint64_t{64}); }

  private:
    void add(const OGRGeometry &shape);
    void add(const OGRSimpleCurve &line, int sense);
    bool goesOneWay(const Run &run) const;
    bool clash(std::uint32_t first, std::uint32_t second, Range<Place> ringOfFirst) const;

    std::vector<Place> m_vertices;
    std::vector<Range<Place>> m_lines;
    AreaIndex<Place> m_index{m_vertices};
};

} // namespace s101
