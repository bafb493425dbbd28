#pragma once

#include "model/cell.h"

namespace s101
{

/// By their places: the features, the records in `alsoWanted`, and all the spatial records that
/// these are made of.
std::vector<bool> usedRecords(const Cell &cell, const std::vector<RecordKey> &alsoWanted = {});

/// The spatial records that no feature uses, directly or through others.
std::vector<RecordKey> unusedRecords(const Cell &cell);

/// The records in the order of Annex B: by kind and then by id, but each after those that it refers
/// to, unless they refer to each other.
std::vector<const Record *> inFileOrder(const Cell &cell);

} // namespace s101
