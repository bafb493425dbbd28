#include "planning/planner.h"

#include "base/checks.h"
#include "base/file_names.h"
#include "base/text.h"

#include <algorithm>
#include <tuple>

namespace s101
{
namespace planning
{

bool datedBefore(const ChartFile &a, const ChartFile &b)
{
    const std::string &first = a.id.referenceDate, &second = b.id.referenceDate;
    return first.size() == 8 && second.size() == 8 && allDigits(first) && allDigits(second) &&
           first < second;
}

bool sameProductEdition(const ChartFile &a, const ChartFile &b)
{
    return !a.identified || !b.identified ||
           (a.id.productVersion() == b.id.productVersion() && a.id.isS57 == b.id.isS57);
}

bool issuedBefore(const ChartFile &a, const ChartFile &b)
{
    return datedBefore(a, b) && sameProductEdition(a, b);
}

bool liesApart(const ChartFile &a, const ChartFile &b)
{
    return folderOf(a.path()) != folderOf(b.path());
}

std::string nameOf(const ChartFile &file)
{
    return std::string(fileNameOf(file.path()));
}

std::string updateOf(const ChartFile &file)
{
    return "update " + std::to_string(file.number);
}

Outcome failureOf(const ChartFile &file)
{
    return file.entry->missing              ? Outcome::Missing
           : file.stored && file.identified ? Outcome::Rejected
                                            : Outcome::Unreadable;
}

// A name can come back into use after its cancellation. This counts the uses before a file's.
std::ptrdiff_t Planner::useOf(const ChartFile &file) const
{
    return std::count_if(m_notices.begin(), m_notices.end(),
                         [&](const ChartFile *notice)
                         {
                             return issuedBefore(*notice, file) ||
                                    (datedBefore(*notice, file) &&
                                     notice->id.productVersion() < file.id.productVersion());
                         });
}

// Of files with the same bytes, and of their halves, the best one stays.
void Planner::setCopiesAside()
{
    const auto rank = [&](const ChartFile *file)
    {
        const NumberedName name = splitName(file->path());
        const Bytes &bytes = file->content.bytes ? file->content.bytes : file->stored;
        return std::tuple(file->isSigned() && file->isSound(), bytes ? bytes->size() : 0,
                          file->isSound(), !file->numberedByName || file->entry->listing,
                          file == m_given, file->entry->listing != nullptr,
                          name.rest.empty() && isPlainName(name.stem));
    };
    Files ranked = open();
    if (ranked.size() < 2)
        return;
    std::stable_sort(ranked.begin(), ranked.end(),
                     [&](const ChartFile *a, const ChartFile *b) { return rank(a) > rank(b); });
    Files kept;
    for (const ChartFile *file : ranked)
    {
        // All files start alike, so half a file must show what it is.
        const auto whole = std::find_if(
            kept.begin(), kept.end(),
            [&](const ChartFile *other)
            {
                return file->identified && (file->id.isBase() || file->number == other->number) &&
                       (other->isSound() || !file->isSound()) && file->isPartOf(*other);
            });
        if (whole == kept.end())
            kept.push_back(file);
        else
        {
            settleAsCopy(*file, **whole);
            m_given = m_given == file ? *whole : m_given;
        }
    }
}

void Planner::settleAsCopy(const ChartFile &file, const ChartFile &whole)
{
    settle(file, Outcome::Duplicate,
           (file.entry->missing    ? "it is not where it is listed, but is there as "
            : whole.isPartOf(file) ? "it is a copy of "
                                   : "it is an incomplete copy of ") +
               whole.path());
}

void Planner::passOverUnwanted()
{
    for (const ChartFile *file : openUpdates())
        if (file->entry->missing && file->id.cancels() && !file->isSound())
            judge(*file, {Outcome::Rejected,
                          file->entry->catalogue->path + " cancels " + m_cell.name +
                              ", but is not trusted, so that is ignored",
                          &checks::signatureUntrusted, false});
        else if (m_plan.base &&
                 (!m_choice.apply || file->number > m_choice.last.value_or(file->number)))
            settle(*file, Outcome::Ignored, "the option UPDATES leaves it out");
}

void Planner::findCancellation()
{
    if (!m_choice.apply || (!m_plan.base && m_given))
        return;
    for (const ChartFile *notice : m_notices)
        if (!m_judged[indexOf(*notice)] &&
            (!m_plan.base || useOf(*notice) >= useOf(*m_plan.base)) &&
            (!m_plan.cancellation || datedBefore(*m_plan.cancellation, *notice)))
            m_plan.cancellation = notice;
}

void Planner::judgeCancelled()
{
    const ChartFile &notice = *m_plan.cancellation;
    judge(notice,
          {Outcome::Used, "the cell " + m_cell.name + " is cancelled, so its features are left out",
           &checks::cellCancelled, false});
    for (const ChartFile *file : open())
        if (useOf(*file) > useOf(notice) || (!file->identified && !file->entry->listing))
            doubt(*file, &checks::updateOtherEdition,
                  "the cancelled cell may have a successor of the same name in this file, " +
                      (file->isSound() ? "which is dated after the cancellation"
                                       : "which cannot be used: " + file->fault));
        else
            settle(*file, Outcome::Superseded, "the cell is cancelled by " + nameOf(notice));
}

// As when a newer delivery was unpacked over an older one, and existing files were skipped.
void Planner::compareWithListings()
{
    for (const ChartFile &file : m_files)
        if (m_plan.verdicts[indexOf(file)].outcome == Outcome::Used && file.predatesItsListing())
            judge(file, {Outcome::Used,
                         "it is dated " + file.id.referenceDate +
                             ", but its catalogue lists a later file" +
                             (file.entry->listing->issueDate.empty()
                                  ? ""
                                  : " of " + file.entry->listing->issueDate) +
                             " under this name, so the chart may be outdated",
                         &checks::updateOtherEdition});
        else if (m_plan.verdicts[indexOf(file)].outcome == Outcome::Superseded &&
                 standsInForListed(file))
            doubt(file, &checks::updateMissing,
                  "its catalogue lists " + updateOf(file) + " of edition " +
                      std::to_string(m_plan.base->id.edition) +
                      " under this name, but that is missing, and this is an older file, so the "
                      "chart is outdated");
}

// Whether an old update merely has the name of one that is listed for the base in use, and lacking.
bool Planner::standsInForListed(const ChartFile &file) const
{
    const ChartFile &base = *m_plan.base;
    const Listing *listing = file.entry->listing;
    if (!listing || !file.identified || file.id.isBase() || file.number <= reached())
        return false;
    if (listing->checksum)
        return !file.isSound() && file.entry->catalogue == base.entry->catalogue;
    if (listing->edition > 0)
        return listing->edition >= base.id.edition &&
               (listing->edition != file.id.edition ||
                listing->issueDate > compactDate(file.id.referenceDate));
    // A listing with no edition is for the base that its catalogue lists.
    const auto isOwnBase = [&](const ChartFile &other)
    {
        return other.id.isBase() && other.id.edition == file.id.edition &&
               other.entry->catalogue == file.entry->catalogue;
    };
    return file.entry->catalogue == base.entry->catalogue &&
           !(file.entry->isWhereListed && std::any_of(m_files.begin(), m_files.end(), isOwnBase));
}

} // namespace planning

Plan planChart(const CellFiles &cell, const std::vector<ChartFile> &files,
               const UpdateChoice &choice)
{
    return planning::Planner(cell, files, choice).plan();
}

Verdict judgeOther(const FileEntry &file)
{
    if (!file.fault.empty())
        return {file.faultCheck == &checks::fileOutside ? Outcome::Rejected : Outcome::Unreadable,
                (file.faultCheck == &checks::fileMissing ? "any charts in it are missed, because "
                                                         : "") +
                    file.fault,
                file.faultCheck, file.mayHideCharts};
    if (!file.use.empty())
        return Verdict::settled(Outcome::Used, file.use);
    if (file.missing)
        return Verdict::settled(Outcome::Ignored,
                                "it is listed and is not there, but the charts do not need it");
    return Verdict::settled(Outcome::Ignored, file.nature.empty() || file.listing
                                                  ? "the charts do not need it"
                                                  : file.nature);
}

} // namespace s101
