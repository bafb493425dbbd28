#pragma once

#include "geometry/sounding_datums.h"
#include "store/rows.h"

namespace s101
{

/// Writes the depth datums of a feature's points as the two parts of a stored row.
void packDatums(const SoundingDatums &datums, const Outlines &outlines, const Record &record,
                ByteWriter &names, ByteWriter &byPoint);

/// Writes the same for a row that keeps only some of its points.
void keepDatums(const StoredRow &row, const std::vector<std::size_t> &points, ByteWriter &names,
                ByteWriter &byPoint);

/// The text for one point of a row, or for all. It is empty if the one datum is unknown.
std::string datumsOf(const StoredRow &row, std::optional<std::size_t> point);

} // namespace s101
