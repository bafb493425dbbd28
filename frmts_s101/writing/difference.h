#pragma once

#include "catalogue/catalogue.h"
#include "model/cell.h"

namespace s101::writing
{

/// The entries that turn one cell into another: the reverse of Updater. Records are paired by their
/// keys, and `is` must have all the names of `was` under the same ids. Another spelling of a value
/// is no difference. Throws Error for what no update can say.
std::vector<Entry> difference(const Cell &was, const Cell &is, const Catalogue &catalogue);

} // namespace s101::writing
