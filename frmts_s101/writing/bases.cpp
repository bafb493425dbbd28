#include "writing/bases.h"

#include "base/text.h"
#include "records/decoder.h"

namespace s101::writing
{

Bases::Bases(const WriteOptions &options) : m_path(options.base)
{
    try
    {
        m_delivery = std::make_unique<Delivery>(m_path, false, S57Choice::IfAlone,
                                                options.protection, m_findings);
    }
    catch (const Error &error)
    {
        refuse(error.what());
    }
    if (m_delivery->cells.empty())
        refuse("it holds no S-101 cell");
}

void Bases::refuse(const std::string &why) const
{
    throw Error("BASE=" + m_path + " cannot be used: " + why);
}

const CellFiles *Bases::find(std::string_view name, bool orOnly) const
{
    const std::vector<const CellFiles *> offered = m_delivery->choose({});
    for (const CellFiles *cell : offered)
        if (cell->answersTo(name))
            return cell;
    return orOnly && offered.size() == 1 ? offered.front() : nullptr;
}

Base Bases::load(const CellFiles &cell, const std::string &output, int copiedAt) const
{
    Findings findings = m_findings;
    LoadOptions options;
    options.keepsSources = true;
    LoadedCell loaded = loadCell(cell, m_delivery->ledger, unpacker(), options, findings);
    const auto isOutput = [&](const FileAccount &file)
    {
        return file.kind == FileKind::Update && file.update == loaded.provenance.updateNumber &&
               file.verdict.outcome == Outcome::Used && isSameFile(file.file->path, output);
    };
    const bool isRewritten = loaded.provenance.status == Status::Valid &&
                             std::any_of(loaded.files.begin(), loaded.files.end(), isOutput);
    if (isRewritten)
    {
        options.updates.last = loaded.provenance.updateNumber - 1;
        loaded = loadCell(cell, m_delivery->ledger, unpacker(), options, findings);
    }

    const Provenance &provenance = loaded.provenance;
    if (provenance.status == Status::Unreadable)
        refuse(provenance.fault);
    if (provenance.status == Status::Cancelled)
        refuse(cell.name + " is cancelled");
    if (provenance.status != Status::Valid || m_delivery->account.hasBlindSpot())
        refuse(cell.name + " may not be in its latest state" +
               (findings.summaries().empty()
                    ? ""
                    : " (" + findings.summaries().front().first.file + ": " +
                          std::string(firstSentence(findings.summaries().front().first.message)) +
                          ")") +
               ". Open it to see why");
    const Structure &structure = loaded.chart->cell.header.structure;
    if (provenance.id.isS57 || provenance.id.productVersion()[0] != 2 ||
        provenance.id.edition < 1 || structure.factor[0] != gridFactor ||
        structure.factor[1] != gridFactor || structure.factor[2] == 0 ||
        structure.factor[2] > 1000 || structure.origin != std::array<double, 3>{})
        refuse(cell.name + " is not encoded as Edition 2.0. Write it as that first, without BASE");

    Base base{cell.name, provenance, std::move(loaded.chart), isRewritten,
              std::move(loaded.sources)};
    if (base.files.size() > 1 && copiedAt < provenance.updateNumber)
    {
        options.updates.last = std::max(copiedAt, identify(base.files.front()).update);
        base.copied = loadCell(cell, m_delivery->ledger, unpacker(), options, findings).chart;
    }
    return base;
}

const SupportFile *Bases::supportFile(const std::string &name)
{
    if (!m_supportFiles)
        m_supportFiles = m_delivery->ledger.isSet()
                             ? findSupportFiles(m_delivery->ledger, {}, unpacker(),
                                                m_delivery->account, m_findings)
                             : std::vector<SupportFile>();
    for (const SupportFile &file : *m_supportFiles)
        if (upper(file.name) == name)
            return &file;
    return nullptr;
}

} // namespace s101::writing
