#include "planning/planner.h"

#include "base/checks.h"
#include "base/text.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace s101::planning
{

// The updates of an earlier edition are no loss if they predate the new base, as when that is
// unpacked over them, or lie with their own. Otherwise someone expects them to apply.
bool Planner::isOfEarlierEdition(const ChartFile &update) const
{
    const ChartFile &base = *m_plan.base;
    const bool apart = liesApart(update, base);
    if (update.id.edition > base.id.edition ||
        (apart && update.identified && issuedBefore(base, update)))
        return false;

    return datedBefore(update, base) ||
           std::any_of(m_files.begin(), m_files.end(),
                       [&](const ChartFile &file)
                       { return file.id.isBase() && file.id.edition == update.id.edition; });
}

// A name that is used again starts again with edition 1.
bool Planner::hasFirstEdition() const
{
    return std::any_of(m_files.begin(), m_files.end(),
                       [](const ChartFile &file)
                       { return file.id.isBase() && file.id.edition == 1; });
}

// Leaves open only the updates that claim to follow the base.
void Planner::passOverOtherStates()
{
    const ChartFile &base = *m_plan.base;
    for (const ChartFile *file : openUpdates())
    {
        const bool known = file->identified || file->entry->missing || file->id.edition >= 0;
        const bool otherEdition =
            file->id.edition > 0 && base.id.edition >= 0 && file->id.edition != base.id.edition;
        const bool included = known && file->number > 0 && file->number <= base.number;
        const std::string notApplied = "; it is not applied, and the chart may be outdated";
        if (file->id.cancels() && file->isSound() && base.id.edition > 1 &&
            !liesApart(*file, base) && !hasFirstEdition())
            doubt(*file, &checks::fileConflict,
                  "this cancellation is dated before " + nameOf(base) +
                      ", which is read, but may be meant for it");
        else if (file->id.referenceDate.size() == 8 && useOf(*file) < useOf(base))
            settle(*file, Outcome::Superseded, "it is of a cancelled cell that had the same name");
        else if (file->id.cancels())
            doubt(*file, &checks::updateRejected,
                  "this cancellation is rejected, so the chart may be outdated: " + file->fault);
        else if (otherEdition && isOfEarlierEdition(*file))
            settle(*file, Outcome::Superseded, "it is for an earlier edition");
        else if (otherEdition)
            doubt(*file, &checks::updateOtherEdition,
                  updateOf(*file) + " is for edition " + std::to_string(file->id.edition) +
                      ", but the base is edition " + std::to_string(base.id.edition) + notApplied);
        else if (included && file->identified && issuedBefore(base, *file) &&
                 (base.numberedByName || liesApart(*file, base)))
            doubt(*file, &checks::fileConflict,
                  updateOf(*file) + " is dated after " + nameOf(base) +
                      ", which should include it" + notApplied);
        else if (included)
            settle(*file, Outcome::Superseded, "the re-issue " + nameOf(base) + " includes it");
    }
}

void Planner::followUpdates()
{
    std::map<int, Files> byNumber;
    for (const ChartFile *file : openUpdates())
        byNumber[file->number].push_back(file);
    std::size_t later = byNumber.size();
    for (const auto &[number, files] : byNumber)
    {
        --later;
        const int expected = reached() + 1;
        const std::string others =
            later == 0 ? "" : ", nor the " + std::to_string(later) + " after it";
        if (number < expected)
            for (const ChartFile *file : files)
                reject(*file, "", file->isSound() ? "it has no number" : file->fault);
        else if (m_plan.obstacle)
            for (const ChartFile *file : files)
                doubt(*file, nullptr,
                      !file->isSound() ? file->fault
                                       : "it follows update " + std::to_string(expected) +
                                             ", which is not applied");
        else if (number > expected)
            stopAt(files, &checks::updateMissing,
                   "update " + std::to_string(expected) + " is missing, so " +
                       updateOf(*files.front()) + " is out of sequence and not applied" + others +
                       ", and the chart is outdated");
        else
            takeUpdate(files, others);
    }
}

int Planner::reached() const
{
    return m_plan.base->number + static_cast<int>(m_plan.updates.size());
}

void Planner::reject(const ChartFile &file, const std::string &others, const std::string &why)
{
    doubt(file, &checks::updateRejected,
          updateOf(file) + (file.stored ? " is rejected and not applied" : " is not applied") +
              others + ", so the chart is outdated: " + why);
}

void Planner::stopAt(const Files &files, const Check *check, const std::string &reason)
{
    m_plan.obstacle = files.front();
    for (const ChartFile *file : files)
        doubt(*file, file == files.front() ? check : nullptr, reason);
}

// Why a file cannot be the next update, if so.
std::string Planner::objectionTo(const ChartFile &update) const
{
    const ChartFile &base = *m_plan.base;
    return update.isSound() && issuedBefore(update, base)
               ? "it is dated " + update.id.referenceDate + ", before its base of " +
                     base.id.referenceDate + ", and so seems to be for an earlier cell of this name"
               : update.fault;
}

// From the different files that have the next number.
void Planner::takeUpdate(const Files &files, const std::string &others)
{
    const auto rank = [&](const ChartFile *file)
    {
        return std::tuple(objectionTo(*file).empty(), sameProductEdition(*file, *m_plan.base),
                          file->content.trust != Trust::Invalid);
    };
    const ChartFile &best = **std::max_element(files.begin(), files.end(),
                                               [&](const ChartFile *a, const ChartFile *b)
                                               { return rank(a) < rank(b); });
    Files rivals;
    std::copy_if(files.begin(), files.end(), std::back_inserter(rivals),
                 [&](const ChartFile *file) { return rank(file) == rank(&best); });
    const bool usable = objectionTo(best).empty();
    if (usable && rivals.size() > 1)
        stopAt(rivals, &checks::fileConflict,
               "there are different files for " + updateOf(best) + ", so none is applied" + others +
                   ", and the chart is outdated");
    else if (usable)
    {
        m_plan.updates.push_back(&best);
        settle(best, Outcome::Used, "it is applied as " + updateOf(best));
    }
    else
    {
        m_plan.obstacle = &best;
        reject(best, others, objectionTo(best));
    }

    for (const ChartFile *file : files)
        if (m_judged[indexOf(*file)])
            continue;
        else if (m_plan.obstacle)
            doubt(*file, nullptr, file->isSound() ? updateOf(*file) + " is in doubt" : file->fault);
        else if (file->entry->missing || (!file->identified && file->isPartOf(best)))
            settleAsCopy(*file, best);
        else if (file->isSound() && !sameProductEdition(*file, best))
            settle(*file, Outcome::Ignored, "it is made for another edition of S-101");
        else
            doubt(
                *file, &checks::fileConflict,
                best.path() + " is applied as " + updateOf(best) +
                    ", and may be outdated by this file, which cannot be used: " +
                    (objectionTo(*file).empty() ? "its signature is invalid" : objectionTo(*file)));
}

} // namespace s101::planning
