#pragma once

#include "portfolio/cell_entry.h"
#include "store/packing.h"

namespace s101
{

/// Takes from the rows of each cell what lies under a more detailed cell. A row that does not
/// reach under one stays as it is.
void quilt(const std::vector<CellEntry> &cells, Groups &groups, Store &store, std::size_t threads,
           Findings &findings);

} // namespace s101
