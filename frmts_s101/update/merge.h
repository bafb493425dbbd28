#pragma once

#include "model/cell.h"
#include "records/source.h"

#include <functional>

namespace s101
{

/// An update file with what it says of itself.
struct Update
{
    Source source;
    const Identification &id;
    int number;
};

/// One update that has been applied.
struct Step
{
    const Cell &before;
    const Cell &after;
    const Update &update;
    /// Null for converted cells, whose records do not keep their places.
    const std::vector<RecordKey> *touched;
};

using StepObserver = std::function<void(const Step &)>;

/// An update that cannot be applied.
class UpdateError : public Error
{
  public:
    /// `place` is that of the update among those given.
    UpdateError(const Error &cause, std::size_t place) : Error(cause), index(place) {}

    std::size_t index; ///< among those given
};

/// Reads the base and applies the updates. Throws UpdateError for the first that fails, and Error
/// if the base is unreadable. No cell is then left, so an update applies whole or not at all.
Cell merge(const Source &base, const std::vector<Update> &updates, Findings &findings,
           const StepObserver &observer = {});

} // namespace s101
