#pragma once

#include "base/findings.h"

namespace s101
{

/// What was done with a file, as the table Files names it.
enum class Outcome
{
    Used,
    Superseded,
    Duplicate,
    Ignored,
    Rejected,
    Missing,
    Unreadable,
};

/// In upper case, for the table Files.
constexpr const char *nameOf(Outcome outcome)
{
    constexpr const char *names[] = {"USED",     "SUPERSEDED", "DUPLICATE", "IGNORED",
                                     "REJECTED", "MISSING",    "UNREADABLE"};
    return names[static_cast<int>(outcome)];
}

/// What became of a file. One that nothing has judged counts against the status.
struct Verdict
{
    Outcome outcome = Outcome::Rejected;
    /// A clause that can follow the file's name in a message.
    std::string reason = "it could not be accounted for";
    /// The warning to give. Null if none is due, or if that of another file names this one.
    const Check *check = nullptr;
    /// Whether the file may hold a later state of a chart than the one that is given.
    bool outdates = true;

    /// One that needs no warning, and leaves the status as it is.
    static Verdict settled(Outcome outcome, std::string reason)
    {
        return {outcome, std::move(reason), nullptr, false};
    }
};

} // namespace s101
