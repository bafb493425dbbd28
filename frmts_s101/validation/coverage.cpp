#include "validation/inspection.h"

#include "base/text.h"
#include "catalogue/well_known.h"

#include <set>

namespace s101
{
namespace
{

/// The features that run along a curve, forwards and backwards.
using CurveUses = std::map<const Record *, std::array<std::vector<const Record *>, 2>>;

CurveUses usesOf(const Inspection &in, const Ground &ground)
{
    CurveUses uses;
    for (const Record *area : ground.areas())
        in.chart.outlines.forEachCurveOf(*area, [&](const Record &curve, bool reversed)
                                         { uses[&curve][reversed ? 1 : 0].push_back(area); });
    return uses;
}

/// Before Edition 1.2 these were skin of the earth, which the IHO's checks do not take them for.
bool isDock(const Inspection &in, const Record *area)
{
    const std::string_view type = in.cell.name(area->type);
    return type == "DockArea" || type == "LockBasin";
}

/// Calls `visit(curve, place)` for both sides of each probe.
template <class Visit>
void probeBeside(const Inspection &in, const std::vector<const Record *> &curves, Visit visit)
{
    for (const Record *curve : curves)
        for (const Probe &probe : in.terrain.probesOf(*curve))
            for (const Place side : probe.sides)
                visit(*curve, side);
}

void reportOverlaps(const Inspection &in, const Ground &ground, Breach breach)
{
    constexpr std::size_t mostOverlaps = 1000;
    std::set<std::pair<const Record *, const Record *>> told;
    probeBeside(
        in, ground.curves(),
        [&](const Record &, Place place)
        {
            if (told.size() >= 2 * mostOverlaps)
                return;
            std::vector<const Record *> areas = ground.areasAt(place);
            const auto isOnEdge = [&](const Record *area)
            { return in.terrain.locate(*area, place) == true; };
            if (areas.size() > 1)
                areas.erase(std::remove_if(areas.begin(), areas.end(), isOnEdge), areas.end());
            for (const Record *one : areas)
                for (const Record *other : areas)
                    if (one != other && told.size() < 2 * mostOverlaps &&
                        told.emplace(one, other).second)
                        in.report(isDock(in, one) || isDock(in, other) ? *breach.check : breach,
                                  one->key,
                                  "it overlaps " + describe(other->key) + ", a " +
                                      quote(in.cell.name(other->type)),
                                  vertexNear(place));
        });
}

/// How often a place is covered changes only across a curve that is not used equally both ways,
/// with the coverage counted against the tiles. A sound cell has no such curve.
std::vector<const Record *> unevenCurves(const CurveUses &tiles, const CurveUses &coverage)
{
    std::map<const Record *, std::ptrdiff_t> balances;
    for (const auto &[uses, sign] : {std::pair(&tiles, 1), {&coverage, -1}})
        for (const auto &[curve, users] : *uses)
            balances[curve] +=
                sign * static_cast<std::ptrdiff_t>(users[0].size() - users[1].size());
    std::vector<const Record *> uneven;
    for (const auto &[curve, balance] : balances)
        if (balance != 0)
            uneven.push_back(curve);
    return uneven;
}

void inspectTiling(const Inspection &in, const Ground &coverage, const Ground &tiles, Breach gap,
                   Breach overlap, const std::string &what)
{
    const std::vector<const Record *> uneven =
        unevenCurves(usesOf(in, tiles), usesOf(in, coverage));
    if (!uneven.empty() || coverage.areas().size() > 1)
        reportOverlaps(in, tiles, overlap);
    std::set<std::uint64_t> nodesOfGaps; // so that the curves round one gap tell of it once
    probeBeside(in, uneven,
                [&](const Record &curve, Place place)
                {
                    const std::vector<const Record *> bare =
                        tiles.has(place) ? std::vector<const Record *>() : coverage.areasAt(place);
                    if (bare.empty())
                        return;
                    const Outline &line = in.chart.outlines.of(curve);
                    const bool isNew = nodesOfGaps.count(line.first.packed()) +
                                           nodesOfGaps.count(line.last.packed()) ==
                                       0;
                    nodesOfGaps.insert({line.first.packed(), line.last.packed()});
                    if (isNew)
                        in.report(gap, bare.front()->key, "its coverage has a gap in " + what,
                                  vertexNear(place));
                });
}

void inspectSkinEdges(const Inspection &in, const Ground &coverage, const Ground &skin)
{
    const CurveUses limits = usesOf(in, coverage);
    std::set<std::pair<const Record *, std::string_view>> told;
    const auto withoutDocks = [&](const std::vector<const Record *> &areas)
    {
        return static_cast<std::size_t>(std::count_if(
            areas.begin(), areas.end(), [&](const Record *area) { return !isDock(in, area); }));
    };
    for (const auto &[curve, users] : usesOf(in, skin))
    {
        const auto limit = limits.find(curve);
        const bool isLimit = limit != limits.end();
        const auto isRight = [&](std::size_t forwards, std::size_t backwards)
        {
            return isLimit ? forwards + backwards == 1 ||
                                 limit->second[0].size() + limit->second[1].size() > 1
                           : forwards == 1 && backwards == 1;
        };
        if (isRight(users[0].size(), users[1].size()))
            continue;
        const std::size_t count = users[0].size() + users[1].size();
        // A coverage that the conversion of S-57 has cut has curves of its own.
        const std::vector<Probe> &probes = in.terrain.probesOf(*curve);
        if (in.cell.header.id.isS57 && count == 1 &&
            std::all_of(probes.begin(), probes.end(),
                        [&](const Probe &probe) {
                            return coverage.areasAt(probe.sides[0]) !=
                                   coverage.areasAt(probe.sides[1]);
                        }))
            continue;
        const std::string what =
            isLimit
                ? " is a limit of the coverage, but has skin of the earth on both sides, or twice"
            : count == 1 ? " has the skin of the earth on one side only"
                         : " is not used once each way by the skin of the earth";
        const bool isOfDocks = isRight(withoutDocks(users[0]), withoutDocks(users[1]));
        for (const std::vector<const Record *> &side : users)
            for (const Record *user : side)
                if (const std::string_view number = isOfDocks || isDock(in, user) ? ""
                                                    : isLimit                     ? "101_0004"
                                                                                  : "101_0001";
                    told.emplace(user, number).second)
                    in.report(checks::skinEdge.as(number), user->key,
                              "its " + describe(curve->key) + what,
                              in.chart.outlines.of(*curve).first);
    }
}

void inspectContainment(const Inspection &in, Ground &coverage)
{
    const std::vector<std::string_view> skin = in.skinTypes();
    for (const Record &record : in.cell.records)
    {
        if (record.key.kind != Kind::Feature || !in.chart.outlines.of(record).sound ||
            in.cell.isUnconverted(record))
            continue;
        const std::optional<Vertex> place = coverage.partBeyond(record);
        if (!place)
            continue;
        const std::string_view type = in.cell.name(record.type);
        const bool isSkin = in.chart.outlines.of(record).primitive == SurfacePrimitive &&
                            std::count(skin.begin(), skin.end(), type) > 0 && !isDock(in, &record);
        in.report(checks::outsideCoverage.as(isSkin ? "101_0002 101_1021"
                                             : type == wellKnown::systemOfMarks
                                                 ? "101_1021 101_1050"
                                                 : "101_1021"),
                  record.key, "it lies outside the cell's coverage, wholly or in part", place);
    }
}

/// An edge takes the short way round the globe, but for one from end to end of a parallel.
void inspectAntimeridian(const Inspection &in, const Ground &coverage)
{
    constexpr std::int64_t half = 1800000000;
    for (const Record *area : coverage.areas())
    {
        std::optional<Vertex> found;
        in.chart.outlines.forEachCurveOf(
            *area,
            [&](const Record &curve, bool)
            {
                const Span<Vertex> line = in.cell.verticesOf(curve);
                for (std::size_t i = 1; i < line.size(); ++i)
                    if (const std::int64_t span = std::abs(std::int64_t{line[i].x} - line[i - 1].x);
                        span > half && span < 2 * half)
                        found = line[i];
            });
        if (found)
            in.report(checks::antimeridian.as("101_0007"), area->key,
                      "it crosses the meridian of 180 degrees", found);
    }
    Box west, east;
    for (const Record *area : coverage.areas())
        in.chart.outlines.forEachPart(*area,
                                      [&](const Record &part, bool)
                                      {
                                          const Box &box = in.chart.outlines.of(part).box;
                                          (box.min.x < 0 ? west : east).add(box);
                                      });
    if (west.min.x == -half && west.max.x < 0 && east.max.x == half)
        in.report(checks::antimeridian.as("101_0007"), {},
                  "its coverage lies on both sides of the meridian of 180 degrees", east.max);
}

void inspectScales(const Inspection &in, const std::vector<Chart::Coverage> &coverages)
{
    for (const Chart::Coverage &coverage : coverages)
    {
        const auto report = [&](std::string_view numbers, const std::string &message)
        { in.report(checks::scaleRule.as(numbers), coverage.feature->key, message); };
        const int optimum = coverage.loadingScale();
        for (const int scale : {coverage.minimumScale, optimum})
            if (scale != 0 &&
                std::count(std::begin(displayScales), std::end(displayScales), scale) == 0)
                report("101_1024",
                       "1:" + std::to_string(scale) + " is not one of S-101's display scales");
        if ((coverage.minimumScale != 0 && coverage.minimumScale <= optimum) ||
            optimum < coverage.maximumScale)
            report(optimum < coverage.maximumScale ? "101_1023" : "",
                   "its display scales are not in the order minimum, optimum, maximum");
        const Chart::Coverage &first = coverages.front();
        if (coverage.minimumScale != first.minimumScale)
            report("101_1026", "its minimum display scale differs from that of " +
                                   describe(first.feature->key));
        if (in.numberAt(*coverage.feature, wellKnown::drawingIndex) !=
            in.numberAt(*first.feature, wellKnown::drawingIndex))
            report("101_1051",
                   "its drawing index differs from that of " + describe(first.feature->key));
    }
}

} // namespace

void inspectCoverage(const Inspection &in)
{
    const std::vector<Chart::Coverage> declared = in.chart.coverages();
    if (declared.empty())
        in.report(checks::coverageMissing.as("101_1054"), {},
                  "the cell has no DataCoverage feature");
    inspectScales(in, declared);

    Ground &coverage = in.terrain.of({wellKnown::dataCoverage});
    reportOverlaps(in, coverage, checks::coverageOverlap.as("101_1025"));
    inspectAntimeridian(in, coverage);
    if (!coverage.areas().empty())
        inspectContainment(in, coverage);
    if (in.cell.header.id.isOverlay)
        return; // the cell under it has the skin and the marks

    const Ground &skin = in.terrain.of(in.skinTypes());
    inspectTiling(in, coverage, skin, checks::skinGap.as("101_0002"),
                  checks::skinOverlap.as("101_0003"), "the skin of the earth");
    if (!coverage.areas().empty())
        inspectSkinEdges(in, coverage, skin);
    const bool hasMarks = !in.featuresOf({wellKnown::systemOfMarks}).empty();
    inspectTiling(in, coverage, in.terrain.of({wellKnown::systemOfMarks}),
                  checks::marksGap.as(hasMarks ? "101_1050" : "101_1050 101_1056"),
                  checks::marksOverlap.as("101_1055"), "the navigational system of marks");
    if (!hasMarks && coverage.areas().empty())
        in.report(checks::marksGap.as("101_1056"), {},
                  "the cell has no NavigationalSystemOfMarks feature");
}

} // namespace s101
