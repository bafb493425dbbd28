#pragma once

#include "quilt/precedence.h"
#include "store/packing.h"

namespace s101
{

/// Takes from the rows of each cell what lies under a more detailed cell, and from its depth areas
/// what lies under those of an overlay. Any other row stays as it is. The blocks' cells are those
/// of `precedence`. What cannot be cut is kept whole, and reported. Gives for each cell the ids of
/// the features that it has lost whole, in rising order.
std::vector<std::vector<std::uint32_t>> quilt(const Precedence &precedence, Groups &groups,
                                              Store &store, std::size_t threads,
                                              Findings &findings);

} // namespace s101
