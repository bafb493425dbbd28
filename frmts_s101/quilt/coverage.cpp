#include "quilt/coverage.h"

#include "base/quiet.h"
#include "base/text.h"
#include "catalogue/well_known.h"

#include <algorithm>
#include <cmath>
#include <queue>

namespace s101
{

namespace
{

/// S-57 has no such limit, and S-65 leaves it to the producer. So a cell suits until the second
/// standard scale above its own, about four times that, and at least through its usage band.
int scaleLimitOfS57(int scale, int usageBand)
{
    // Overview to berthing; then river, river harbour and river berthing.
    constexpr int bandLimits[] = {0, 0, 1500000, 350000, 90000, 22000, 4000, 45000, 22000, 4000};
    constexpr int overview = 1;
    const std::size_t band = bandOf(scale);
    if (usageBand == overview || (scale != 0 && band < 2))
        return 0;
    return std::max(scale == 0 ? 0 : displayScales[band - 2], bandLimits[usageBand]);
}

/// The step between two coordinates, which may not fit their own type.
double from(double start, double end)
{
    return end - start;
}

/// In square units of the grid.
double sizeOf(const Chart &chart, const Record &feature)
{
    double size = 0;
    const Vertex origin = chart.outlines.of(feature).box.min;
    const auto addSurface = [&](const Record &surface, bool)
    {
        for (const Link &ring : chart.cell.linksOf(surface))
        {
            double twice = 0;
            const auto addCurve = [&](const Record &curve, bool reversed)
            {
                const Span<Vertex> line = chart.cell.verticesOf(curve);
                double sum = 0;
                for (std::size_t i = 1; i < line.size(); ++i)
                    sum += from(line[i - 1].x, line[i].x) *
                           (from(origin.y, line[i - 1].y) + from(origin.y, line[i].y));
                twice += reversed ? -sum : sum;
            };
            chart.outlines.forEachCurve(*chart.cell.find(ring.target), ring.reversed(), addCurve);
            size += std::abs(twice) / (ring.usage == Link::exterior ? 2 : -2);
        }
    };
    chart.outlines.forEachPart(feature, addSurface);
    return size;
}

/// The size of the skin of the earth, counted until it is `enough`. A broken part may be any size.
double sizeOfSkin(const Chart &chart, double enough)
{
    std::vector<bool> isSkin(chart.cell.vocabulary.size());
    for (const std::string_view type : wellKnown::skinOfTheEarth)
        if (const std::optional<NameId> id = chart.cell.vocabulary.find(type))
            isSkin[*id] = true;
    // Those that promise the most size for each vertex come first.
    std::priority_queue<std::pair<double, const Record *>> areas;
    for (const Record &record : chart.cell.records)
    {
        if (record.key.kind != Kind::Feature || !isSkin[record.type])
            continue;
        const Outline &outline = chart.outlines.of(record);
        if (outline.primitive != SurfacePrimitive)
            continue;
        if (!outline.sound)
            return HUGE_VAL;
        const Box &box = outline.box;
        areas.emplace(from(box.min.x, box.max.x) * from(box.min.y, box.max.y) / outline.vertices,
                      &record);
    }
    double size = 0;
    for (; !areas.empty() && size <= enough; areas.pop())
        size += sizeOf(chart, *areas.top().second);
    return size;
}

void addOwnAreas(const Chart &chart, Footprint &footprint)
{
    ByteWriter packed;
    double covered = 0;
    for (const Chart::Coverage &own : chart.coverages())
    {
        const Outline &outline = chart.outlines.of(*own.feature);
        packed.clear();
        if (outline.sound && outline.primitive == SurfacePrimitive)
        {
            packGeometry(chart.outlines, *own.feature, packed);
            covered += sizeOf(chart, *own.feature);
        }
        const Origin *origin = footprint.isS57 ? chart.cell.originOf(*own.feature) : nullptr;
        footprint.areas.push_back({own, origin ? origin->facts.statedScale : own.loadingScale(),
                                   own.minimumScale, std::string(packed.view())});
    }
    const double skin = sizeOfSkin(chart, covered / 2);
    footprint.hasSkin = skin > 0;
    if (skin < covered / 2 && !footprint.isOverlay())
        footprint.kind = Footprint::Kind::PlainOverlay;
}

void addListedAreas(const Listing &listing, Footprint &footprint)
{
    ByteWriter packed;
    for (const ListedCoverage &listed : listing.coverages)
    {
        packed.clear();
        if (!listed.ring.empty())
            packPolygon(listed.ring, packed);
        footprint.areas.push_back(
            {listed, listed.loadingScale(), listed.minimumScale, std::string(packed.view())});
    }
}

void addScales(const Identification &id, Footprint &footprint)
{
    const auto [byHeader, byName] = footprint.usageBands;
    for (CoveredArea &area : footprint.areas)
    {
        if (id.isS57)
            area.scaleLimit = scaleLimitOfS57(area.statedScale, byHeader != 0 ? byHeader : byName);
        const bool isFirst = &area == &footprint.areas.front();
        if (area.statedScale != 0 &&
            (footprint.statedScale == 0 || area.statedScale < footprint.statedScale))
            footprint.statedScale = area.statedScale;
        if (isFirst || area.scaleLimit == 0 ||
            (footprint.scaleLimit != 0 && area.scaleLimit > footprint.scaleLimit))
            footprint.scaleLimit = area.scaleLimit;
    }
    if (id.isS57)
        footprint.statedScale = id.compilationScale;
    if (id.isS57 && footprint.areas.empty())
        footprint.scaleLimit =
            scaleLimitOfS57(id.compilationScale, byHeader != 0 ? byHeader : byName);
}

Footprint withoutAreas(const FileEntry &base, const Identification &id, const std::string &name)
{
    Footprint footprint{base.path};
    footprint.kind = id.isOverlay ? Footprint::Kind::DeclaredOverlay : Footprint::Kind::Chart;
    footprint.isS57 = id.isS57;
    // The third character of an S-57 cell's name is its band.
    footprint.usageBands = {
        id.usageBand, id.isS57 && id.name.size() > 2 && isDigit(id.name[2]) ? id.name[2] - '0' : 0};
    footprint.date = id.referenceDate;
    footprint.names = {std::string(stemOf(id.name)), name};
    return footprint;
}

} // namespace

Footprint footprintOf(const Glance &glance, const std::string &name)
{
    Footprint footprint = withoutAreas(*glance.base, glance.id, name);
    footprint.status = Status::Valid;
    footprint.hasSkin = true;
    for (const ScaleRange &scales : glance.scales)
        footprint.areas.push_back({scales, scales.loadingScale(), scales.minimumScale});
    addScales(glance.id, footprint);
    return footprint;
}

Footprint footprintOf(const LoadedCell &cell, const std::string &name)
{
    const Identification &id = cell.provenance.id;
    Footprint footprint = withoutAreas(*cell.provenance.base, id, name);
    footprint.status = cell.provenance.status;
    footprint.wasEncrypted = cell.provenance.wasEncrypted;
    if (cell.chart)
        addOwnAreas(*cell.chart, footprint);
    else if (const Listing *listing = cell.provenance.base->listing)
        addListedAreas(*listing, footprint);
    addScales(id, footprint);
    return footprint;
}

Shape outlineOf(const Footprint &cell)
{
    OGRMultiPolygon all;
    for (const CoveredArea &area : cell.areas)
        if (const Shape shape = area.packed.empty() ? nullptr : shapeOf(area.packed))
            for (const OGRPolygon *polygon : polygonsOf(shape.get()))
                all.addGeometry(polygon);
    if (all.IsEmpty())
        return nullptr;
    const QuietErrors quiet;
    Shape united = unite({&all});
    return Shape(united ? OGRGeometryFactory::forceToMultiPolygon(united.release()) : all.clone());
}

} // namespace s101
