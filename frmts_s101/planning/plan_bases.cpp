#include "planning/planner.h"

#include "base/checks.h"
#include "base/text.h"

#include <algorithm>
#include <tuple>

namespace s101::planning
{

// The newest edition; within it, the latest issue that is not past the update asked for.
void Planner::chooseBase()
{
    const ChartFile *given = m_given && m_given->id.isBase() ? m_given : nullptr;
    const auto rank = [&](const ChartFile &file)
    {
        const bool inReach = file.number <= m_choice.last.value_or(file.number);
        return std::tuple(useOf(file), file.id.edition, inReach,
                          inReach ? file.number : -file.number, &file == given,
                          file.id.productVersion(), file.id.referenceDate, file.isSigned());
    };
    const auto isEligible = [&](const ChartFile &file)
    {
        return !given || &file == given ||
               (given->isSound() && m_choice.apply && file.id.edition == given->id.edition &&
                useOf(file) == useOf(*given));
    };
    for (const ChartFile *file : openBases())
        if (file->isSound() && isEligible(*file) &&
            (!m_plan.base || rank(*file) > rank(*m_plan.base)))
            m_plan.base = file;
    if (m_plan.base)
        settle(*m_plan.base, Outcome::Used, "it is the base of the chart");
}

void Planner::judgeWithoutBase()
{
    const Files bases = openBases(), all = open();
    const bool givenIsBase = std::find(bases.begin(), bases.end(), m_given) != bases.end();
    m_plan.obstacle = givenIsBase      ? m_given
                      : !bases.empty() ? bases.front()
                      : m_given        ? m_given
                      : !all.empty()   ? all.front()
                                       : &m_files.front();
    for (const ChartFile *file : all)
        doubt(*file, nullptr,
              !file->isSound() ? file->fault
              : bases.empty()  ? "it is an update, and its base cell " + m_cell.name +
                                    ".000 is missing. Put that beside it, or open a folder "
                                    "that holds both"
                              : "the base " + nameOf(*m_plan.obstacle) + " cannot be used");
}

// A base that is not used may be the very one that should have been.
void Planner::judgeOtherBases()
{
    const ChartFile &base = *m_plan.base;
    for (const ChartFile *file : openBases())
    {
        const bool dated = file->id.referenceDate.size() == 8;
        const bool sameEdition = file->id.edition == base.id.edition;
        const bool sameIssue = sameEdition && file->number == base.number;
        const std::string which = laterStateIn(*file);
        if (dated && useOf(*file) < useOf(base))
            settle(*file, Outcome::Superseded, "it is a cancelled cell that had the same name");
        else if (sameIssue && file->isSound() && sameProductEdition(*file, base) &&
                 !datedBefore(*file, base) && &base != m_given)
            doubt(*file, &checks::fileConflict,
                  "it differs from " + base.path() +
                      ", which is read, though both claim to be edition " + base.id.editionText);
        else if (!which.empty() && m_choice.apply)
            doubt(*file, &checks::updateOtherEdition,
                  "edition " + base.id.editionText +
                      " is read, and may be outdated by this file, " + which);
        else if (!which.empty() || (sameEdition && file->number > reached()))
            settle(*file, Outcome::Ignored, "the option UPDATES leaves it out");
        else if (sameIssue && (file->entry->missing || file->isPartOf(base)))
            settleAsCopy(*file, base);
        else if (sameIssue && !file->isSound())
            judge(*file,
                  {failureOf(*file), base.path() + " is read in place of this file: " + file->fault,
                   &checks::fileMissing, false});
        else
            settle(*file, Outcome::Superseded, base.path() + " takes its place");
    }
}

// How a base that is not used may be later than what is; empty if it cannot be.
std::string Planner::laterStateIn(const ChartFile &file) const
{
    const ChartFile &base = *m_plan.base;
    const ChartFile &last = m_plan.updates.empty() ? base : *m_plan.updates.back();
    const bool wanted = file.number <= m_choice.last.value_or(file.number);
    const bool laterEdition = file.id.edition > base.id.edition;
    const bool laterIssue = file.id.edition == base.id.edition && file.number > reached();
    const bool laterCell =
        useOf(file) > useOf(base) ||
        (issuedBefore(base, file) &&
         (file.id.edition < base.id.edition ||
          (file.identified && wanted && issuedBefore(last, file) && file.number <= base.number)));
    if (file.isSound())
        return laterEdition ? "which is a later edition"
               : laterCell  ? "which has a later date"
                            : "";
    const bool unknown = file.id.edition < 0 && !datedBefore(file, base);
    const bool listedLater =
        file.entry->missing && wanted && issuedBefore(last, file) &&
        (!last.entry->listing || last.entry->listing->issueDate < file.id.referenceDate);
    const bool foreign =
        file.identified && !equalNoCase(stemOf(file.id.name), stemOf(base.id.name));
    return unknown || listedLater || foreign || laterEdition || (laterIssue && wanted) || laterCell
               ? "which cannot be used: " + file.fault
               : "";
}

} // namespace s101::planning
