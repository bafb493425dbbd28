#pragma once

#include "geometry/outlines.h"

namespace s101::writing
{

/// A sound feature of the stock, and the place in the cell of the same feature with new links.
using ChangedFeature = std::pair<const Record *, std::uint32_t>;
/// By the id of a new curve: that of a curve of the stock with which it has an edge in common.
using Ancestors = std::unordered_map<std::uint32_t, std::uint32_t>;

/// Lets the new spatial records of some features inherit from those that they replace: their masks,
/// and the ids of those that nothing uses any more. See buildTopology() for `orphans`.
void succeed(const Outlines &stock, const std::vector<RecordKey> &orphans,
             const std::vector<ChangedFeature> &features, const Ancestors &ancestors, Cell &cell);

} // namespace s101::writing
