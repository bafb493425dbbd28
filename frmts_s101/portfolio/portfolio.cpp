#include "portfolio/portfolio.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/workers.h"
#include "chart/json.h"
#include "portrayal/portrayal.h"
#include "quilt/quilt.h"
#include "quilt/scale_choice.h"
#include "store/empty_groups.h"
#include "store/portrayal_rows.h"
#include "validation/users.h"

namespace s101
{
namespace
{

std::vector<LocatedFinding> locateAll(const Findings &findings, const Cell *cell)
{
    std::vector<LocatedFinding> validation;
    const std::optional<FeatureUsers> users =
        cell ? std::optional(FeatureUsers(*cell)) : std::nullopt;
    for (const Finding &finding : findings.all())
    {
        LocatedFinding &located = validation.emplace_back(LocatedFinding{finding});
        if (!cell)
            continue;
        if (!finding.place)
            located.finding.place = locate(*cell, finding.record);
        const Record *object = cell->find(finding.record);
        if (object && !object->isObject())
        {
            const std::vector<const Record *> features = users->of(*object);
            object = features.empty() ? nullptr : features.front();
        }
        if (object)
        {
            located.type = cell->name(object->type);
            located.foid = object->hasFoid ? object->foid.text() : "";
        }
    }
    return validation;
}

std::string datasetAttributesOf(const Chart &chart, bool labels)
{
    JsonWriter json;
    if (chart.cell.datasetAttributes.count > 0)
        JsonForms(chart.outlines, chart.dictionary, labels, json)
            .object(chart.cell.datasetAttributes.in(chart.cell.attributes), nullptr);
    return json.text();
}

BlockWriter writerFor(const Chart &chart, const Provenance &provenance, Store &store)
{
    return {store, provenance.wasEncrypted,
            std::max(limits::storedPerCell, limits::storedGrowth * chart.cell.footprint())};
}

std::unique_ptr<EarlierDelivery> earlierOf(const PortfolioOptions &options, const Delivery &later,
                                           Findings &findings)
{
    try
    {
        return options.changesSince.empty()
                   ? nullptr
                   : std::make_unique<EarlierDelivery>(options, later, findings);
    }
    catch (const Error &error)
    {
        throw Error("CHANGES_SINCE=" + options.changesSince + " cannot be used: " + error.what());
    }
}

} // namespace

struct Portfolio::ReadCell
{
    Findings findings;
    CellEntry entry;
    std::vector<FileAccount> files;
    Groups groups;
    std::map<std::string, RecordKey> referencedFiles;
};

Portfolio::Portfolio(const std::string &path, const PortfolioOptions &options)
    : m_options(withCatalogue(options)),
      m_portrayal(options.portrayal.empty() ? PortrayalCatalogues()
                                            : prepareCatalogues(options.portrayal, options.palette,
                                                                options.portrayalParameters)),
      m_findings(options.validate),
      m_delivery(path, options.files, options.s57, options.protection, m_findings),
      m_earlier(earlierOf(m_options, m_delivery, m_findings)),
      m_companions{options.validate ? supportFileNames(ledger()) : std::set<std::string>(),
                   ledger().isSet() && !ledger().catalogues.empty()},
      m_store(options.cacheSize)
{
    for (std::size_t kind = 0; !m_portrayal.empty() && kind < std::size(drawingGroups); ++kind)
        m_groups[drawingGroup(kind)];
    std::vector<const CellFiles *> chosen = m_delivery.choose(options.cells, earlier());
    if (options.scale)
        narrowByScale(chosen, *options.scale);
    const std::size_t spareThreads = chosen.size() == 1 ? options.threads - 1 : 0;
    forEachInOrder(
        chosen.size(), options.threads,
        [&](std::size_t i) {
            return m_delivery.unpacker.checkingAside(spareThreads,
                                                     [&] { return readCell(*chosen[i]); });
        },
        [&](std::size_t i, std::optional<ReadCell> read)
        { read ? absorb(std::move(*read)) : leaveOutside(*chosen[i]); });
    checkChoice(path);
    nameCells();
    checkPortrayal();
    if (options.quilt)
    {
        const QuietErrors quiet;
        auto leftOut = quilt(Precedence(footprints(), m_findings), m_groups, m_store,
                             options.threads, m_findings);
        for (std::size_t i = 0; i < m_cells.size(); ++i)
            m_cells[i].leftOut = std::move(leftOut[i]);
    }
    if (options.allTypes)
        addAllTypes();
    if (m_earlier)
        m_goneCells = m_earlier->goneCells(m_outsideWindow, m_findings);
    if (ledger().isSet())
        m_supportFiles = findSupportFiles(ledger(), m_referencedFiles, unpacker(),
                                          m_delivery.account, m_findings);
    if (options.validate && ledger().isSet())
        validateSets(ledger(), unpacker(), m_findings);
    m_delivery.storage.forget();
}

// The rule needs every coverage before it can pick a cell, and only those picked shape the layers.
void Portfolio::narrowByScale(std::vector<const CellFiles *> &cells, int scale)
{
    std::vector<const CellFiles *> within;
    std::deque<Footprint> kept;
    std::vector<const Footprint *> all;
    forEachInOrder(
        cells.size(), m_options.threads,
        [&](std::size_t i)
        {
            Findings unwanted;
            auto cell = m_delivery.load(*cells[i], m_options, unwanted);
            return cell ? std::optional(std::move(cell->footprint)) : std::nullopt;
        },
        [&](std::size_t i, std::optional<Footprint> footprint)
        {
            if (!footprint)
                return leaveOutside(*cells[i]);
            within.push_back(cells[i]);
            all.push_back(&kept.emplace_back(std::move(*footprint)));
        });

    const QuietErrors quiet;
    Findings ofQuilt;
    const std::vector<bool> picked = pickByScale(Precedence(all, ofQuilt), scale);
    cells.clear();
    for (std::size_t i = 0; i < picked.size(); ++i)
        if (picked[i])
            cells.push_back(within[i]);
        else
            m_delivery.account.leaveOut(*within[i], "the option SCALE leaves it out");
    m_outOfScale = within.size() - cells.size();
}

void Portfolio::leaveOutside(const CellFiles &cell)
{
    m_delivery.account.leaveOut(cell, "the option BBOX leaves it out");
    m_outsideWindow.push_back(&cell);
}

void Portfolio::checkChoice(const std::string &path)
{
    if (std::any_of(m_cells.begin(), m_cells.end(),
                    [](const CellEntry &cell) { return hasFeatures(cell.provenance.status); }))
        return;
    if (m_outOfScale > 0)
        m_findings.report(checks::scaleEmpty, path,
                          "none of its cells is made for that SCALE or a coarser one");
    else if (!m_outsideWindow.empty() && m_cells.empty())
        m_findings.report(checks::boxEmpty, path, "none of its cells meets that BBOX");
}

std::optional<Portfolio::ReadCell> Portfolio::readCell(const CellFiles &files)
{
    ReadCell result{Findings(m_options.validate)};
    CellEntry &entry = result.entry;
    entry.files = &files;
    UpdateObserver observer;
    if (m_options.changes && !m_earlier)
        observer = [&](const Step &step, const Catalogue &catalogue, bool lenient)
        { findChanges(step, catalogue, lenient, m_options.labels, entry.changes); };
    std::optional<Delivery::Placed> placed =
        m_delivery.load(files, m_options, result.findings, observer);
    if (!placed)
        return std::nullopt;
    LoadedCell &loaded = placed->loaded;
    result.files = std::move(loaded.files);

    entry.provenance = loaded.provenance;
    entry.footprint = std::move(placed->footprint);
    try
    {
        if (hasFeatures(entry.provenance.status))
        {
            const Chart &chart = *loaded.chart;
            BlockWriter writer = writerFor(chart, entry.provenance, m_store);
            result.groups = packChart(chart, m_options, m_names, writer, result.findings);
            entry.datasetAttributes = datasetAttributesOf(chart, m_options.labels);
            result.referencedFiles = chart.supportFileNames();
            if (m_options.validate)
                validate(chart, &m_companions, result.findings);
            if (!m_portrayal.empty())
                portray(chart, result);
        }
        if (!loaded.sources.empty())
            validateFiles(loaded.sources, *loaded.chart, result.findings);
        if (m_options.validate && ledger().isSet())
            validateListings(files, loaded.chart.get(), result.findings);
        if (m_earlier)
            entry.changes = m_earlier->changesOf(files, loaded, result.findings);
    }
    catch (const Error &error)
    {
        result.groups.clear();
        entry.provenance.status = entry.footprint.status = Status::Unreadable;
        entry.provenance.fault = error.what();
        for (FileAccount &row : result.files)
            if (row.verdict.outcome == Outcome::Used)
                row.verdict = {Outcome::Rejected, error.what()};
    }
    if (entry.provenance.status == Status::Unreadable)
        result.findings.report(checks::cellUnreadable, entry.provenance.base->path,
                               "this cell is left out, because " + entry.provenance.fault);
    entry.validation = locateAll(
        result.findings, hasFeatures(entry.provenance.status) ? &loaded.chart->cell : nullptr);
    return result;
}

void Portfolio::portray(const Chart &chart, ReadCell &cell)
{
    const PortrayalCatalogue *catalogue =
        m_portrayal[chooseCatalogue(m_portrayal, chart.cell, cell.findings)].get();
    try
    {
        BlockWriter writer = writerFor(chart, cell.entry.provenance, m_store);
        packPortrayal(chart, *catalogue, m_options, writer, cell.groups, cell.findings);
        cell.entry.portrayal = catalogue;
    }
    catch (const Error &error)
    {
        cell.findings.report(checks::portrayalFailed, chart.cell.path,
                             std::string("it is not portrayed, because ") + error.what());
    }
}

// A catalogue that draws no cell at all is broken.
void Portfolio::checkPortrayal() const
{
    if (std::any_of(m_cells.begin(), m_cells.end(),
                    [](const CellEntry &cell) { return cell.portrayal; }))
        return;
    for (const Findings::Summary &summary : m_findings.summaries())
        if (summary.first.check == &checks::portrayalFailed)
            throw Error("PORTRAYAL=" + m_options.portrayal +
                        " cannot be used: " + summary.first.file + ": " + summary.first.message);
}

void Portfolio::absorb(ReadCell read)
{
    for (FileAccount &row : read.files)
        m_delivery.account.enter(std::move(row));
    if (Status &status = read.entry.provenance.status;
        status == Status::Valid && account().hasBlindSpot())
        status = Status::Outdated;
    m_findings.mergeSummaries(read.findings);
    const std::size_t cell = m_cells.size();
    m_cells.push_back(std::move(read.entry));
    for (auto &[key, group] : read.groups)
        for (Block &block : group.blocks)
            block.cell = static_cast<std::uint32_t>(cell);
    m_groups.merge(read.groups); // which leaves those that other cells have too
    for (auto &[key, own] : read.groups)
    {
        Group &group = m_groups.at(key);
        group.survey.merge(own.survey);
        std::move(own.blocks.begin(), own.blocks.end(), std::back_inserter(group.blocks));
    }
    for (const auto &[name, user] : read.referencedFiles)
        m_referencedFiles.insert(name);
}

void Portfolio::nameCells()
{
    // Copies of a cell under other file names all call themselves the same.
    std::map<std::string, int> uses;
    for (CellEntry &cell : m_cells)
    {
        cell.name = stemOf(cell.provenance.id.name);
        ++uses[upper(cell.name)];
        uses[upper(cell.files->name)] += equalNoCase(cell.name, cell.files->name) ? 0 : 1;
    }
    for (std::size_t i = 0; i < m_cells.size(); ++i)
    {
        CellEntry &cell = m_cells[i];
        if (cell.name.empty() || uses[upper(cell.name)] > 1)
            cell.name = repairUtf8(cell.files->name);
        // From the name, so that ids stay when other cells come and go; and below 2^53, so that
        // they survive JSON.
        constexpr std::int64_t keys = (1 << 20) - 1;
        cell.key =
            m_cells.size() + unpickedCells() == 1 ? 0 : 1 + stableHash(upper(cell.name)) % keys;
        while (!m_cellsByKey.emplace(cell.key, i).second)
            cell.key = 1 + cell.key % keys;
    }
}

void Portfolio::addAllTypes()
{
    std::vector<const Catalogue *> catalogues;
    for (const CellEntry &cell : m_cells)
        if (const Catalogue *own = cell.provenance.catalogue;
            own && std::count(catalogues.begin(), catalogues.end(), own) == 0)
            catalogues.push_back(own);
    if (const Catalogue *given = m_options.load.catalogue.get(); catalogues.empty())
        catalogues.push_back(given ? given : &builtin::nearest({2, 0, 0}));
    for (const Catalogue *catalogue : catalogues)
        addEmptyGroups(*catalogue, m_groups);
}

std::vector<const Footprint *> Portfolio::footprints() const
{
    std::vector<const Footprint *> all;
    all.reserve(m_cells.size());
    for (const CellEntry &cell : m_cells)
        all.push_back(&cell.footprint);
    return all;
}

std::vector<SheetPlace> Portfolio::sheets() const
{
    const QuietErrors quiet;
    Findings ofQuilt;
    return dealIntoSheets(Precedence(footprints(), ofQuilt));
}

std::vector<std::string> Portfolio::fileList() const
{
    std::vector<std::string> paths = account().filesToCopy();
    const FileEntry *given = ledger().given;
    if (given && !given->holder)
        for (std::string &path :
             findSupportFilesNear(given->path, m_referencedFiles, m_delivery.storage))
            paths.push_back(std::move(path));
    return paths;
}

std::optional<std::size_t> Portfolio::cellWithKey(std::int64_t key) const
{
    const auto found = m_cellsByKey.find(key);
    return found == m_cellsByKey.end() ? std::nullopt : std::optional(found->second);
}

} // namespace s101
