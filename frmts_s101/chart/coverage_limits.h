#pragma once

#include "geometry/outlines.h"

namespace s101
{

/// A place where the DataCoverage of one state of a cell has a limit that the other lacks, which no
/// update may bring about (clause 4.5.2). A vertex that is added on an edge moves no limit.
std::optional<Vertex> movedLimit(const Outlines &before, const Outlines &after);

} // namespace s101
