#include "exchange/loader.h"

#include "base/checks.h"
#include "base/text.h"
#include "exchange/folders.h"
#include "exchange/issues.h"

#include <algorithm>
#include <tuple>

namespace s101
{
namespace
{

class Loader
{
  public:
    Loader(const CellFiles &files, const Issues &issues, const Delivery &delivery,
           const LoadOptions &options, Findings &findings)
        : m_files(files), m_issues(issues), m_delivery(delivery), m_options(options),
          m_findings(findings)
    {
    }

    LoadedCell load(const UpdateObserver &observer)
    {
        const Issue *base = chooseBase();
        if (!base)
        {
            explainNoBase();
            return std::move(m_loaded);
        }
        Sequence sequence{base, {}};
        if (m_options.applyUpdates)
            sequence = arrange(*base, m_issues.all(), m_options.lastUpdate, m_findings);
        describe(*base);
        try
        {
            read(sequence, observer);
        }
        catch (const Error &error)
        {
            provenance().fault = error.what();
        }
        if (sequence.cancellation)
            cancel(*sequence.cancellation);
        return std::move(m_loaded);
    }

  private:
    Provenance &provenance() { return m_loaded.provenance; }

    const Issue *chooseBase() const
    {
        const Issue &first = m_issues.all().front();
        const Issue *given = m_files.firstIsGiven && first.id.isBase() ? &first : nullptr;
        if (given && (!given->fault.empty() || !m_options.applyUpdates))
            return given->fault.empty() ? given : nullptr;

        // The newest edition; within it, the latest issue that is not past the update asked for.
        const auto rank = [&](const Issue &issue)
        {
            const bool inReach = issue.number() <= m_options.lastUpdate.value_or(issue.number());
            return std::tuple(issue.id.edition, inReach, inReach ? issue.number() : -issue.number(),
                              &issue == given, issue.id.productVersion(), issue.id.referenceDate);
        };
        const Issue *best = nullptr;
        for (const Issue &issue : m_issues.all())
            if (issue.fault.empty() && issue.id.isBase() &&
                (!given || issue.id.edition == given->id.edition) &&
                (!best || rank(issue) > rank(*best)))
                best = &issue;
        return best;
    }

    void explainNoBase()
    {
        const std::vector<Issue> &all = m_issues.all();
        const auto base =
            std::find_if(all.begin(), all.end(), [](const Issue &i) { return i.id.isBase(); });
        const auto notice =
            std::find_if(all.begin(), all.end(),
                         [](const Issue &i) { return i.id.cancels() && i.fault.empty(); });
        const Issue &subject = base == all.end() ? all.front() : *base;
        describe(subject);
        provenance().fault = !subject.fault.empty()
                                 ? subject.fault
                                 : "it is an update, and its base cell " + m_files.name +
                                       ".000 is missing. Put that beside it, or open a folder "
                                       "that holds both";
        if (notice != all.end() && m_delivery.isSet() && m_options.applyUpdates)
            cancel(*notice);
    }

    void describe(const Issue &base)
    {
        provenance().base = m_issues.fileOf(base);
        provenance().id = base.id;
        provenance().baseDate = base.id.referenceDate;
        provenance().updateNumber = base.number();
        provenance().openedByUpdate = m_files.firstIsGiven && !m_issues.all().front().id.isBase();
        account(base);
    }

    /// Notes what is known of a file that goes into the result.
    void account(const Issue &issue)
    {
        const auto lower = [](std::optional<Trust> &worst, std::optional<Trust> trust) {
            worst = worst && trust ? std::min(*worst, *trust) : worst ? worst : trust;
        };
        const Vault::Content &content = m_issues.contentOf(issue);
        const ExchangeCatalogue *catalogue = m_issues.fileOf(issue).catalogue;
        lower(provenance().signature, content.trust);
        lower(provenance().catalogueSignature, catalogue ? catalogue->trust : std::nullopt);
        if (issue.fault.empty())
            Vault::report(content, issue.source.path, m_findings);
        if (content.bytes && m_delivery.isSet())
            provenance().fingerprint =
                provenance().fingerprint * 31 + std::hash<std::string>()(*content.bytes);
    }

    void read(Sequence &sequence, const UpdateObserver &observer)
    {
        const Catalogue &catalogue = chooseCatalogue(*sequence.base);
        const bool lenient = !m_options.catalogue;
        Findings unwanted;
        Findings &findings = sequence.cancellation ? unwanted : m_findings;
        if (sequence.cancellation)
            sequence.updates.clear();
        // An altered update may well be rejected, and its signature is then the better explanation.
        for (const Issue *update : sequence.updates)
            account(*update);

        StepObserver onStep;
        if (observer)
            onStep = [&](const Step &step) { observer(step, catalogue, lenient); };
        m_loaded.chart = std::make_unique<Chart>(merge(sequence, findings, onStep), catalogue,
                                                 lenient, findings);

        provenance().id = m_loaded.chart->cell.header.id;
        provenance().catalogue = &catalogue;
        provenance().framing = m_loaded.chart->cell.framing;
        provenance().updateNumber += static_cast<int>(sequence.updates.size());
        const bool newerBase = !sequence.cancellation && reportNewerBases(*sequence.base);
        provenance().status = sequence.outdated || newerBase ? Status::Outdated : Status::Valid;

        const int reached = provenance().updateNumber,
                  wanted = m_options.lastUpdate.value_or(reached);
        if (reached > wanted || (reached < wanted && !sequence.outdated && !m_delivery.isSet()))
            findings.report(
                checks::updateUnreachable, sequence.base->source.path,
                "it is given as it stood after update " + std::to_string(reached) + ", not " +
                    std::to_string(wanted) + ", because " +
                    (reached > wanted ? "its base already includes that" : "there is none later"));
    }

    /// A base that could not be used may be the very one that should have been.
    bool reportNewerBases(const Issue &used)
    {
        bool any = false;
        for (const Issue &issue : m_issues.all())
        {
            const bool unknown = issue.id.edition < 0 && !m_issues.fileOf(issue).missing;
            const bool newer = std::pair(issue.id.edition, issue.number()) >
                               std::pair(used.id.edition, provenance().updateNumber);
            const bool passedOver =
                issue.fault.empty() ? issue.id.edition > used.id.edition : unknown || newer;
            if (!issue.id.isBase() || !passedOver || !m_options.applyUpdates)
                continue;
            any = true;
            m_findings.report(checks::updateOtherEdition, issue.source.path,
                              "edition " + used.id.editionText +
                                  " is read, and may be outdated by "
                                  "this file, " +
                                  (issue.fault.empty() ? "which is a later edition"
                                                       : "which cannot be used: " + issue.fault));
        }
        return any;
    }

    void cancel(const Issue &notice)
    {
        account(notice);
        provenance().status = Status::Cancelled;
        provenance().id.editionText = "0";
        provenance().id.referenceDate = notice.id.referenceDate;
        provenance().updateNumber = std::max(provenance().updateNumber, notice.number());
        m_findings.report(checks::cellCancelled, notice.source.path,
                          "the cell " + m_files.name +
                              " is cancelled, so its features are left out");
    }

    /// The user's; else one that came with the cell, or is for its edition; else a built-in one.
    const Catalogue &chooseCatalogue(const Issue &base) const
    {
        if (m_options.catalogue)
            return *m_options.catalogue;
        const builtin::Version edition = base.id.productVersion();
        const Catalogue *best = nullptr;
        int bestRank = 0;
        for (const auto &[scope, catalogue] : m_delivery.featureCatalogues)
        {
            const builtin::Version version = parseVersion(catalogue->version);
            const int rank = (version[0] == edition[0] && version[1] == edition[1] ? 2 : 0) +
                             (isWithin(base.source.path, scope) ? 1 : 0);
            if (rank > bestRank)
            {
                best = catalogue.get();
                bestRank = rank;
            }
        }
        return best ? *best : builtin::nearest(edition);
    }

    const CellFiles &m_files;
    const Issues &m_issues;
    const Delivery &m_delivery;
    const LoadOptions &m_options;
    Findings &m_findings;
    LoadedCell m_loaded;
};

} // namespace

const char *nameOf(Status status)
{
    constexpr const char *names[] = {"VALID", "OUTDATED", "CANCELLED", "UNREADABLE"};
    return names[static_cast<int>(status)];
}

std::optional<LoadedCell> loadCell(const CellFiles &files, const Delivery &delivery,
                                   const Vault &vault, const LoadOptions &options,
                                   Findings &findings, const UpdateObserver &observer)
{
    const Issues issues(files, vault, options.framing, findings);
    if (issues.all().empty())
        return std::nullopt;
    return Loader(files, issues, delivery, options, findings).load(observer);
}

} // namespace s101
