#include "validation/inspection.h"

#include "base/text.h"
#include "catalogue/well_known.h"
#include "geometry/shapes.h"

#include "ogr_api.h"

#include <algorithm>

namespace s101
{
namespace
{

/// A surface feature, made valid so that GEOS can work with it.
struct Area
{
    const Record *feature;
    Shape shape;
    Box box;
};

using Areas = std::vector<Area>;

Areas areasOf(const Inspection &in, Span<std::string_view> types)
{
    Areas areas;
    for (const Record &record : in.cell.records)
    {
        const Outline &outline = in.chart.outlines.of(record);
        if (record.key.kind != Kind::Feature || !outline.sound ||
            outline.primitive != SurfacePrimitive ||
            std::find(types.begin(), types.end(), in.cell.name(record.type)) == types.end())
            continue;
        Shape shape = shapeOf(in.chart.outlines, record);
        if (!shape->IsValid())
            shape.reset(shape->MakeValid());
        if (shape)
            areas.push_back({&record, std::move(shape), outline.box});
    }
    return areas;
}

Shape unite(const Areas &areas)
{
    std::vector<const OGRGeometry *> shapes;
    for (const Area &area : areas)
        shapes.push_back(area.shape.get());
    return s101::unite(shapes);
}

double sizeOf(const OGRGeometry *shape)
{
    double size = 0;
    for (const OGRPolygon *polygon : polygonsOf(shape))
        size += polygon->get_Area();
    return size;
}

void reportOverlaps(const Inspection &in, const Areas &areas, const Check &check)
{
    constexpr std::size_t mostOverlaps = 1000;
    std::size_t count = 0;
    for (auto a = areas.begin(); a != areas.end(); ++a)
        for (auto b = a + 1; b != areas.end() && count < mostOverlaps; ++b)
        {
            if (a->box.min.x >= b->box.max.x || b->box.min.x >= a->box.max.x ||
                a->box.min.y >= b->box.max.y || b->box.min.y >= a->box.max.y)
                continue;
            const Shape common(a->shape->Intersection(b->shape.get()));
            const std::vector<const OGRPolygon *> parts = polygonsOf(common.get());
            const auto part =
                std::find_if(parts.begin(), parts.end(), [](auto *p) { return isSubstantial(*p); });
            if (part == parts.end())
                continue;
            ++count;
            for (const auto &[one, other] : {std::pair(a, b), std::pair(b, a)})
                in.report(check, one->feature->key,
                          "it overlaps " + describe(other->feature->key) + ", a " +
                              quote(in.cell.name(other->feature->type)),
                          placeOn(**part));
        }
}

/// Checks that some areas do not overlap, and gives their union.
Shape inspectOverlaps(const Inspection &in, const Areas &areas, const Check &check)
{
    Shape whole = unite(areas);
    double sum = 0;
    for (const Area &area : areas)
        sum += sizeOf(area.shape.get());
    // Comparing pairs is slow, and needless if the parts add up to the whole.
    if (sum - sizeOf(whole.get()) > sum * 1e-11)
        reportOverlaps(in, areas, check);
    return whole;
}

void inspectTiling(const Inspection &in, const Areas &coverages, Span<std::string_view> types,
                   const Check &gap, const Check &overlap, const std::string &what)
{
    const Areas tiles = areasOf(in, types);
    const Shape whole = inspectOverlaps(in, tiles, overlap);
    if (!whole && !tiles.empty())
        return in.report(checks::topologySkipped, {}, "GEOS cannot unite the areas of " + what);
    for (const Area &coverage : coverages)
    {
        const Shape bare(whole ? coverage.shape->Difference(whole.get()) : coverage.shape->clone());
        for (const OGRPolygon *part : polygonsOf(bare.get()))
            if (isSubstantial(*part))
                in.report(gap, coverage.feature->key, "its coverage has a gap in " + what,
                          placeOn(*part));
    }
}

void inspectContainment(const Inspection &in, const OGRGeometry &coverage)
{
    // A vertex on a slanting edge is on the grid, and so a little to one side.
    const Shape reach(coverage.Buffer(2 / gridFactor, 1));
    const OGRPreparedGeometryUniquePtr prepared(
        reach ? OGRCreatePreparedGeometry(OGRGeometry::ToHandle(reach.get())) : nullptr);
    for (const Record &record : in.cell.records)
    {
        if (!prepared || record.key.kind != Kind::Feature || !in.chart.outlines.of(record).sound ||
            in.cell.isUnconverted(record))
            continue;
        const Shape shape = shapeOf(in.chart.outlines, record);
        if (OGRPreparedGeometryContains(prepared.get(), OGRGeometry::ToHandle(shape.get())))
            continue;
        if (const Shape outside(shape->Difference(reach.get())); outside && !outside->IsEmpty())
            in.report(checks::outsideCoverage, record.key,
                      "it lies outside the cell's coverage, wholly or in part", placeOn(*outside));
    }
}

void inspectScales(const Inspection &in, const std::vector<Chart::Coverage> &coverages)
{
    for (const Chart::Coverage &coverage : coverages)
    {
        const auto report = [&](const std::string &message)
        { in.report(checks::scaleRule, coverage.feature->key, message); };
        const int optimum = coverage.loadingScale();
        for (const int scale : {coverage.minimumScale, optimum})
            if (scale != 0 &&
                std::count(std::begin(displayScales), std::end(displayScales), scale) == 0)
                report("1:" + std::to_string(scale) + " is not one of S-101's display scales");
        if ((coverage.minimumScale != 0 && coverage.minimumScale <= optimum) ||
            optimum < coverage.maximumScale)
            report("its display scales are not in the order minimum, optimum, maximum");
        const Chart::Coverage &first = coverages.front();
        if (coverage.minimumScale != first.minimumScale ||
            in.cell.valueOf(*coverage.feature, wellKnown::drawingIndex) !=
                in.cell.valueOf(*first.feature, wellKnown::drawingIndex))
            report("its minimum display scale or drawing index differs from that of " +
                   describe(first.feature->key));
    }
}

} // namespace

void inspectCoverage(const Inspection &in)
{
    const std::vector<Chart::Coverage> declared = in.chart.coverages();
    if (declared.empty())
        in.report(checks::coverageMissing, {}, "the cell has no DataCoverage feature");
    inspectScales(in, declared);
    if (!OGRGeometryFactory::haveGEOS())
        return in.report(checks::topologySkipped, {},
                         "this GDAL has no GEOS, so topology is not checked");

    const Areas coverages = areasOf(in, {&wellKnown::dataCoverage, 1});
    if (const Shape whole = inspectOverlaps(in, coverages, checks::coverageOverlap))
        inspectContainment(in, *whole);
    if (in.cell.header.id.isOverlay)
        return; // the cell under it has the skin and the marks
    const std::array<int, 3> version =
        in.cell.isConverted ? std::array{2, 0, 0} : in.cell.header.id.productVersion();
    const std::size_t skinTypes = version[0] == 1 && version[1] < 2 ? 6 : 4;
    inspectTiling(in, coverages, {wellKnown::skinOfTheEarth, skinTypes}, checks::skinGap,
                  checks::skinOverlap, "the skin of the earth");
    inspectTiling(in, coverages, {&wellKnown::systemOfMarks, 1}, checks::marksGap,
                  checks::marksOverlap, "the navigational system of marks");
}

} // namespace s101
