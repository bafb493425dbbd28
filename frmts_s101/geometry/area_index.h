#pragma once

#include "base/plane.h"
#include "base/span.h"

#include <cmath>
#include <numeric>

/// Which area is this point in? Depth datums, the quilt and the conversion of S-57 all ask here.
namespace s101
{

/// 1 if `c` lies to the left of the line from `a` to `b`, -1 to its right, and 0 on it. That is
/// exact for places on the grid, and halfway between such places.
inline int turn(Place a, Place b, Place c)
{
    const double dx = b.x - a.x, dy = b.y - a.y, ex = c.x - a.x, ey = c.y - a.y;
    double along = dx * ey, across = dy * ex;
    if (along == across) // then what rounding took off decides
    {
        along = std::fma(dx, ey, -along);
        across = std::fma(dy, ex, -across);
    }
    return (along > across ? 1 : 0) - (along < across ? 1 : 0);
}

/// The edges of some areas, by place. They are taken in short runs, which are sorted into bands of
/// latitude, so a search looks at about as many runs as the point's parallel crosses. `Point` is
/// Vertex or Place. It serves one thread at a time.
template <class Point>
class AreaIndex
{
  public:
    /// A few consecutive edges of one area.
    struct Run
    {
        Range<Point> points;
        std::uint32_t area;
        bool startsLine;
        Bounds bounds;
    };

    /// The lines lie in this pool, which may grow but must outlive the index.
    explicit AreaIndex(const std::vector<Point> &pool) : m_pool(&pool) {}

    /// Adds a part of an area's boundary, in either direction. Areas are numbered from 0 and come
    /// in their order, and the lines of each must close into rings.
    void add(Range<Point> line, std::uint32_t area)
    {
        m_areas.resize(area + std::size_t{1});
        for (std::uint32_t at = 0; at + 1 < line.count; at += runLength)
        {
            const Range<Point> part{line.first + at, std::min(runLength + 1, line.count - at)};
            Point low = (*m_pool)[part.first], high = low;
            for (const Point &point : part.in(*m_pool))
            {
                low.x = std::min(low.x, point.x);
                low.y = std::min(low.y, point.y);
                high.x = std::max(high.x, point.x);
                high.y = std::max(high.y, point.y);
            }
            m_runs.push_back({part, area, at == 0, {placeOf(low), placeOf(high)}});
            m_areas[area].add(m_runs.back().bounds);
        }
    }

    /// Call it once, after the last add() and before the first search.
    void finish()
    {
        double heights = 0;
        for (const Run &run : m_runs)
            heights += run.bounds.max.y - run.bounds.min.y;
        for (const Bounds &area : m_areas)
            m_bounds.add(area);
        // With bands as high as the mean run, a run lies in three at most, on average.
        const double height = m_bounds.max.y - m_bounds.min.y;
        m_bandsPerUnit = height > 0 ? static_cast<double>(m_runs.size()) / (height + heights) : 0;
        m_starts.assign((m_runs.empty() ? 0 : bandOf(m_bounds.max.y)) + 2, 0);
        for (const Run &run : m_runs)
            for (auto [band, last] = bandsOf(run.bounds); band <= last; ++band)
                ++m_starts[band];
        std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
        m_banded.resize(m_starts.back());
        for (auto run = static_cast<std::uint32_t>(m_runs.size()); run-- > 0;)
            for (auto [band, last] = bandsOf(m_runs[run].bounds); band <= last; ++band)
                m_banded[--m_starts[band]] = run;
    }

    /// Calls `visit(area, isOnEdge)` for each area that the place is in or on, in their order.
    template <class Visit>
    void forEachAreaAt(Place place, Visit &&visit) const
    {
        const Bounds spot{place, place};
        const Span<std::uint32_t> band =
            m_bounds.meets(spot) ? runsIn(bandOf(place.y)) : Span<std::uint32_t>();
        for (const std::uint32_t *at = band.begin(); at != band.end();)
        {
            const std::uint32_t area = m_runs[*at].area;
            const bool isNear = m_areas[area].meets(spot);
            bool inside = false, on = false;
            for (; at != band.end() && m_runs[*at].area == area; ++at)
                if (isNear)
                    castRay(place, m_runs[*at], inside, on);
            if (inside || on)
                visit(area, on);
        }
    }

    /// Whether the place lies within some area, and not on the edge of that area.
    bool isInside(Place place) const
    {
        bool inside = false;
        forEachAreaAt(place, [&](std::uint32_t, bool isOnEdge) { inside |= !isOnEdge; });
        return inside;
    }

    /// Calls `test(run)` once for each run that comes near a box, until it gives true.
    template <class Test>
    bool anyRun(const Bounds &near, Test &&test) const
    {
        if (!m_bounds.meets(near))
            return false;
        const auto [first, last] = bandsOf(near);
        for (std::size_t band = first; band <= last; ++band)
            for (const std::uint32_t place : runsIn(band))
                if (const Run &run = m_runs[place];
                    run.bounds.meets(near) && (band == first || band == bandOf(run.bounds.min.y)) &&
                    test(run))
                    return true;
        return false;
    }

    /// The same with `test(from, to)`, for the edges of a run.
    template <class Test>
    bool anyEdge(const Run &run, const Bounds &near, Test &&test) const
    {
        const Span<Point> line = run.points.in(*m_pool);
        m_steps += line.size();
        for (std::size_t i = 1; i < line.size(); ++i)
            if (const Place from = placeOf(line[i - 1]), to = placeOf(line[i]);
                Bounds::around(from, to).meets(near) && test(from, to))
                return true;
        return false;
    }

    /// Around all the areas.
    const Bounds &bounds() const { return m_bounds; }
    /// The runs and edges that searches have looked at, for callers that limit their work.
    std::uint64_t steps() const { return m_steps; }
    /// The most steps that forEachAreaAt() can take.
    std::uint64_t worstSearch() const
    {
        std::uint64_t most = 0;
        for (std::size_t band = 1; band < m_starts.size(); ++band)
            most = std::max<std::uint64_t>(most, m_starts[band] - m_starts[band - 1]);
        return most * runLength;
    }

  private:
    static constexpr std::uint32_t runLength = 8;

    std::size_t bandOf(double y) const
    {
        return static_cast<std::size_t>(
            (std::clamp(y, m_bounds.min.y, m_bounds.max.y) - m_bounds.min.y) * m_bandsPerUnit);
    }

    std::pair<std::size_t, std::size_t> bandsOf(const Bounds &box) const
    {
        return {bandOf(box.min.y), bandOf(box.max.y)};
    }

    Span<std::uint32_t> runsIn(std::size_t band) const
    {
        m_steps += m_starts[band + 1] - m_starts[band];
        return {m_banded.data() + m_starts[band], m_starts[band + 1] - m_starts[band]};
    }

    /// Counts the crossings of a ray to the east. An edge leaves out its northern end, so that a
    /// ray through a vertex counts it once.
    void castRay(Place place, const Run &run, bool &inside, bool &on) const
    {
        const Bounds ray{place, {HUGE_VAL, place.y}};
        if (!run.bounds.meets(ray))
            return;
        if (const Span<Point> line = run.points.in(*m_pool); place.x < run.bounds.min.x)
        {
            inside ^= (line.front().y > place.y) != (line.back().y > place.y);
            return;
        }
        anyEdge(run, ray,
                [&](Place from, Place to)
                {
                    const int side = turn(from, to, place);
                    on |= side == 0 && place.x >= std::min(from.x, to.x);
                    inside ^=
                        (from.y > place.y) != (to.y > place.y) && (side > 0) == (to.y > from.y);
                    return false;
                });
    }

    const std::vector<Point> *m_pool;
    std::vector<Run> m_runs;
    std::vector<Bounds> m_areas;
    Bounds m_bounds;
    double m_bandsPerUnit = 0;
    std::vector<std::uint32_t> m_banded; ///< the runs of each band, band after band
    std::vector<std::size_t> m_starts;   ///< of each band in that, and then the end
    mutable std::uint64_t m_steps = 0;
};

} // namespace s101
