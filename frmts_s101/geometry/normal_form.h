#pragma once

#include <string>
#include <string_view>

namespace s101
{

/// Bytes that are equal for two packed geometries if they differ only in how they are encoded: in
/// the order of their points, parts and holes, where a ring starts and which way it runs, where a
/// line is broken into curves, and in repeated vertices. The direction of a line counts. The
/// geometry must be that of a feature, and on the grid.
std::string normalFormOf(std::string_view packed);

} // namespace s101
