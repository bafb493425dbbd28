#include "quilt/coverage.h"

#include "base/quiet.h"

#include <algorithm>

namespace s101
{
namespace
{

struct Candidate
{
    std::size_t cell;
    const CoveredArea *area;
    Shape shape;
    OGREnvelope envelope;
};

/// Where GEOS is absent or fails, a cell too many is the safer answer.
bool addsTo(const std::vector<const Candidate *> &taken, const Candidate &candidate)
{
    Shape rest(candidate.shape->clone());
    for (const Candidate *other : taken)
        if (rest && !rest->IsEmpty() && other->envelope.Intersects(candidate.envelope))
            rest.reset(rest->Difference(other->shape.get()));
    const std::vector<const OGRPolygon *> parts = polygonsOf(rest.get());
    return !rest || std::any_of(parts.begin(), parts.end(),
                                [](const OGRPolygon *p) { return isSubstantial(*p); });
}

} // namespace

Coverage coverageOf(const LoadedCell &cell)
{
    Coverage coverage;
    ByteWriter packed;
    if (const Chart *chart = cell.chart.get())
        for (const Chart::Coverage &own : chart->coverages())
        {
            const Outline &outline = chart->outlines.of(*own.feature);
            packed.clear();
            if (outline.sound && outline.primitive == SurfacePrimitive)
                packGeometry(chart->outlines, *own.feature, packed);
            coverage.push_back({own, std::string(packed.view())});
        }
    if (const Listing *listing = cell.provenance.base->listing; listing && coverage.empty())
        for (const ListedCoverage &listed : listing->coverages)
        {
            packed.clear();
            if (!listed.ring.empty())
                packPolygon(listed.ring, packed);
            coverage.push_back({listed, std::string(packed.view())});
        }
    return coverage;
}

Shape outlineOf(const Coverage &coverage)
{
    OGRMultiPolygon all;
    for (const CoveredArea &area : coverage)
        if (const Shape shape = area.packed.empty() ? nullptr : shapeOf(area.packed))
            for (const OGRPolygon *polygon : polygonsOf(shape.get()))
                all.addGeometry(polygon);
    if (all.IsEmpty())
        return nullptr;
    const QuietErrors quiet;
    Shape united = unite({&all});
    return Shape(united ? OGRGeometryFactory::forceToMultiPolygon(united.release()) : all.clone());
}

std::vector<bool> pickByScale(const std::vector<Coverage> &cells, int scale)
{
    const QuietErrors quiet;
    std::vector<bool> picked(cells.size());
    std::vector<Candidate> candidates;
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
    {
        picked[cell] = cells[cell].empty(); // nothing says that it is not wanted
        for (const CoveredArea &area : cells[cell])
        {
            Candidate &candidate = candidates.emplace_back(Candidate{cell, &area, nullptr, {}});
            if (!area.packed.empty())
                (candidate.shape = shapeOf(area.packed))->getEnvelope(&candidate.envelope);
        }
    }
    // The rule leaves the order within a band open; the more detailed data goes first.
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Candidate &a, const Candidate &b)
                     { return a.area->loadingScale() < b.area->loadingScale(); });

    std::vector<const Candidate *> taken;
    for (std::size_t band = bandOf(scale) + 1; band-- > 0;)
        for (Candidate &candidate : candidates)
        {
            if (!candidate.area || !candidate.area->isInBand(band))
                continue;
            candidate.area = nullptr; // a coarser band cannot change the answer
            if (candidate.shape && !addsTo(taken, candidate))
                continue;
            picked[candidate.cell] = true;
            if (candidate.shape)
                taken.push_back(&candidate);
        }
    return picked;
}

} // namespace s101
