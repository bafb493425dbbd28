#include "validation/inspection.h"

#include "model/uses.h"
#include "validation/users.h"

#include <set>

namespace s101
{
namespace
{

/// Tells a fault of a spatial record for each feature that has it.
class Users
{
  public:
    explicit Users(const Inspection &inspection) : m_in(inspection), m_users(inspection.cell) {}

    void report(Breach breach, const Record &spatial, const std::string &what,
                std::optional<Vertex> place) const
    {
        const std::vector<const Record *> features = m_users.of(spatial);
        for (const Record *feature : features)
            m_in.report(breach, feature->key, "its " + describe(spatial.key) + " " + what, place);
        if (features.empty())
            m_in.report(breach, spatial.key, "it " + what, place);
    }

  private:
    const Inspection &m_in;
    FeatureUsers m_users;
};

void inspectNodes(const Inspection &in, const Users &users, const Record &curve)
{
    const Outline &outline = in.chart.outlines.of(curve);
    const std::optional<Vertex> start = in.cell.nodeOf(curve, Link::start),
                                end = in.cell.nodeOf(curve, Link::end);
    if (!start || !end)
        users.report(checks::curveNodes.as("100_0058"), curve, "lacks a start or an end node",
                     outline.first);
    else if (const bool starts = *start == outline.first, ends = *end == outline.last;
             !starts || !ends)
        users.report(checks::curveNodes.as(starts ? "100_0058 100_0136"
                                           : ends ? "100_0058 100_0135"
                                                  : "100_0058 100_0135 100_0136"),
                     curve, "does not start and end at its nodes",
                     starts ? outline.last : outline.first);
    else if (start == end &&
             in.cell.linksOf(curve).front().target != in.cell.linksOf(curve).back().target)
        users.report(checks::curveNodes, curve, "is closed, but starts and ends at different nodes",
                     start);
}

void inspectSegments(const Inspection &in, const Users &users, const Record &curve)
{
    const auto several = in.cell.segments.find(curve.key.id);
    if (several == in.cell.segments.end())
        return;
    std::optional<Vertex> end;
    for (const Range<Vertex> &range : several->second)
    {
        const Span<Vertex> segment = range.in(in.cell.vertices);
        if (segment.empty())
            continue;
        if (end && *end != segment.front())
            return users.report(checks::segmentsApart.as("100_0035"), curve,
                                "has segments that do not join up", end);
        end = segment.back();
    }
}

void inspectCurve(const Inspection &in, const Users &users, const Record &curve)
{
    inspectNodes(in, users, curve);
    inspectSegments(in, users, curve);
    const Span<Vertex> line = in.cell.verticesOf(curve);
    if (const Vertex *twice = std::adjacent_find(line.begin(), line.end()); twice != line.end())
        users.report(checks::vertexRepeated.as("100_0045"), curve, "has one vertex twice in a row",
                     *twice);
    if (line.front() == line.back() && line.size() < 4)
        return users.report(checks::selfIntersection.as("100_0042 100_0046"), curve,
                            "is closed, with too few vertices to surround anything", line.front());
    for (const Crossings::Contact &contact : in.terrain.crossings().of(curve))
        if (contact.other == &curve)
        {
            const Vertex place = vertexNear(contact.meeting.at);
            const bool repeats = std::count(line.begin() + 1, line.end(), place) +
                                     (line.front() == place && line.back() != place) >
                                 1;
            return users.report(
                checks::selfIntersection.as(repeats ? "100_0042 100_0045" : "100_0042"), curve,
                "crosses or touches itself", place);
        }
}

/// Where some lines or rings meet themselves and each other. Each is known by its place in the
/// list.
struct Tangle
{
    /// By two lines, the earlier first. Where they cross or run together, they have two places.
    std::map<std::pair<std::size_t, std::size_t>, std::set<std::pair<double, double>>> places;
    /// Twice the area of each ring, which is negative if it runs clockwise.
    std::vector<double> sweeps;

    Tangle(const Inspection &in, Span<Link> lines) : sweeps(lines.size())
    {
        std::vector<std::pair<const Record *, std::size_t>> curves;
        std::vector<std::pair<std::uint64_t, std::size_t>> nodes;
        for (std::size_t i = 0; i < lines.size(); ++i)
        {
            const Record &line = *in.cell.find(lines[i].target);
            const Outline &whole = in.chart.outlines.of(line);
            if (whole.first != whole.last)
                nodes.emplace_back((lines[i].reversed() ? whole.first : whole.last).packed(), i);
            in.chart.outlines.forEachCurve(
                line, lines[i].reversed(),
                [&](const Record &curve, bool reversed)
                {
                    const Span<Vertex> vertices = in.cell.verticesOf(curve);
                    curves.emplace_back(&curve, i);
                    nodes.emplace_back((reversed ? vertices.back() : vertices.front()).packed(), i);
                    if (lines[i].usage != 0)
                        sweeps[i] += sweepOf(vertices, whole.first) * (reversed ? -1 : 1);
                });
        }
        std::sort(nodes.begin(), nodes.end());
        for (std::size_t i = 1; i < nodes.size(); ++i)
            if (const std::uint64_t at = nodes[i].first; at == nodes[i - 1].first)
                add(nodes[i - 1].second, nodes[i].second,
                    placeOf(
                        Vertex{static_cast<std::int32_t>(at >> 32), static_cast<std::int32_t>(at)}),
                    true);
        std::sort(curves.begin(), curves.end());
        for (std::size_t i = 0; i < curves.size(); ++i)
            if (const auto [curve, line] = curves[i]; i > 0 && curve == curves[i - 1].first)
                add(curves[i - 1].second, line, placeOf(in.cell.verticesOf(*curve).front()), false);
            else
                for (const Crossings::Contact &contact : in.terrain.crossings().of(*curve))
                    if (const auto other = std::lower_bound(
                            curves.begin(), curves.end(), std::pair(contact.other, std::size_t{0}));
                        other != curves.end() && other->first == contact.other)
                        add(line, other->second, contact.meeting.at,
                            contact.meeting.kind == Meeting::Kind::Touch);
    }

  private:
    void add(std::size_t one, std::size_t other, Place at, bool onlyTouch)
    {
        auto &own = places[std::minmax(one, other)];
        own.emplace(at.x, at.y);
        if (!onlyTouch)
            own.emplace(HUGE_VAL, HUGE_VAL);
    }
};

Vertex firstOf(const std::set<std::pair<double, double>> &places)
{
    return vertexNear({places.begin()->first, places.begin()->second});
}

/// Rings that do not cross lie wholly inside or outside each other, so one place of each tells.
void inspectNesting(const Inspection &in, const Users &users, const Record &surface)
{
    const Span<Link> rings = in.cell.linksOf(surface);
    const auto forEachCurve = [&](const Link &ring, auto visit)
    {
        in.chart.outlines.forEachCurve(*in.cell.find(ring.target), false,
                                       [&](const Record &c, bool) { visit(c); });
    };
    AreaIndex<Vertex> index(in.cell.vertices);
    for (std::uint32_t ring = 0; ring < rings.size(); ++ring)
        forEachCurve(rings[ring], [&](const Record &curve) { index.add(curve.vertices, ring); });
    index.finish();

    std::map<std::string_view, std::pair<const char *, Vertex>> faults; // by their numbers
    for (std::uint32_t ring = 0; ring < rings.size() && index.steps() < limits::datumSteps / 10;
         ++ring)
    {
        bool isClear = false, isInExterior = false, isInHole = false;
        const auto tryAt = [&](Place place)
        {
            isClear = true;
            isInExterior = isInHole = false;
            index.forEachAreaAt(place,
                                [&](std::uint32_t other, bool isOnEdge)
                                {
                                    isClear &= other == ring || !isOnEdge;
                                    (rings[other].usage == Link::exterior ? isInExterior
                                                                          : isInHole) |=
                                        other != ring;
                                });
        };
        forEachCurve(rings[ring],
                     [&](const Record &curve)
                     {
                         const Span<Vertex> line = in.cell.verticesOf(curve);
                         for (std::size_t i = 1; i < line.size() && !isClear; ++i)
                             tryAt((placeOf(line[i - 1]) + placeOf(line[i])) * 0.5);
                     });
        const Vertex place = in.chart.outlines.of(*in.cell.find(rings[ring].target)).first;
        const bool isHole = rings[ring].usage == Link::interior;
        if (isClear && isHole && !isInExterior)
            faults.try_emplace("100_0039 100_0146",
                               "has an interior ring that is not within its exterior ring", place);
        if (isClear && isInHole)
            faults.try_emplace(isHole ? "100_0038 100_0148" : "100_0040",
                               isHole ? "has an interior ring within another"
                                      : "has its exterior ring within an interior one",
                               place);
    }
    for (const auto &[numbers, fault] : faults)
        users.report(checks::ringContainment.as(numbers), surface, fault.first, fault.second);
}

void inspectSurface(const Inspection &in, const Users &users, const Record &surface)
{
    const Span<Link> rings = in.cell.linksOf(surface);
    const Tangle tangle(in, rings);
    for (std::size_t i = 0; i < rings.size(); ++i)
        if (const bool outer = rings[i].usage == Link::exterior; (tangle.sweeps[i] < 0) != outer)
            users.report(checks::ringDirection.as(outer ? "100_0036" : "100_0037"), surface,
                         outer ? "has an exterior ring that does not run clockwise"
                               : "has an interior ring that does not run anticlockwise",
                         in.chart.outlines.of(*in.cell.find(rings[i].target)).first);
    std::set<std::string_view> told;
    for (const auto &[pair, places] : tangle.places)
    {
        const auto [one, other] = pair;
        const bool withExterior =
            rings[one].usage == Link::exterior || rings[other].usage == Link::exterior;
        const char *numbers = one == other   ? "100_0021 100_0042"
                              : withExterior ? "100_0034 100_0147"
                                             : "100_0147";
        if ((one == other || places.size() > 1) && told.insert(numbers).second)
            users.report(checks::selfIntersection.as(numbers), surface,
                         one == other ? "has a ring that crosses or touches itself"
                                      : "has rings that cross, or touch at more than one point",
                         firstOf(places));
    }
    if (rings.size() > 1)
        inspectNesting(in, users, surface);
}

/// The parts of a line are looked at one by one: the standard lets them meet.
void inspectLine(const Inspection &in, const Record &feature)
{
    for (const Link &part : in.cell.linksOf(feature))
    {
        if (part.target.kind != Kind::CompositeCurve ||
            in.chart.outlines.of(*in.cell.find(part.target)).gaps)
            continue;
        if (const Tangle tangle(in, {&part, 1}); !tangle.places.empty())
            return in.report(checks::selfIntersection.as("100_0042"), feature.key,
                             "its " + describe(part.target) + " crosses or touches itself",
                             firstOf(tangle.places.begin()->second));
    }
}

void inspectFeature(const Inspection &in, const Record &feature)
{
    const Outlines &outlines = in.chart.outlines;
    std::vector<const Record *> curves;
    outlines.forEachCurveOf(feature, [&](const Record &curve, bool) { curves.push_back(&curve); });
    std::sort(curves.begin(), curves.end());
    if (const auto repeated = std::adjacent_find(curves.begin(), curves.end());
        repeated != curves.end())
        in.report(checks::edgeRepeated.as("100_0059"), feature.key,
                  "it uses " + describe((*repeated)->key) + " more than once",
                  outlines.of(**repeated).first);
    else if (outlines.of(feature).primitive == CurvePrimitive)
        inspectLine(in, feature);
}

} // namespace

void inspectPrimitives(const Inspection &in)
{
    const Users users(in);
    const std::vector<bool> used = usedRecords(in.cell);
    for (const Record &record : in.cell.records)
    {
        const bool unused = isSpatial(record.key.kind) && !used[in.cell.placeOf(record)];
        if (unused)
            in.report(checks::primitiveUnused.as("100_0030"), record.key, "no feature uses it");
        for (const Link &mask : in.cell.masksOf(record))
            if (!in.cell.find(mask.target))
                in.report(checks::maskDangling.as("100_0010"), record.key,
                          "it masks " + describe(mask.target) + ", which does not exist");
        // The limit on a cell's vertices counts only those of its features.
        if (!in.chart.outlines.of(record).sound || (unused && record.key.kind == Kind::Surface))
            continue;
        if (record.key.kind == Kind::Curve)
            inspectCurve(in, users, record);
        else if (record.key.kind == Kind::Surface)
            inspectSurface(in, users, record);
        else if (record.key.kind == Kind::Feature)
            inspectFeature(in, record);
    }
}

} // namespace s101
