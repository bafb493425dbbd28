#pragma once

#include "writing/sketch.h"

namespace s101::writing
{

/// Decides which of a row's nulls are unknown values, and adds those to its attributes: the ones
/// that it must have, and the ones that `former`, a record of `base`, has as unknown.
void settleNulls(SketchRow &row, const Cell *base, const Record *former);

} // namespace s101::writing
