#pragma once

#include "records/source.h"
#include "writing/assembly.h"

namespace s101::writing
{

/// Reads a file that is about to be written, checks it as VALIDATE does, and tells of its faults.
/// Of an update, those that its base has already are not told. Gives the chart that it makes.
/// Throws Error if that is not the one that was assembled.
std::unique_ptr<Chart> review(const Source &file, const Assembled &assembled, const Chart *base,
                              Findings &findings);

/// The part of that which tells of depths whose datum is not the one that the source gives them.
void checkDatums(const Chart &chart, const Assembled &assembled, const std::string &path,
                 Findings &findings);

} // namespace s101::writing
