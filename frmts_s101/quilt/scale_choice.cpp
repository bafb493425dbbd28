#include "quilt/scale_choice.h"

#include <algorithm>

namespace s101
{

namespace
{

using Area = Precedence::Area;

/// Whether a cell that suits up to this limit still does in a band.
bool reaches(int scaleLimit, std::size_t band)
{
    return scaleLimit == 0 || scaleLimit > displayScales[band];
}

/// The band in which the rule first meets a coverage: that of the view, or its own if that is
/// coarser.
std::size_t firstBandOf(const CoveredArea &area, std::size_t view)
{
    return area.statedScale == 0 ? view : std::min(view, bandOf(area.statedScale));
}

/// Where GEOS is absent or fails, a cell too many is the safer answer.
bool addsTo(const Precedence::Areas &taken, const Area &candidate)
{
    Shape rest(candidate.shape->clone());
    for (const Area *other : taken)
        if (rest && !rest->IsEmpty() && other->envelope.Intersects(candidate.envelope))
            rest.reset(rest->Difference(other->shape.get()));
    const std::vector<const OGRPolygon *> parts = polygonsOf(rest.get());
    return !rest || std::any_of(parts.begin(), parts.end(),
                                [](const OGRPolygon *p) { return isSubstantial(*p); });
}

} // namespace

bool suits(const CoveredArea &area, int scale)
{
    return reaches(area.scaleLimit, firstBandOf(area, bandOf(scale)));
}

std::vector<bool> pickByScale(const Precedence &precedence, int scale)
{
    const std::vector<const Footprint *> &cells = precedence.cells();
    const std::size_t view = bandOf(scale);

    // Finer areas come first, which is the order of the bands. Within one, the rule leaves it open.
    std::vector<bool> picked(cells.size());
    Precedence::Areas taken;
    for (const Area &area : precedence.areas())
        if (!precedence.isOfOverlay(area) && suits(*area.source, scale) && addsTo(taken, area))
        {
            picked[area.cell] = true;
            taken.push_back(&area);
        }

    for (std::size_t cell = 0; cell < cells.size(); ++cell)
    {
        const Footprint &own = *cells[cell];
        const auto hasNoPlace = [&](const CoveredArea &area)
        { return area.packed.empty() && suits(area, scale); };
        // One that cannot be read is kept for its warning.
        if (!hasFeatures(own.status) || std::any_of(own.areas.begin(), own.areas.end(), hasNoPlace))
            picked[cell] = true;
        else if (own.isOverlay() || precedence.areasOf(cell).empty())
            picked[cell] = reaches(own.scaleLimit, view);
    }
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
        if (const auto under = cells[cell]->isOverlay() && !picked[cell]
                                   ? precedence.chartUnder(cell)
                                   : std::nullopt)
            picked[cell] = picked[*under];
    return picked;
}

} // namespace s101
