#include "quilt/precedence.h"

#include "base/checks.h"
#include "quilt/hidden_area.h"

#include <algorithm>
#include <tuple>

namespace s101
{
namespace
{

CPLRectObj rectangleOf(const OGREnvelope &envelope)
{
    return {envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY};
}

/// One that states no scale counts as the coarsest.
int scaleOf(const ScaleRange &range)
{
    return range.loadingScale() != 0 ? range.loadingScale()
           : range.minimumScale != 0 ? range.minimumScale
                                     : std::numeric_limits<int>::max();
}

Shape mustHave(OGRGeometry *result)
{
    if (!result)
        throw Error("GEOS cannot combine the coverages of the cells that overlap it");
    return Shape(result);
}

/// Whether they share more than an edge.
bool overlap(const OGRGeometry &a, const OGREnvelope &aBox, const OGRGeometry &b,
             const OGREnvelope &bBox)
{
    return aBox.MinX < bBox.MaxX && bBox.MinX < aBox.MaxX && aBox.MinY < bBox.MaxY &&
           bBox.MinY < aBox.MaxY && !polygonsOf(mustHave(a.Intersection(&b)).get()).empty();
}

} // namespace

Precedence::Precedence(const std::vector<CellEntry> &cells, Findings &findings)
    : m_byCell(cells.size())
{
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
    {
        const Provenance &provenance = cells[cell].provenance;
        const std::string &path = provenance.base->path;
        if (provenance.status == Status::Unreadable)
            findings.report(
                checks::quiltGap, path,
                "this cell cannot be read, so the quilt has any coarser cell in its place");
        if (!hasFeatures(provenance.status))
            continue;
        bool whole = !cells[cell].coverage.empty();
        for (const CoveredArea &source : cells[cell].coverage)
        {
            Shape shape = source.packed.empty() ? nullptr : shapeOf(source.packed);
            if (Shape split = shape ? splitAtAntimeridian(*shape) : nullptr)
            {
                shape = std::move(split);
                findings.report(checks::quiltRepaired, path,
                                "its coverage is taken to cross the antimeridian, which S-101 does "
                                "not allow, and only what is cut is split there");
            }
            if (scaleOf(source) == std::numeric_limits<int>::max() && cells.size() > 1)
                findings.report(
                    checks::quiltGap, path,
                    "its coverage states no scale, so any other cell takes its place in the quilt");
            if (shape && !shape->IsValid() && (shape = repairPolygons(*shape)))
                findings.report(
                    checks::quiltRepaired, path,
                    "its coverage is an invalid polygon, and is repaired for the quilt");
            whole &= shape != nullptr;
            // Each part by itself, as those on either side of longitude 180 are far apart.
            for (const OGRPolygon *part : polygonsOf(shape.get()))
                part->getEnvelope(
                    &m_areas.emplace_back(Area{cell, &source, Shape(part->clone()), {}}).envelope);
        }
        if (!whole && cells.size() > 1)
            findings.report(checks::quiltUncut, path,
                            "it has no usable DataCoverage for all of its area, so it overlaps "
                            "other cells in the quilt");
    }

    std::stable_sort(
        m_areas.begin(), m_areas.end(),
        [&](const Area &a, const Area &b)
        {
            const CellEntry &first = cells[a.cell], &second = cells[b.cell];
            return std::forward_as_tuple(scaleOf(*a.source), first.provenance.id.isS57,
                                         second.provenance.id.referenceDate, first.name) <
                   std::forward_as_tuple(scaleOf(*b.source), second.provenance.id.isS57,
                                         first.provenance.id.referenceDate, second.name);
        });
    const CPLRectObj globe{-180, -90, 180, 90};
    m_index.reset(CPLQuadTreeCreate(&globe, nullptr));
    CPLQuadTreeSetMaxDepth(m_index.get(), 16);
    for (Area &area : m_areas)
    {
        m_byCell[area.cell].push_back(&area);
        const CPLRectObj bounds = rectangleOf(area.envelope);
        CPLQuadTreeInsertWithBounds(m_index.get(), &area, &bounds);
    }
}

std::vector<const Precedence::Area *>
Precedence::rivalsOf(const std::vector<const Area *> &own) const
{
    std::vector<const Area *> rivals;
    for (const Area *area : own)
    {
        const CPLRectObj bounds = rectangleOf(area->envelope);
        int count = 0;
        const std::unique_ptr<void *, decltype(&VSIFree)> hits(
            CPLQuadTreeSearch(m_index.get(), &bounds, &count), VSIFree);
        for (int i = 0; i < count; ++i)
            if (const auto *other = static_cast<const Area *>(hits.get()[i]);
                other < area && other->cell != area->cell)
                rivals.push_back(other);
    }
    std::sort(rivals.begin(), rivals.end());
    rivals.erase(std::unique(rivals.begin(), rivals.end()), rivals.end());
    return rivals;
}

Shape Precedence::takenFrom(std::size_t cell) const
{
    const std::vector<const Area *> &own = m_byCell[cell];
    std::vector<const Area *> exposed = own; // not yet known to be hidden whole
    std::vector<Shape> taken;
    for (const Area *rival : rivalsOf(own))
    {
        const auto loses = [&](const Area *area) {
            return rival < area &&
                   overlap(*rival->shape, rival->envelope, *area->shape, area->envelope);
        };
        if (std::none_of(exposed.begin(), exposed.end(), loses))
            continue;
        // The cell keeps what it covers in more detail itself.
        Shape part(rival->shape->clone());
        for (const Area *area : own)
            if (area < rival && area->envelope.Intersects(rival->envelope))
                part = mustHave(part->Difference(area->shape.get()));
        const auto isHidden = [&](const Area *area)
        {
            return rival->envelope.Contains(area->envelope) &&
                   mustHave(area->shape->Difference(part.get()))->IsEmpty();
        };
        exposed.erase(std::remove_if(exposed.begin(), exposed.end(), isHidden), exposed.end());
        if (!part->IsEmpty())
            taken.push_back(std::move(part));
    }
    std::vector<const OGRGeometry *> parts;
    parts.reserve(taken.size());
    for (const Shape &part : taken)
        parts.push_back(part.get());
    return parts.empty() ? nullptr : mustHave(unite(parts).release());
}

} // namespace s101
