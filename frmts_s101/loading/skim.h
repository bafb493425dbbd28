#pragma once

#include "chart/scales.h"
#include "planning/plan.h"

#include "ogr_core.h"

namespace s101
{

/// A box round every coordinate in a cell's files, in degrees. It steps from record to record and
/// decodes none, which takes a small part of the time of loading. Nothing if any file is missing,
/// cut or in doubt.
std::optional<OGREnvelope> skimExtent(const CellFiles &cell, const Unpacker &unpacker);

/// What skimming shows of a cell whose files raise no doubt.
struct Glance
{
    const FileEntry *base = nullptr;
    Identification id; ///< with the date of its last update
    OGREnvelope extent;
    /// Of its coverages. S-57 gives only an optimum scale.
    std::vector<ScaleRange> scales;
};

/// Nothing if the cell has to be loaded to know these: if planning has anything to say of its
/// files, if an update touches its coverage, or if it has no scale, or no land or sea.
std::optional<Glance> glanceAt(const CellFiles &cell, const Unpacker &unpacker,
                               const UpdateChoice &choice);

} // namespace s101
