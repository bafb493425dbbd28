#pragma once

#include "chart/chart.h"

#include <set>

namespace s101
{

/// Looks for what is wrong with a chart beyond what reading it has found. `supportFiles` are the
/// upper-case names of the files that came with it.
void validate(const Chart &chart, const std::set<std::string> &supportFiles, Findings &findings);

/// A place to zoom to for a record, even one whose geometry cannot be built.
std::optional<Vertex> locate(const Cell &cell, RecordKey key);

} // namespace s101
