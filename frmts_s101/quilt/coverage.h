#pragma once

#include "geometry/shapes.h"
#include "loading/loader.h"

namespace s101
{

/// One of a cell's coverages, kept while the cell itself is not.
struct CoveredArea : ScaleRange
{
    std::string packed; ///< empty if it has no geometry
};

using Coverage = std::vector<CoveredArea>;

/// From the cell's DataCoverage features, or else from its exchange catalogue.
Coverage coverageOf(const LoadedCell &cell);

/// All of it as one MultiPolygon, or null.
Shape outlineOf(const Coverage &coverage);

/// The cells that the loading rule of S-98 Appendix E picks for a view of the whole world: from the
/// band of the viewing scale up to the coarsest, each coverage that adds to what is covered.
std::vector<bool> pickByScale(const std::vector<Coverage> &cells, int scale);

} // namespace s101
