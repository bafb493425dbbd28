#pragma once

#include "model/inserter.h"

namespace s101
{

/// Applies the fields of a modifying entry to its record (S-100 10a-5.2, 10a-7.2 and 10a-7.3).
/// Throws Error if one addresses what is not there.
void editRecord(Cell &cell, Record &record, const Entry &entry, Inserter &inserter);

} // namespace s101
