#include "chart/coverage_limits.h"

#include "catalogue/well_known.h"
#include "geometry/area_index.h"

#include <set>

namespace s101
{
namespace
{

std::set<const Record *> limitsOf(const Outlines &outlines)
{
    const Cell &cell = outlines.cell();
    std::set<const Record *> curves;
    for (const Record &record : cell.records)
        if (record.key.kind == Kind::Feature && cell.name(record.type) == wellKnown::dataCoverage &&
            outlines.of(record).sound)
            outlines.forEachCurveOf(record,
                                    [&](const Record &curve, bool) { curves.insert(&curve); });
    return curves;
}

/// The first vertex, or middle of an edge, of the limits of `one` that is off those of `other`.
std::optional<Vertex> strayLimit(const Outlines &one, const Outlines &other)
{
    AreaIndex<Vertex> index(other.cell().vertices);
    for (const Record *curve : limitsOf(other))
        index.add(curve->vertices, 0);
    index.finish();
    const auto isOnLimit = [&](Place place)
    {
        const Bounds near = Bounds{place, place}.grown(gridTolerance);
        const auto passes = [&](Place from, Place to)
        { return distanceToEdge(place, from, to) <= gridTolerance; };
        return index.anyRun(near,
                            [&](const auto &run) { return index.anyEdge(run, near, passes); });
    };
    for (const Record *curve : limitsOf(one))
    {
        const Span<Vertex> line = one.cell().verticesOf(*curve);
        for (std::size_t i = 0; i < line.size(); ++i)
            if (!isOnLimit(placeOf(line[i])) ||
                (i > 0 && !isOnLimit((placeOf(line[i - 1]) + placeOf(line[i])) * 0.5)))
                return line[i];
    }
    return std::nullopt;
}

} // namespace

std::optional<Vertex> movedLimit(const Outlines &before, const Outlines &after)
{
    const std::optional<Vertex> added = strayLimit(after, before);
    return added ? added : strayLimit(before, after);
}

} // namespace s101
