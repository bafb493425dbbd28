#pragma once

#include "quilt/precedence.h"

namespace s101
{

/// False if a coverage is too detailed for a map at 1:`scale`.
bool suits(const CoveredArea &area, int scale);

/// For each cell, whether SCALE picks it at 1:`scale`. That is the loading rule of S-98 Appendix E
/// for a view of the whole world: from the band of the viewing scale up to the coarsest, each
/// coverage that adds to what is covered. An overlay covers nothing, and is picked wherever it
/// suits the scale or the chart under it is picked.
std::vector<bool> pickByScale(const Precedence &precedence, int scale);

} // namespace s101
