#pragma once

#include "model/cell.h"

namespace s101::writing
{

/// Gives a new id to each record of `cell` that an update should replace, and not modify: a curve
/// that loses vertices, and an object that gets its first attribute. The standard allows both
/// changes, but GDAL's own driver refuses the whole chart for either.
void replaceUnmodifiable(const Cell &base, Cell &cell);

} // namespace s101::writing
