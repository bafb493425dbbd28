#include "conversion/s57/waters.h"

#include "base/text.h"
#include "conversion/s57/rules.h"

#include <algorithm>
#include <utility>

namespace s101::fromS57
{

namespace
{

/// The runs and edges that the searches of one cell may look at.
constexpr std::uint64_t mostSteps = 500000000;
/// What it counts as to keep a vertex in an index.
constexpr std::uint64_t stepsToKeep = 12;

Place middle(Place a, Place b)
{
    return {(a.x + b.x) / 2, (a.y + b.y) / 2};
}

} // namespace

bool Waters::gaveUp() const
{
    return m_steps + m_index.steps() > mostSteps;
}

void Waters::addLine(const Link &line, Figure &figure)
{
    std::optional<Vertex> start, end;
    forEachCurve(m_cell, line,
                 [&](const Record *curve, bool reversed)
                 {
                     figure.isSound &= curve != nullptr;
                     if (!curve || gaveUp())
                         return;
                     m_steps += stepsToKeep * (curve->vertices.count + 8);
                     figure.lines.push_back(curve->vertices);
                     const Span<Vertex> vertices = m_cell.verticesOf(*curve);
                     start = start.value_or(reversed ? vertices.back() : vertices.front());
                     end = reversed ? vertices.front() : vertices.back();
                 });
    figure.isSound &= !figure.isArea || start == end;
}

Waters::Figure Waters::figureOf(Span<Link> geometry)
{
    Figure figure;
    for (const Link &part : geometry)
    {
        const Record *record = m_cell.find(part.target);
        if (record && record->key.kind == Kind::Surface)
        {
            figure.isArea = true;
            for (const Link &ring : m_cell.linksOf(*record))
                addLine(ring, figure);
        }
        else if (record && record->positions.count == 1)
            figure.points.push_back(placeOf(m_cell.positionsOf(*record).front().at));
        else
            addLine(part, figure);
    }
    return figure;
}

void Waters::add(const s57::Object &object, Span<Link> geometry)
{
    const bool isUnsurveyed = object.acronym == "UNSARE";
    if (object.primitive != s57::Object::area ||
        (!isUnsurveyed && object.acronym != "DEPARE" && object.acronym != "DRGARE"))
        return;
    const Figure figure = figureOf(geometry);
    if (!figure.isSound)
    {
        Bounds &bounds = m_brokenAreas.emplace_back();
        for (const Range<Vertex> &line : figure.lines)
            for (const Vertex vertex : line.in(m_cell.vertices))
                bounds.add({placeOf(vertex), placeOf(vertex)});
        return;
    }
    for (const Range<Vertex> &line : figure.lines)
        m_index.add(line, static_cast<std::uint32_t>(m_areas.size()));
    const std::string_view depth = isUnsurveyed ? std::string_view() : valueOf(object, "DRVAL1");
    m_areas.push_back({depth, toReal(depth), isUnsurveyed});
}

/// The points of a figure, the middles of a line's edges, or a place within an area.
std::vector<Place> Waters::samplesOf(const Figure &figure, const Bounds &bounds)
{
    std::vector<Place> samples = figure.points;
    // No vertex lies on this parallel.
    const double y = std::floor(middle(bounds.min, bounds.max).y) + 0.5;
    std::vector<double> crossings;
    for (const Range<Vertex> &range : figure.lines)
        for (std::uint32_t i = range.first + 1; i < range.first + range.count; ++i)
        {
            const Place a = placeOf(m_cell.vertices[i - 1]), b = placeOf(m_cell.vertices[i]);
            if (!figure.isArea)
                samples.push_back(middle(a, b));
            else if ((a.y > y) != (b.y > y))
                crossings.push_back(a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y));
        }
    std::sort(crossings.begin(), crossings.end());
    if (crossings.size() > 1)
        samples.push_back({(crossings[0] + crossings[1]) / 2, y});
    return samples;
}

/// Whether some edges of a depth area cross a figure, or lie within it.
bool Waters::runsThrough(const AreaIndex<Vertex>::Run &run, const AreaIndex<Vertex> &figure,
                         bool isArea)
{
    using Run = AreaIndex<Vertex>::Run;
    bool comesNear = false;
    const auto isShared = [&](const Run &own)
    {
        comesNear = true;
        return own.points.first == run.points.first ||
               figure.anyEdge(own, run.bounds,
                              [&](Place from, Place to)
                              { return m_nearEdges.emplace_back(from, to), false; });
    };
    m_nearEdges.clear();
    if (figure.anyRun(run.bounds, isShared))
        return false;
    // A line that starts outside can only get in where it touches the figure.
    if (!comesNear)
        return isArea && run.startsLine &&
               figure.isInside(placeOf(m_cell.vertices[run.points.first]));

    bool hasTouched = true; // the run before may have
    const auto enters = [&](Place a, Place b)
    {
        const Bounds box = Bounds::around(a, b);
        const bool followsTouch = std::exchange(hasTouched, false);
        const auto crosses = [&](const std::pair<Place, Place> &edge)
        {
            const auto [c, d] = edge;
            if (!Bounds::around(c, d).meets(box))
                return false;
            const int sides = turn(a, b, c) * turn(a, b, d);
            const int ends = sides > 0 ? 1 : turn(c, d, a) * turn(c, d, b);
            hasTouched |= ends <= 0;
            return sides < 0 && ends < 0;
        };
        m_steps += m_nearEdges.size();
        return std::any_of(m_nearEdges.begin(), m_nearEdges.end(), crosses) ||
               (isArea && (hasTouched || followsTouch) && figure.isInside(middle(a, b)));
    };
    return m_index.anyEdge(run, figure.bounds(), enters);
}

Underlying Waters::search(Span<Link> geometry, bool endsAtWater)
{
    const Underlying nothing{false, false, true, {}, {}};
    const Figure figure = figureOf(geometry);
    if (m_areas.empty() || !figure.isSound || gaveUp())
        return nothing;
    if (!std::exchange(m_isIndexed, true))
        m_index.finish();
    AreaIndex<Vertex> own(m_cell.vertices);
    for (const Range<Vertex> &line : figure.lines)
        own.add(line, 0);
    if (!figure.lines.empty())
        own.finish();

    Underlying found;
    const Area *shoalest = nullptr, *deepest = nullptr;
    const auto take = [&](std::uint32_t number, bool = false)
    {
        const Area &area = m_areas[number];
        found.isWater = true;
        found.isUnsurveyed |= area.isUnsurveyed;
        found.hasUnknownDepth |= !area.depth;
        if (area.depth && (!shoalest || area.depth < shoalest->depth))
            shoalest = &area;
        if (area.depth && (!deepest || area.depth > deepest->depth))
            deepest = &area;
    };
    const auto isDone = [&] {
        return (endsAtWater && found.isWater) ||
               m_steps + m_index.steps() + own.steps() > mostSteps;
    };
    // Unless an area's edge runs through the figure, any sample speaks for the whole of it.
    Bounds bounds = own.bounds();
    for (const Place sample : samplesOf(figure, bounds))
    {
        bounds.add({sample, sample});
        if (!isDone())
            m_index.forEachAreaAt(sample, take);
    }
    m_index.anyRun(own.bounds(),
                   [&](const AreaIndex<Vertex>::Run &run)
                   {
                       const std::optional<double> &depth = m_areas[run.area].depth;
                       const bool tellsNothing =
                           shoalest && depth >= shoalest->depth && depth <= deepest->depth;
                       if (!tellsNothing && runsThrough(run, own, figure.isArea))
                           take(run.area);
                       return isDone();
                   });
    m_steps += own.steps() + m_brokenAreas.size();
    if (!found.isWater || gaveUp())
        return nothing;

    // A broken area may be anywhere within its box.
    found.hasUnknownDepth |=
        std::any_of(m_brokenAreas.begin(), m_brokenAreas.end(),
                    [&](const Bounds &broken) { return broken.meets(bounds); });
    if (shoalest && deepest)
    {
        found.shoalest = shoalest->depthText;
        found.deepest = deepest->depthText;
    }
    return found;
}

} // namespace s101::fromS57
