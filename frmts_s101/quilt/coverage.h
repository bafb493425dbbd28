#pragma once

#include "geometry/shapes.h"
#include "loading/loader.h"
#include "loading/skim.h"

namespace s101
{

/// One of a cell's coverages.
struct CoveredArea : ScaleRange
{
    /// What it is made for, as the cell states it and not rounded; 0 if it does not.
    int statedScale = 0;
    /// Zoomed out to this, it no longer suits; 0 if it always does.
    int scaleLimit = 0;
    std::string packed; ///< empty if it has no geometry
};

/// All that decides where, and at which scales, a cell shows. It is kept while the cell is not.
struct Footprint
{
    /// How a cell lies on others.
    enum class Kind
    {
        Chart,           ///< it hides what it covers
        PlainOverlay,    ///< it has next to no land or sea, so it must not hide that of others
        DeclaredOverlay, ///< it says that it is one
    };

    std::string path; ///< of its base, for messages
    Status status = Status::Unreadable;
    bool wasEncrypted = false;
    Kind kind = Kind::Chart;
    bool hasSkin = false; ///< whether it has any area of land or sea
    /// Its DataCoverage features. For a cell that cannot be read, what its catalogue gives.
    std::vector<CoveredArea> areas;
    /// As in CoveredArea: the header's for S-57, and else the finest and the widest of its areas.
    int statedScale = 0;
    int scaleLimit = 0;

    /// What decides between equal scales, in this order.
    bool isS57 = false;
    std::pair<int, int> usageBands; ///< by its header, and by its name
    std::string date;
    std::pair<std::string, std::string> names; ///< its own, and that of its files

    /// Whether it is shown over other cells, and neither hides them nor is hidden.
    bool isOverlay() const { return kind != Kind::Chart; }
};

/// `name` is that of the cell's files.
Footprint footprintOf(const LoadedCell &cell, const std::string &name);
/// What it is expected to be, with no geometry.
Footprint footprintOf(const Glance &glance, const std::string &name);

/// All of its areas as one MultiPolygon, or null.
Shape outlineOf(const Footprint &cell);

} // namespace s101
