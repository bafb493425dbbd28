#pragma once

#include "quilt/coverage.h"

namespace s101
{

/// Whether a cell meets a window.
enum class Meets
{
    No,
    Unknown,
    Yes,
};

/// The option BBOX, in degrees. With `west` above `east` it crosses longitude 180. What only
/// touches it meets it.
struct Window
{
    double west = 0, south = 0, east = 0, north = 0;

    /// By a box round all that a cell has, whichever way round the globe that goes.
    Meets byExtent(const std::optional<OGREnvelope> &extent) const;
    /// By what catalogues say of its files.
    Meets byListings(const CellFiles &cell) const;
    /// By its own coverage, exactly.
    Meets byCoverage(const Footprint &cell) const;
};

} // namespace s101
