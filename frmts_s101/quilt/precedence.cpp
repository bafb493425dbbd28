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
int scaleOf(const CoveredArea &area)
{
    return area.statedScale != 0    ? area.statedScale
           : area.minimumScale != 0 ? area.minimumScale
                                    : std::numeric_limits<int>::max();
}

bool isBox(const Precedence::Area &area)
{
    const OGREnvelope &box = area.envelope;
    return area.shape->toPolygon()->get_Area() >
           (1 - 1e-12) * (box.MaxX - box.MinX) * (box.MaxY - box.MinY);
}

Shape mustHave(OGRGeometry *result)
{
    if (!result)
        throw Error("GEOS cannot combine the coverages of the cells that overlap it");
    return Shape(result);
}

} // namespace

bool wins(const Footprint &cell, const CoveredArea &area, const Footprint &rival,
          const CoveredArea &rivals)
{
    return std::forward_as_tuple(scaleOf(area), cell.isS57, rival.usageBands, rival.date,
                                 cell.names) < std::forward_as_tuple(scaleOf(rivals), rival.isS57,
                                                                     cell.usageBands, cell.date,
                                                                     rival.names);
}

double sharedSize(const Precedence::Area &a, const Precedence::Area &b)
{
    const double width =
        std::min(a.envelope.MaxX, b.envelope.MaxX) - std::max(a.envelope.MinX, b.envelope.MinX);
    const double height =
        std::min(a.envelope.MaxY, b.envelope.MaxY) - std::max(a.envelope.MinY, b.envelope.MinY);
    if (width <= 0 || height <= 0)
        return 0;
    // Most coverages are boxes, which take no GEOS.
    const bool isBoxA = isBox(a), isBoxB = isBox(b);
    if (isBoxA && isBoxB)
        return width * height;
    if (a.shape->Equals(b.shape.get()) || (isBoxB && b.envelope.Contains(a.envelope)))
        return a.shape->toPolygon()->get_Area();
    if (isBoxA && a.envelope.Contains(b.envelope))
        return b.shape->toPolygon()->get_Area();
    const Shape shared(a.shape->Intersection(b.shape.get()));
    double size = shared ? 0 : width * height;
    for (const OGRPolygon *polygon : polygonsOf(shared.get()))
        size += polygon->get_Area();
    return size;
}

Precedence::Precedence(std::vector<const Footprint *> cells, Findings &findings)
    : m_cells(std::move(cells)), m_byCell(m_cells.size())
{
    for (std::size_t cell = 0; cell < m_cells.size(); ++cell)
        if (hasFeatures(m_cells[cell]->status))
            addAreas(cell, findings);
        else if (m_cells[cell]->status == Status::Unreadable)
            findings.report(
                checks::quiltGap, m_cells[cell]->path,
                "this cell cannot be read, so the quilt has any coarser cell in its place");

    std::stable_sort(m_areas.begin(), m_areas.end(),
                     [&](const Area &a, const Area &b)
                     { return wins(*m_cells[a.cell], *a.source, *m_cells[b.cell], *b.source); });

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

void Precedence::addAreas(std::size_t cell, Findings &findings)
{
    const Footprint &footprint = *m_cells[cell];
    const bool competes = m_cells.size() > 1 && !footprint.isOverlay();
    bool whole = !footprint.areas.empty();
    for (const CoveredArea &source : footprint.areas)
    {
        Shape shape = source.packed.empty() ? nullptr : shapeOf(source.packed);
        if (Shape split = shape ? splitAtAntimeridian(*shape) : nullptr)
        {
            shape = std::move(split);
            findings.report(checks::quiltRepaired, footprint.path,
                            "its coverage is taken to cross the antimeridian, which S-101 does not "
                            "allow, and only what is cut is split there");
        }
        if (scaleOf(source) == std::numeric_limits<int>::max() && competes)
            findings.report(
                checks::quiltGap, footprint.path,
                "its coverage states no scale, so any other cell takes its place in the quilt");
        if (shape && OGRGeometryFactory::haveGEOS() && !shape->IsValid() &&
            (shape = repairPolygons(*shape)))
            findings.report(checks::quiltRepaired, footprint.path,
                            "its coverage is an invalid polygon, and is repaired for the quilt");
        whole &= shape != nullptr;
        // Each part by itself, as those on either side of longitude 180 are far apart.
        for (const OGRPolygon *part : polygonsOf(shape.get()))
            part->getEnvelope(
                &m_areas.emplace_back(Area{cell, &source, Shape(part->clone()), {}}).envelope);
    }
    if (!whole && m_cells.size() > 1 && (competes || footprint.hasSkin))
        findings.report(checks::quiltUncut, footprint.path,
                        "it has no usable DataCoverage for all of its area, so it overlaps other "
                        "cells in the quilt");
}

Precedence::Areas Precedence::neighboursOf(std::size_t cell) const
{
    Areas found;
    for (const Area *area : m_byCell[cell])
    {
        const CPLRectObj bounds = rectangleOf(area->envelope);
        int count = 0;
        const std::unique_ptr<void *, decltype(&VSIFree)> hits(
            CPLQuadTreeSearch(m_index.get(), &bounds, &count), VSIFree);
        for (int i = 0; i < count; ++i)
            if (const auto *other = static_cast<const Area *>(hits.get()[i]); other->cell != cell)
                found.push_back(other);
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

Shape Precedence::takenFrom(std::size_t cell) const
{
    if (m_cells[cell]->isOverlay())
        return nullptr;
    const Areas &own = m_byCell[cell];
    Areas exposed = own; // not yet known to be hidden whole
    std::vector<Shape> taken;
    for (const Area *rival : neighboursOf(cell))
    {
        const auto loses = [&](const Area *area)
        { return rival < area && sharedSize(*rival, *area) > 0; };
        if (isOfOverlay(*rival) || std::none_of(exposed.begin(), exposed.end(), loses))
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

// A cell that is an overlay only for want of a skin may be a faulty chart, so it never takes the
// depths of a finer one.
std::vector<std::size_t> Precedence::overlaysOn(std::size_t cell) const
{
    std::vector<std::size_t> overlays;
    for (const Area *other : neighboursOf(cell))
    {
        const Area *own = m_byCell[cell].front();
        const Footprint &over = *m_cells[other->cell];
        const bool liesAbove = m_cells[cell]->isOverlay()
                                   ? m_byCell[other->cell].front() < own
                                   : over.kind == Footprint::Kind::DeclaredOverlay ||
                                         scaleOf(*other->source) <= scaleOf(*own->source);
        if (over.isOverlay() && over.hasSkin && liesAbove &&
            std::count(overlays.begin(), overlays.end(), other->cell) == 0)
            overlays.push_back(other->cell);
    }
    return overlays;
}

std::optional<std::size_t> Precedence::chartUnder(std::size_t overlay) const
{
    for (const Area *other : neighboursOf(overlay))
        for (const Area *own : m_byCell[overlay])
            if (!isOfOverlay(*other) && sharedSize(*own, *other) > 0)
                return other->cell;
    return std::nullopt;
}

} // namespace s101
