#pragma once

#include "planning/plan.h"

/// What the parts of planChart() share.
namespace s101::planning
{

using Files = std::vector<const ChartFile *>;

/// Only where both dates are whole can one be called earlier.
bool datedBefore(const ChartFile &a, const ChartFile &b);
/// Whether both are encoded for one edition of S-101.
bool sameProductEdition(const ChartFile &a, const ChartFile &b);
/// Producers give a cell a new date when they encode it again for another edition of S-101, so
/// dates order the files of one such edition only.
bool issuedBefore(const ChartFile &a, const ChartFile &b);
/// Whether they lie in different folders.
bool liesApart(const ChartFile &a, const ChartFile &b);
/// These two are for messages.
std::string nameOf(const ChartFile &file);
std::string updateOf(const ChartFile &file);
/// The outcome of a file that is not sound.
Outcome failureOf(const ChartFile &file);

/// Takes the files one question at a time. Each step judges some of those that are still open.
class Planner
{
  public:
    /// All three must outlive it.
    Planner(const CellFiles &cell, const std::vector<ChartFile> &files, const UpdateChoice &choice)
        : m_cell(cell), m_files(files), m_choice(choice), m_judged(files.size())
    {
        m_plan.verdicts.resize(files.size());
        for (const ChartFile &file : files)
            if (file.entry == cell.given)
                m_given = &file;
    }

    /// Call it once.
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

    // Copies and cancellations: plan.cpp
    std::ptrdiff_t useOf(const ChartFile &file) const;
    void setCopiesAside();
    void settleAsCopy(const ChartFile &file, const ChartFile &whole);
    void passOverUnwanted();
    void findCancellation();
    void judgeCancelled();
    void compareWithListings();
    bool standsInForListed(const ChartFile &file) const;

    // plan_bases.cpp
    void chooseBase();
    void judgeWithoutBase();
    void judgeOtherBases();
    std::string laterStateIn(const ChartFile &file) const;

    // plan_updates.cpp
    bool isOfEarlierEdition(const ChartFile &update) const;
    bool hasFirstEdition() const;
    void passOverOtherStates();
    void followUpdates();
    int reached() const;
    void reject(const ChartFile &file, const std::string &others, const std::string &why);
    void stopAt(const Files &files, const Check *check, const std::string &reason);
    std::string objectionTo(const ChartFile &update) const;
    void takeUpdate(const Files &files, const std::string &others);

    const CellFiles &m_cell;
    const std::vector<ChartFile> &m_files;
    const UpdateChoice &m_choice;
    std::vector<bool> m_judged;
    const ChartFile *m_given = nullptr;
    Files m_notices; ///< the cancellations that count
    Plan m_plan;
};

} // namespace s101::planning
