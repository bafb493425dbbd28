#pragma once

#include "base/findings.h"
#include "records/header.h"
#include "records/source.h"

#include <optional>

namespace s101
{

/// A file of one cell, with what it says it is.
struct Issue
{
    Source source;
    Identification id;
    /// Why it cannot be read, if so. Its name and its catalogue then stand in for `id`.
    std::string fault;

    /// The update that it is, or for a base the last one that it includes.
    int number() const;
};

/// Which of a cell's files make up its current state, and in what order (clause 11.3).
struct Sequence
{
    const Issue *base = nullptr;
    std::vector<const Issue *> updates;
    const Issue *cancellation = nullptr;
    /// Whether there is, or should be, a newer file that cannot be used.
    bool outdated = false;
};

/// Follows a base with its updates, no further than update `last`, and reports any that is
/// missing, unreadable or of another edition.
Sequence arrange(const Issue &base, const std::vector<Issue> &issues, std::optional<int> last,
                 Findings &findings);

/// Reports that an update is not applied, nor the `later` ones that depend on it.
void reportRejected(const Issue &update, const std::string &reason, std::size_t later,
                    Findings &findings);

} // namespace s101
