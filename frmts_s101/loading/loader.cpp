#include "loading/loader.h"

#include "base/checks.h"
#include "base/text.h"
#include "catalogue/builtin.h"
#include "loading/chart_files.h"
#include "loading/merging.h"

#include <algorithm>

namespace s101
{
namespace
{

class Loader
{
  public:
    Loader(const CellFiles &cell, std::vector<ChartFile> files, const Ledger &ledger,
           const LoadOptions &options, Findings &findings)
        : m_cell(cell), m_files(std::move(files)), m_ledger(ledger), m_options(options),
          m_findings(findings)
    {
    }

    LoadedCell load(const UpdateObserver &observer)
    {
        // That a file does not decode or apply is one more fact, with which to plan again.
        Findings decoding;
        do
        {
            m_plan = planChart(m_cell, m_files, m_options.updates);
            decoding = Findings(m_findings.validating());
        } while (m_plan.base && !carryOut(decoding));
        if (observer && !m_plan.updates.empty())
            observe(observer);

        describe();
        reportVerdicts();
        if (!m_plan.cancellation)
            m_findings.merge(decoding);
        doubtDamaged(decoding);
        conclude();
        if ((m_findings.validating() || m_options.keepsSources) && m_plan.base &&
            !m_plan.base->id.isS57)
            listSources();
        return std::move(m_loaded);
    }

  private:
    Provenance &provenance() { return m_loaded.provenance; }

    Verdict &verdictOn(const ChartFile &file)
    {
        return m_plan.verdicts[static_cast<std::size_t>(&file - m_files.data())];
    }

    Source sourceOf(const ChartFile &file) const
    {
        return {file.path(), file.content.bytes, m_options.framing, file.isSigned()};
    }

    Cell mergePlanned(Findings &findings, const StepObserver &onStep = {}) const
    {
        Reading reading{sourceOf(*m_plan.base), {}, m_plan.base->id.isS57, m_options.language};
        for (const ChartFile *update : m_plan.updates)
            reading.updates.push_back({sourceOf(*update), update->id, update->number});
        if (isUpgraded())
            reading.upgradeFrom = &catalogueOfFiles();
        return reading.read(findings, onStep);
    }

    bool isUpgraded() const
    {
        return m_options.asEdition2 && m_plan.base->id.productVersion()[0] == 1;
    }

    const Catalogue &chooseCatalogue() const
    {
        return isUpgraded() || m_plan.base->id.isS57 ? builtin::nearest({2, 0, 0})
                                                     : catalogueOfFiles();
    }

    /// False if a file fails, which it then says of itself.
    bool carryOut(Findings &findings)
    {
        try
        {
            m_loaded.chart = std::make_unique<Chart>(mergePlanned(findings), chooseCatalogue(),
                                                     !m_options.catalogue, findings);
            return true;
        }
        catch (const UpdateError &error)
        {
            blame(*m_plan.updates[error.index], error);
        }
        catch (const Error &error)
        {
            blame(*m_plan.base, error);
        }
        return false;
    }

    void blame(const ChartFile &culprit, const Error &error)
    {
        if (!error.s158.empty())
            m_findings.report(
                (&culprit == m_plan.base ? checks::fileRefused : checks::updateInstruction)
                    .as(error.s158),
                culprit.path(), error.record, std::string(firstSentence(error.what())));
        for (ChartFile &file : m_files)
            if (file.isSound() && (&file == &culprit || file.isPartOf(culprit)))
                file.fault = error.what();
    }

    /// A pass of its own, so that the observer hears of no plan that was given up.
    void observe(const UpdateObserver &observer) const
    {
        Findings alreadyFound;
        const Catalogue &catalogue = chooseCatalogue();
        mergePlanned(alreadyFound,
                     [&](const Step &step) { observer(step, catalogue, !m_options.catalogue); });
    }

    void listSources()
    {
        std::vector<const ChartFile *> files{m_plan.base};
        append<const ChartFile *>(files, m_plan.updates);
        for (const ChartFile *other : {m_plan.obstacle, m_plan.cancellation})
            if (other && other->identified && other->content.bytes && !other->id.isBase() &&
                !other->id.isS57 && std::count(files.begin(), files.end(), other) == 0)
                files.push_back(other);
        for (const ChartFile *file : files)
            m_loaded.sources.push_back(sourceOf(*file));
    }

    void describe()
    {
        const auto faultyBase = std::find_if(
            m_files.begin(), m_files.end(), [](const ChartFile &file) { return file.id.isBase(); });
        const ChartFile &subject = m_plan.base                   ? *m_plan.base
                                   : m_plan.obstacle             ? *m_plan.obstacle
                                   : faultyBase != m_files.end() ? *faultyBase
                                                                 : m_files.front();
        provenance().base = subject.entry;
        provenance().id = m_loaded.chart ? m_loaded.chart->cell.header.id : subject.id;
        provenance().baseDate = subject.id.referenceDate;
        provenance().updateNumber = subject.number + static_cast<int>(m_plan.updates.size());
        for (const ChartFile &file : m_files)
            provenance().openedByUpdate |= file.entry == m_cell.given && !file.id.isBase();
        if (m_loaded.chart)
        {
            provenance().catalogue = &chooseCatalogue();
            provenance().framing = m_loaded.chart->cell.framing;
            for (const Crs &crs : m_loaded.chart->cell.header.crs)
                if (crs.isVertical() && crs.axisType == Crs::depthAxis &&
                    provenance().depthDatum.empty())
                    provenance().depthDatum = crs.datum;
        }
        noteTrust(subject);
        for (const ChartFile *update : m_plan.updates)
            noteTrust(*update);
        // An altered update may well be rejected, and its signature is then the better explanation.
        if (m_plan.base && m_plan.obstacle && m_plan.obstacle->content.trust == Trust::Invalid)
            noteTrust(*m_plan.obstacle);
        if (const ChartFile *notice = m_plan.cancellation)
        {
            noteTrust(*notice);
            provenance().id.editionText = "0";
            provenance().id.referenceDate = notice->id.referenceDate;
            provenance().updateNumber = std::max(provenance().updateNumber, notice->number);
            for (const ChartFile &file : m_files)
                if (const Listing *listing = file.entry->listing;
                    listing && file.id.cancels() && !listing->replacements.empty() &&
                    (&file == notice || provenance().replacements.empty()))
                    provenance().replacements = listing->replacements;
        }
    }

    void noteTrust(const ChartFile &file)
    {
        std::optional<Trust> &worst = provenance().signature;
        if (const std::optional<Trust> trust = file.content.trust)
            worst = std::min(worst.value_or(*trust), *trust);
        if (const ExchangeCatalogue *catalogue = file.entry->catalogue)
            provenance().catalogueSignature.add(catalogue->trust);
        if (file.isSound() || file.content.trust == Trust::Invalid)
            Unpacker::report(file.content, file.path(), m_findings);
        provenance().wasEncrypted |= file.content.wasEncrypted;
    }

    void reportVerdicts()
    {
        std::string others;
        for (const ChartFile &file : m_files)
            if (const Verdict &verdict = verdictOn(file);
                !verdict.check && verdict.outdates && &file != m_plan.obstacle)
                others += (others.empty() ? " (also left out: " : ", ") +
                          (folderOf(file.path()) == folderOf(m_plan.obstacle->path())
                               ? std::string(fileNameOf(file.path()))
                               : file.path());
        const auto reasonOf = [&](const ChartFile &file)
        {
            std::string reason = verdictOn(file).reason;
            return &file == m_plan.obstacle && !others.empty()
                       ? reason.insert(firstSentence(reason).size(), others + ")")
                       : reason;
        };
        for (const ChartFile &file : m_files)
            if (const Check *check = verdictOn(file).check)
                m_findings.report(
                    check->as(check == &checks::updateMissing ? "100_0287 100_0293" : ""),
                    file.path(), reasonOf(file));
        for (const ChartFile &file : m_files)
            if (!file.faultChecks.empty())
                m_findings.report(checks::fileRefused.as(file.faultChecks), file.path(),
                                  std::string(firstSentence(file.fault)));
        if (!m_plan.base && m_plan.obstacle)
            provenance().fault = reasonOf(*m_plan.obstacle);
    }

    /// A file that is used, but is not whole or not as it was signed, proves no state.
    void doubtDamaged(const Findings &decoding)
    {
        for (const ChartFile &file : m_files)
        {
            const auto isDamage = [&](const Findings::Summary &summary)
            {
                const Check *check = summary.first.check;
                return summary.first.file == file.path() && !m_plan.cancellation &&
                       (check == &checks::fileCut || check == &checks::recordDamaged);
            };
            const bool altered = file.content.trust == Trust::Invalid;
            Verdict &verdict = verdictOn(file);
            if (verdict.outcome != Outcome::Used ||
                (!altered &&
                 std::none_of(decoding.summaries().begin(), decoding.summaries().end(), isDamage)))
                continue;
            verdict.outdates = true;
            verdict.reason +=
                altered ? ", but its signature is invalid" : ", but part of it is lost";
        }
    }

    void conclude()
    {
        const bool outdated = std::any_of(m_plan.verdicts.begin(), m_plan.verdicts.end(),
                                          [](const Verdict &verdict) { return verdict.outdates; });
        provenance().status = m_plan.cancellation ? Status::Cancelled
                              : !m_plan.base      ? Status::Unreadable
                              : outdated          ? Status::Outdated
                                                  : Status::Valid;
        for (std::size_t i = 0; i < m_cell.files.size(); ++i)
        {
            const ChartFile &file = m_files[i];
            m_loaded.files.push_back({file.entry, verdictOn(file),
                                      file.id.isBase() ? FileKind::Base : FileKind::Update, &m_cell,
                                      file.id.edition, file.number, true});
        }
        // A cell that is opened by itself has no other cell to account for what it borrows.
        for (std::size_t i = m_cell.files.size(); i < m_files.size() && m_cell.given; ++i)
            m_loaded.files.push_back({m_files[i].entry, verdictOn(m_files[i]), FileKind::Update,
                                      &m_cell, m_files[i].id.edition, m_files[i].number, true});

        const int reached = provenance().updateNumber,
                  wanted = m_options.updates.last.value_or(reached);
        if (hasFeatures(provenance().status) &&
            (reached > wanted || (reached < wanted && !outdated && !m_ledger.isSet())))
            m_findings.report(
                checks::updateUnreachable, m_plan.base->path(),
                "it is given as it stood after update " + std::to_string(reached) + ", not " +
                    std::to_string(wanted) + ", because " +
                    (reached > wanted ? "its base already includes that" : "there is none later"));
    }

    /// The user's; else one that came with the cell, or is for its edition; else a built-in one.
    const Catalogue &catalogueOfFiles() const
    {
        if (m_options.catalogue)
            return *m_options.catalogue;
        const builtin::Version edition = m_plan.base->id.productVersion();
        const Catalogue *best = nullptr;
        int bestRank = 0;
        for (const auto &[scope, catalogue] : m_ledger.featureCatalogues)
        {
            const builtin::Version version = parseVersion(catalogue->version);
            const int rank = (version[0] == edition[0] && version[1] == edition[1] ? 2 : 0) +
                             (isWithin(m_plan.base->path(), scope) ? 1 : 0);
            if (rank > bestRank)
            {
                best = catalogue.get();
                bestRank = rank;
            }
        }
        return best ? *best : builtin::nearest(edition);
    }

    const CellFiles &m_cell;
    std::vector<ChartFile> m_files;
    const Ledger &m_ledger;
    const LoadOptions &m_options;
    Findings &m_findings;
    Plan m_plan;
    LoadedCell m_loaded;
};

} // namespace

const char *nameOf(Status status)
{
    constexpr const char *names[] = {"VALID", "OUTDATED", "CANCELLED", "UNREADABLE"};
    return names[static_cast<int>(status)];
}

LoadedCell loadCell(const CellFiles &cell, const Ledger &ledger, const Unpacker &unpacker,
                    const LoadOptions &options, Findings &findings, const UpdateObserver &observer)
{
    return Loader(cell, readChartFiles(cell, unpacker), ledger, options, findings).load(observer);
}

} // namespace s101
