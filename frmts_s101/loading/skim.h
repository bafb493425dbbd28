#pragma once

#include "discovery/unpacker.h"
#include "planning/grouping.h"

#include "ogr_core.h"

namespace s101
{

/// A box round every coordinate in a cell's files, in degrees. It steps from record to record and
/// decodes none, which takes a small part of the time of loading. Nothing if any file is missing,
/// cut or in doubt.
std::optional<OGREnvelope> skimExtent(const CellFiles &cell, const Unpacker &unpacker);

} // namespace s101
