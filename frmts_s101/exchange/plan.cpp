#include "exchange/plan.h"

#include "base/checks.h"
#include "base/text.h"
#include "exchange/file_names.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace s101
{
namespace
{

using Files = std::vector<const ChartFile *>;

/// Only where both dates are whole can one be called earlier.
bool datedBefore(const ChartFile &a, const ChartFile &b)
{
    const std::string &first = a.id.referenceDate, &second = b.id.referenceDate;
    return first.size() == 8 && second.size() == 8 && allDigits(first) && allDigits(second) &&
           first < second;
}

bool sameProductEdition(const ChartFile &a, const ChartFile &b)
{
    return !a.identified || !b.identified || a.id.productVersion() == b.id.productVersion();
}

/// Producers give a cell a new date when they encode it again for another edition of S-101, so
/// dates order the files of one such edition only.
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

/// Takes the files one question at a time. Each step judges some of those that are still open.
class Planner
{
  public:
    Planner(const CellFiles &cell, const std::vector<ChartFile> &files, const UpdateChoice &choice)
        : m_cell(cell), m_files(files), m_choice(choice), m_judged(files.size())
    {
        m_plan.verdicts.resize(files.size());
        for (const ChartFile &file : files)
            if (file.entry == cell.given)
                m_given = &file;
    }

    Plan plan()
    {
        setCopiesAside();
        m_notices = open([](const ChartFile &file) { return file.id.cancels() && file.isSound(); });
        chooseBase();
        passOverUnwanted();
        findCancellation();
        if (m_plan.cancellation)
            judgeCancelled();
        else if (!m_plan.base)
            judgeWithoutBase();
        else
        {
            passOverOtherStates();
            followUpdates();
            judgeOtherBases();
            compareWithListings();
        }
        return std::move(m_plan);
    }

  private:
    std::size_t indexOf(const ChartFile &file) const
    {
        return static_cast<std::size_t>(&file - m_files.data());
    }

    template <class Test>
    Files open(Test test) const
    {
        Files found;
        for (const ChartFile &file : m_files)
            if (!m_judged[indexOf(file)] && test(file))
                found.push_back(&file);
        return found;
    }

    Files open() const
    {
        return open([](const ChartFile &) { return true; });
    }

    Files openBases() const
    {
        return open([](const ChartFile &file) { return file.id.isBase(); });
    }

    Files openUpdates() const
    {
        return open([](const ChartFile &file) { return !file.id.isBase(); });
    }

    void judge(const ChartFile &file, Verdict verdict)
    {
        m_judged[indexOf(file)] = true;
        m_plan.verdicts[indexOf(file)] = std::move(verdict);
    }

    void settle(const ChartFile &file, Outcome outcome, std::string reason)
    {
        judge(file, Verdict::settled(outcome, std::move(reason)));
    }

    /// The file is not used, and may hold a later state.
    void doubt(const ChartFile &file, const Check *check, std::string reason)
    {
        judge(file,
              {file.isSound() ? Outcome::Rejected : failureOf(file), std::move(reason), check});
    }

    /// A name can come back into use after its cancellation. This counts the uses before a file's.
    std::ptrdiff_t useOf(const ChartFile &file) const
    {
        return std::count_if(m_notices.begin(), m_notices.end(),
                             [&](const ChartFile *notice)
                             {
                                 return issuedBefore(*notice, file) ||
                                        (datedBefore(*notice, file) &&
                                         notice->id.productVersion() < file.id.productVersion());
                             });
    }

    /// Of files with the same bytes, and of their halves, the best one stays.
    void setCopiesAside()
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
            const auto whole =
                std::find_if(kept.begin(), kept.end(),
                             [&](const ChartFile *other)
                             {
                                 return file->identified &&
                                        (file->id.isBase() || file->number == other->number) &&
                                        (other->isSound() || !file->isSound()) &&
                                        file->isPartOf(*other);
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

    void settleAsCopy(const ChartFile &file, const ChartFile &whole)
    {
        settle(file, Outcome::Duplicate,
               (file.entry->missing    ? "it is not where it is listed, but is there as "
                : whole.isPartOf(file) ? "it is a copy of "
                                       : "it is an incomplete copy of ") +
                   whole.path());
    }

    /// The newest edition; within it, the latest issue that is not past the update asked for.
    void chooseBase()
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

    void passOverUnwanted()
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

    void findCancellation()
    {
        if (!m_choice.apply || (!m_plan.base && m_given))
            return;
        for (const ChartFile *notice : m_notices)
            if (!m_judged[indexOf(*notice)] &&
                (!m_plan.base || useOf(*notice) >= useOf(*m_plan.base)) &&
                (!m_plan.cancellation || datedBefore(*m_plan.cancellation, *notice)))
                m_plan.cancellation = notice;
    }

    void judgeCancelled()
    {
        const ChartFile &notice = *m_plan.cancellation;
        judge(notice, {Outcome::Used,
                       "the cell " + m_cell.name + " is cancelled, so its features are left out",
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

    void judgeWithoutBase()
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

    /// The updates of an earlier edition are no loss if they lie with that edition's base, or
    /// predate the new one. Otherwise someone expects them to apply.
    bool isOfEarlierEdition(const ChartFile &update) const
    {
        const ChartFile &base = *m_plan.base;
        const bool apart = liesApart(update, base);
        if (update.id.edition > base.id.edition ||
            (apart && update.identified && issuedBefore(base, update)))
            return false;
        return (apart && datedBefore(update, base)) ||
               std::any_of(m_files.begin(), m_files.end(),
                           [&](const ChartFile &file)
                           { return file.id.isBase() && file.id.edition == update.id.edition; });
    }

    /// A name that is used again starts again with edition 1.
    bool hasFirstEdition() const
    {
        return std::any_of(m_files.begin(), m_files.end(),
                           [](const ChartFile &file)
                           { return file.id.isBase() && file.id.edition == 1; });
    }

    /// Leaves open only the updates that claim to follow the base.
    void passOverOtherStates()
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
                settle(*file, Outcome::Superseded,
                       "it is of a cancelled cell that had the same name");
            else if (file->id.cancels())
                doubt(*file, &checks::updateRejected,
                      "this cancellation is rejected, so the chart may be outdated: " +
                          file->fault);
            else if (otherEdition && isOfEarlierEdition(*file))
                settle(*file, Outcome::Superseded, "it is for an earlier edition");
            else if (otherEdition)
                doubt(*file, &checks::updateOtherEdition,
                      updateOf(*file) + " is for edition " + std::to_string(file->id.edition) +
                          ", but the base is edition " + std::to_string(base.id.edition) +
                          notApplied);
            else if (included && file->identified && issuedBefore(base, *file) &&
                     (base.numberedByName || liesApart(*file, base)))
                doubt(*file, &checks::fileConflict,
                      updateOf(*file) + " is dated after " + nameOf(base) +
                          ", which should include it" + notApplied);
            else if (included)
                settle(*file, Outcome::Superseded, "the re-issue " + nameOf(base) + " includes it");
        }
    }

    void followUpdates()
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
                           updateOf(*files.front()) + " is out of sequence and not applied" +
                           others + ", and the chart is outdated");
            else
                takeUpdate(files, others);
        }
    }

    int reached() const { return m_plan.base->number + static_cast<int>(m_plan.updates.size()); }

    void reject(const ChartFile &file, const std::string &others, const std::string &why)
    {
        doubt(file, &checks::updateRejected,
              updateOf(file) + (file.stored ? " is rejected and not applied" : " is not applied") +
                  others + ", so the chart is outdated: " + why);
    }

    void stopAt(const Files &files, const Check *check, const std::string &reason)
    {
        m_plan.obstacle = files.front();
        for (const ChartFile *file : files)
            doubt(*file, file == files.front() ? check : nullptr, reason);
    }

    /// Why a file cannot be the next update, if so.
    std::string objectionTo(const ChartFile &update) const
    {
        const ChartFile &base = *m_plan.base;
        return update.isSound() && issuedBefore(update, base)
                   ? "it is dated " + update.id.referenceDate + ", before its base of " +
                         base.id.referenceDate +
                         ", and so seems to be for an earlier cell of this name"
                   : update.fault;
    }

    /// From the different files that have the next number.
    void takeUpdate(const Files &files, const std::string &others)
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
                   "there are different files for " + updateOf(best) + ", so none is applied" +
                       others + ", and the chart is outdated");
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
                doubt(*file, nullptr,
                      file->isSound() ? updateOf(*file) + " is in doubt" : file->fault);
            else if (file->entry->missing || (!file->identified && file->isPartOf(best)))
                settleAsCopy(*file, best);
            else if (file->isSound() && !sameProductEdition(*file, best))
                settle(*file, Outcome::Ignored, "it is made for another edition of S-101");
            else
                doubt(*file, &checks::fileConflict,
                      best.path() + " is applied as " + updateOf(best) +
                          ", and may be outdated by this file, which cannot be used: " +
                          (objectionTo(*file).empty() ? "its signature is invalid"
                                                      : objectionTo(*file)));
    }

    /// A base that is not used may be the very one that should have been.
    void judgeOtherBases()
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
                          ", which is read, though both claim to be edition " +
                          base.id.editionText);
            else if (!which.empty() && m_choice.apply)
                doubt(*file, &checks::updateOtherEdition,
                      "edition " + base.id.editionText +
                          " is read, and may be outdated by this file, " + which);
            else if (!which.empty() || (sameEdition && file->number > reached()))
                settle(*file, Outcome::Ignored, "the option UPDATES leaves it out");
            else if (sameIssue && (file->entry->missing || file->isPartOf(base)))
                settleAsCopy(*file, base);
            else if (sameIssue && !file->isSound())
                judge(*file, {failureOf(*file),
                              base.path() + " is read in place of this file: " + file->fault,
                              &checks::fileMissing, false});
            else
                settle(*file, Outcome::Superseded, base.path() + " takes its place");
        }
    }

    /// As when a newer delivery was unpacked over an older one, and existing files were skipped.
    void compareWithListings()
    {
        for (const ChartFile &file : m_files)
            if (m_plan.verdicts[indexOf(file)].outcome == Outcome::Used &&
                file.predatesItsListing())
                judge(file, {Outcome::Used,
                             "it is dated " + file.id.referenceDate +
                                 ", but its catalogue lists a later file of " +
                                 file.entry->listing->issueDate +
                                 " under this name, so the chart may be outdated",
                             &checks::updateOtherEdition});
    }

    /// How a base that is not used may be later than what is; empty if it cannot be.
    std::string laterStateIn(const ChartFile &file) const
    {
        const ChartFile &base = *m_plan.base;
        const ChartFile &last = m_plan.updates.empty() ? base : *m_plan.updates.back();
        const bool wanted = file.number <= m_choice.last.value_or(file.number);
        const bool laterEdition = file.id.edition > base.id.edition;
        const bool laterIssue = file.id.edition == base.id.edition && file.number > reached();
        const bool laterCell =
            useOf(file) > useOf(base) ||
            (issuedBefore(base, file) && (file.id.edition < base.id.edition ||
                                          (file.identified && wanted && issuedBefore(last, file) &&
                                           file.number <= base.number)));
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
        return unknown || listedLater || foreign || laterEdition || (laterIssue && wanted) ||
                       laterCell
                   ? "which cannot be used: " + file.fault
                   : "";
    }

    const CellFiles &m_cell;
    const std::vector<ChartFile> &m_files;
    const UpdateChoice &m_choice;
    std::vector<bool> m_judged;
    const ChartFile *m_given = nullptr;
    Files m_notices; ///< the cancellations that count
    Plan m_plan;
};

} // namespace

Plan planChart(const CellFiles &cell, const std::vector<ChartFile> &files,
               const UpdateChoice &choice)
{
    return Planner(cell, files, choice).plan();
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
