#pragma once

#include "store/packing.h"

namespace s101
{

/// For ALL_TYPES: gives each type of a catalogue a group for each kind of geometry that it may
/// have, with no rows where there was none.
void addEmptyGroups(const Catalogue &catalogue, Groups &groups);

} // namespace s101
