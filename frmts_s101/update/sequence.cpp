#include "update/sequence.h"

#include "base/checks.h"
#include "base/text.h"
#include "records/sniff.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace s101
{
namespace
{

/// Only where both dates are whole can one be called earlier.
bool issuedBefore(const Issue &a, const Issue &b)
{
    const std::string &first = a.id.referenceDate, &second = b.id.referenceDate;
    return first.size() == 8 && second.size() == 8 && allDigits(first) && allDigits(second) &&
           first < second;
}

/// The updates of an earlier edition are no loss if they lie with that edition's base, or
/// predate the new one. Otherwise someone expects them to apply.
bool isSuperseded(const Issue &update, const Issue &base, const std::vector<Issue> &issues)
{
    if (update.id.edition >= base.id.edition)
        return false;
    const bool apart = folderOf(update.source.path) != folderOf(base.source.path);
    return (apart && issuedBefore(update, base)) ||
           std::any_of(issues.begin(), issues.end(),
                       [&](const Issue &issue)
                       { return issue.id.isBase() && issue.id.edition == update.id.edition; });
}

std::string laterOnes(std::size_t count)
{
    return count == 0 ? "" : ", nor the " + std::to_string(count) + " after it";
}

/// Of several copies of an update, a readable one made for the base's edition of S-101.
bool isBetterCopy(const Issue &candidate, const Issue &held, const Issue &base)
{
    const auto rank = [&](const Issue &issue)
    {
        return std::tuple(issue.fault.empty(),
                          issue.id.productVersion() == base.id.productVersion(),
                          folderOf(issue.source.path) == folderOf(base.source.path));
    };
    return rank(candidate) > rank(held);
}

} // namespace

int Issue::number() const
{
    const int extension = std::max(extensionNumber(source.path), 0);
    // A re-issue may say only by its name which update it includes.
    return id.update > 0 || (id.update == 0 && id.isBase()) ? id.update : extension;
}

void reportRejected(const Issue &update, const std::string &reason, std::size_t later,
                    Findings &findings)
{
    const int number = update.number();
    findings.report(checks::updateRejected, update.source.path,
                    "update " + std::to_string(number) + " is rejected and not applied" +
                        laterOnes(later) + ", so the chart is outdated: " + reason);
}

Sequence arrange(const Issue &base, const std::vector<Issue> &issues, std::optional<int> last,
                 Findings &findings)
{
    Sequence sequence;
    sequence.base = &base;
    std::map<int, const Issue *> updates;
    for (const Issue &issue : issues)
    {
        if (issue.id.isBase() || (last && issue.number() > *last))
            continue;
        if (issue.id.cancels() && issue.fault.empty())
        {
            // A name can come back into use after its cancellation.
            const bool apart = folderOf(issue.source.path) != folderOf(base.source.path);
            if (!(apart && issuedBefore(issue, base)))
                sequence.cancellation = &issue;
        }
        else if (issue.id.edition > 0 && base.id.edition >= 0 &&
                 issue.id.edition != base.id.edition)
        {
            if (isSuperseded(issue, base, issues))
                continue;
            sequence.outdated = true;
            findings.report(checks::updateOtherEdition, issue.source.path,
                            "update " + std::to_string(issue.number()) + " is for edition " +
                                std::to_string(issue.id.edition) + ", but the base is edition " +
                                std::to_string(base.id.edition) +
                                "; it is not applied, and the chart may be outdated");
        }
        else if (issue.number() > base.number() || issue.number() == 0)
        {
            const Issue *&held = updates[issue.number()];
            if (!held || isBetterCopy(issue, *held, base))
                held = &issue;
        }
    }
    if (sequence.cancellation)
        return sequence;

    int expected = base.number() + 1;
    for (const auto &[number, update] : updates)
    {
        const std::size_t later = updates.size() - sequence.updates.size() - 1;
        if (number > expected)
            findings.report(checks::updateMissing, update->source.path,
                            "update " + std::to_string(expected) + " is missing, so update " +
                                std::to_string(number) + " is out of sequence and not applied" +
                                laterOnes(later) + ", and the chart is outdated");
        else if (number < expected || !update->fault.empty())
            reportRejected(*update, number < expected ? "it has no number" : update->fault, later,
                           findings);
        else
        {
            sequence.updates.push_back(update);
            ++expected;
            continue;
        }
        sequence.outdated = true;
        break;
    }
    return sequence;
}

} // namespace s101
