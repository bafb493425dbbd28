#pragma once

#include "planning/chart_file.h"

namespace s101
{

/// Reads the cell's own files, in their order, and then those that it borrows. It does not throw: a
/// file that cannot be read says so in its `fault`.
std::vector<ChartFile> readChartFiles(const CellFiles &cell, const Unpacker &unpacker);

} // namespace s101
