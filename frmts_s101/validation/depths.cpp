#include "validation/inspection.h"

#include "base/text.h"
#include "catalogue/well_known.h"

#include <set>

namespace s101
{
namespace
{

std::vector<const Record *>
soundOnes(const Inspection &in, const std::vector<std::string_view> &types, Primitives primitives)
{
    std::vector<const Record *> features;
    for (const Record *feature : in.featuresOf(types))
        if (const Outline &outline = in.chart.outlines.of(*feature);
            outline.sound && (outline.primitive & primitives) != 0)
            features.push_back(feature);
    return features;
}

void inspectSoundings(const Inspection &in)
{
    for (const Record *feature : soundOnes(in, {wellKnown::sounding, "DepthNoBottomFound"},
                                           PointPrimitive | PointSetPrimitive))
    {
        bool lacksDepth = false;
        in.chart.outlines.forEachPart(*feature,
                                      [&](const Record &part, bool)
                                      {
                                          for (const Position &position : in.cell.positionsOf(part))
                                              lacksDepth |= position.frame == 0;
                                      });
        if (lacksDepth)
            in.report(checks::depthMissing.as("101_2006"), feature->key,
                      "it has a point with no depth");
    }
}

void inspectHazards(const Inspection &in)
{
    for (const Record *hazard :
         soundOnes(in, {"Obstruction", "UnderwaterAwashRock", "Wreck"}, PointPrimitive))
        if (const Vertex at = in.chart.outlines.positionAt(*hazard, 0).at;
            in.terrain.water().areasAt(placeOf(at), true).size() > 1)
            in.report(checks::hazardOnEdge.as("101_1239"), hazard->key,
                      "it lies on the edge between two areas of water, so its surrounding depth is "
                      "in doubt",
                      at);
}

/// The one area of water that has a line inside it from end to end, or null.
const Record *areaAround(const Inspection &in, const Record &line)
{
    const Ground &water = in.terrain.water();
    std::vector<const Record *> curves;
    in.chart.outlines.forEachCurveOf(line,
                                     [&](const Record &curve, bool) { curves.push_back(&curve); });
    const Record *found = nullptr;
    for (const Record *curve : curves)
        if (std::binary_search(water.curves().begin(), water.curves().end(), curve))
            return nullptr;
    for (const Record *curve : curves)
        for (const Probe &probe : in.terrain.probesOf(*curve))
            for (const Place side : probe.sides)
            {
                const std::vector<const Record *> areas = water.areasAt(side);
                if (areas.size() != 1 || (found && found != areas.front()))
                    return nullptr;
                found = areas.front();
            }
    return found;
}

void inspectContourValue(const Inspection &in, const Record &contour)
{
    const std::optional<double> value = in.numberAt(contour, "valueOfDepthContour");
    const Record *area = value ? areaAround(in, contour) : nullptr;
    if (!value || !area)
        return;
    const auto least = in.numberAt(*area, wellKnown::leastDepth),
               most = in.numberAt(*area, "depthRangeMaximumValue");
    const bool isDredged = in.cell.name(area->type) == wellKnown::dredgedArea;
    if (least && (isDredged ? *value < *least : most && (*value < *least || *value > *most)))
        in.report(checks::contourValue.as(isDredged ? "101_1204" : "101_1219"), contour.key,
                  "its depth is outside the range of the area that it lies in, " +
                      describe(area->key));
}

/// The places before and after a place on an edge of a line; nothing where the line ends.
std::optional<std::array<Place, 2>> passageOf(Span<Vertex> line, const EdgeRuns::Edge &edge,
                                              Place at)
{
    const bool atStart = placeOf(edge.from) == at, atEnd = placeOf(edge.to) == at;
    const bool isFirst = edge.index == 0, isLast = edge.index + 2 == line.size();
    if (line.front() != line.back() && ((atStart && isFirst) || (atEnd && isLast)))
        return std::nullopt;
    return std::array{
        placeOf(atStart ? line[isFirst ? line.size() - 2 : edge.index - 1] : edge.from),
        placeOf(atEnd ? line[isLast ? 1 : edge.index + 2] : edge.to)};
}

/// 1 if a place is to the left of a line that comes from `way[0]` through `at` to `way[1]`, -1 to
/// its right, and 0 if it lies along it.
int sideOfPassage(const std::array<Place, 2> &way, Place at, Place place)
{
    const auto liesAlong = [&](Place other)
    {
        return turn(at, other, place) == 0 &&
               (other - at).x * (place - at).x + (other - at).y * (place - at).y >= 0;
    };
    if (liesAlong(way[0]) || liesAlong(way[1]))
        return 0;
    const bool leftOfFirst = turn(way[0], at, place) > 0,
               leftOfSecond = turn(at, way[1], place) > 0;
    return (turn(way[0], at, way[1]) > 0 ? leftOfFirst && leftOfSecond
                                         : leftOfFirst || leftOfSecond)
               ? 1
               : -1;
}

void inspectContourCrossings(const Inspection &in, const std::vector<const Record *> &contours)
{
    std::vector<std::vector<Vertex>> lines;
    std::vector<const Record *> owners;
    for (const Record *contour : contours)
        in.chart.outlines.forEachCurveOf(
            *contour,
            [&](const Record &curve, bool reversed)
            {
                std::vector<Vertex> more = in.cell.verticesOf(curve).copy();
                if (reversed)
                    std::reverse(more.begin(), more.end());
                if (owners.empty() || owners.back() != contour ||
                    lines.back().back() != more.front())
                {
                    owners.push_back(contour);
                    lines.push_back({more.front()});
                }
                lines.back().insert(lines.back().end(), more.begin() + 1, more.end());
            });

    std::set<std::pair<const Record *, const Record *>> told;
    const auto compare = [&](const EdgeRuns::Edge &one, const EdgeRuns::Edge &other)
    {
        const Meeting meeting = Meeting::of(one, other);
        bool crosses = meeting.kind == Meeting::Kind::Cross;
        if (meeting.kind == Meeting::Kind::Touch)
            if (const auto way = passageOf(lines[one.line], one, meeting.at),
                otherWay = passageOf(lines[other.line], other, meeting.at);
                way && otherWay)
                crosses = sideOfPassage(*way, meeting.at, (*otherWay)[0]) *
                              sideOfPassage(*way, meeting.at, (*otherWay)[1]) <
                          0;
        const Record *a = owners[one.line], *b = owners[other.line];
        for (const auto &[contour, crossed] : {std::pair(a, b), {b, a}})
            if (crosses && told.emplace(contour, crossed).second)
                in.report(checks::contourCrossing.as("101_1209"), contour->key,
                          "it crosses another depth contour, " + describe(crossed->key),
                          vertexNear(meeting.at));
    };
    if (in.terrain.isComplete() &&
        !EdgeRuns({lines.begin(), lines.end()}, 0)
             .forEachPair([&](std::uint32_t a, std::uint32_t b) { return owners[a] != owners[b]; },
                          compare))
        in.report(checks::topologySkipped, {},
                  "its depth contours lie over each other more often than the limit allows, so not "
                  "all are checked");
}

/// Where quality decays with time, each zone of confidence has a SpatialQuality of the same dates.
void inspectQuality(const Inspection &in, const Record &area)
{
    using Periods = std::multiset<std::pair<std::string_view, std::string_view>>;
    const auto addPeriod = [&](Span<Attribute> owner, const std::string &path, Periods &periods)
    {
        const auto dateAt = [&](const char *end)
        {
            const std::vector<const Attribute *> dates = in.attributesAt(owner, path + end);
            return dates.empty() ? std::string_view() : dates.front()->value;
        };
        periods.emplace(dateAt("fixedDateRange.dateStart"), dateAt("fixedDateRange.dateEnd"));
    };
    Periods zones, qualities;
    for (const Attribute *zone : in.attributesAt(in.cell.attributesOf(area), "zoneOfConfidence"))
        addPeriod(zone->children(), "", zones);
    for (const Association &association : in.cell.associationsOf(area))
        if (const Record *target = in.cell.objectAt(association.target);
            target && in.cell.name(target->type) == "SpatialQuality")
            addPeriod(in.cell.attributesOf(*target), "spatialAccuracy.", qualities);
    if (qualities.size() > 1 && qualities != zones)
        in.report(checks::qualityMismatch.as("101_1376"), area.key,
                  "its SpatialQuality records do not match its zones of confidence, in number or "
                  "in dates");
}

} // namespace

void inspectDepths(const Inspection &in)
{
    inspectSoundings(in);
    inspectHazards(in);
    const std::vector<const Record *> contours = soundOnes(in, {"DepthContour"}, CurvePrimitive);
    for (const Record *contour : contours)
        inspectContourValue(in, *contour);
    inspectContourCrossings(in, contours);
    for (const Record *area : in.featuresOf({"QualityOfBathymetricData"}))
        inspectQuality(in, *area);
}

} // namespace s101
