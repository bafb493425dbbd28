#pragma once

#include "model/cell.h"
#include "update/sequence.h"

#include <functional>

namespace s101
{

/// One update that has been applied.
struct Step
{
    const Cell &before;
    const Cell &after;
    const Issue &update;
    const std::vector<RecordKey> &touched;
};

using StepObserver = std::function<void(const Step &)>;

/// Reads the base and applies the updates, each whole or not at all. One that fails is reported
/// and taken out of the sequence with those after it. Throws Error if the base is unreadable.
Cell merge(Sequence &sequence, Findings &findings, const StepObserver &observer = {});

} // namespace s101
