#pragma once

#include "changes/changes.h"
#include "chart/chart.h"

namespace s101
{

/// The features that differ between two states of a cell, which need share no file or number. A
/// chart is null where the cell did not exist. Both must be of one edition of the catalogue. The
/// changes have no update number or date.
std::vector<Change> compareCharts(const Chart *earlier, const Chart *later, bool labels);

} // namespace s101
