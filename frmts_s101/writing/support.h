#pragma once

#include "writing/cell_files.h"

namespace s101::writing
{

/// The support files that a set needs for these cells: all that they refer to, but for those that
/// the bases, if any, have with the same content. `date` is for those that have none of their own.
std::vector<SetFile> gatherSupportFiles(const std::vector<CellResult> &cells,
                                        const WriteOptions &options, const std::string &date,
                                        Bases *bases, Sketch &sketch);

} // namespace s101::writing
