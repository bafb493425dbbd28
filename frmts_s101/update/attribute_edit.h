#pragma once

#include "model/cell.h"

namespace s101
{

/// Runs the rows of an update's attribute field on a tree of the cell (S-100 10a-5.1), and gives
/// the new tree. Throws Error if a row addresses what is not there.
/// `ifWrong` is the number of the IHO's check that such a row fails.
Range<Attribute> editAttributes(Cell &cell, Range<Attribute> tree, Span<AttributeRow> rows,
                                const char *ifWrong);

} // namespace s101
