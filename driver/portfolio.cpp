#include "portfolio.h"

#include "base/checks.h"
#include "base/text.h"
#include "exchange/support_files.h"
#include "json.h"
#include "validation/validation.h"
#include "workers.h"

namespace s101
{
namespace
{

std::vector<Remark> remarksOf(const Findings &findings, const Cell *cell)
{
    std::vector<Remark> remarks;
    for (const Finding &finding : findings.all())
    {
        Remark &remark = remarks.emplace_back(Remark{finding});
        if (cell && !finding.place)
            remark.finding.place = locate(*cell, finding.record);
        if (const Record *object = cell ? cell->objectAt(finding.record) : nullptr)
        {
            remark.type = cell->name(object->type);
            remark.foid = object->hasFoid ? object->foid.text() : "";
        }
    }
    return remarks;
}

/// All of them, if no name is given.
std::vector<const CellFiles *> cellsNamed(const std::vector<std::string> &names,
                                          const Delivery &delivery)
{
    std::set<std::string> wanted;
    for (const std::string &name : names)
        wanted.insert(upper(name));
    std::vector<const CellFiles *> cells;
    for (const CellFiles &cell : delivery.cells)
        if (names.empty() || wanted.erase(upper(cell.name)) > 0)
            cells.push_back(&cell);
    if (!wanted.empty())
        throw Error("it holds no cell " + quote(*wanted.begin()) +
                    ". In CELLS, give file names without their extension");
    return cells;
}

std::string datasetAttributesOf(const Chart &chart, bool labels)
{
    JsonWriter json;
    if (chart.cell.datasetAttributes.count > 0)
        JsonForms(chart.outlines, chart.dictionary, labels, json)
            .object(chart.cell.datasetAttributes.in(chart.cell.attributes), nullptr);
    return json.text();
}

} // namespace

struct Portfolio::Surveyed
{
    Findings findings;
    std::optional<CellEntry> entry; ///< nothing for the files of another product
    std::shared_ptr<const Sheet> sheet;
    std::map<GroupKey, Traits> traits;
    std::map<std::string, RecordKey> referencedFiles;
};

Portfolio::Portfolio(const std::string &path, const Options &options)
    : m_options(options), m_findings(options.validate), m_vault(options.vault),
      m_delivery(discover(path, m_vault, m_findings)),
      m_supportFileNames(options.validate ? supportFileNames(m_delivery) : std::set<std::string>()),
      m_cache(options.cacheSize, options.threads, [this](std::size_t cell) { return reload(cell); })
{
    std::vector<const CellFiles *> chosen = cellsNamed(options.cells, m_delivery);
    if (options.scale)
        narrowByScale(chosen, *options.scale);
    forEachInOrder(
        chosen.size(), options.threads, [&](std::size_t i) { return surveyCell(*chosen[i]); },
        [&](std::size_t, Surveyed surveyed) { absorb(std::move(surveyed)); });
    nameCells();
}

// The rule needs every coverage before it can pick a cell, and only those picked shape the layers.
void Portfolio::narrowByScale(std::vector<const CellFiles *> &cells, int scale)
{
    std::vector<Coverage> coverages;
    forEachInOrder(
        cells.size(), m_options.threads,
        [&](std::size_t i)
        {
            Findings unwanted;
            const auto loaded = loadCell(*cells[i], m_delivery, m_vault, m_options.load, unwanted);
            return loaded && hasFeatures(loaded->provenance.status) ? coverageOf(*loaded)
                                                                    : Coverage();
        },
        [&](std::size_t, Coverage coverage) { coverages.push_back(std::move(coverage)); });

    const std::vector<bool> picked = pickByScale(coverages, scale);
    std::vector<const CellFiles *> kept;
    for (std::size_t i = 0; i < picked.size(); ++i)
        if (picked[i])
            kept.push_back(cells[i]);
    m_leftOutByScale = cells.size() - kept.size();
    cells = std::move(kept);
}

Portfolio::Surveyed Portfolio::surveyCell(const CellFiles &files) const
{
    Surveyed result{Findings(m_options.validate)};
    CellEntry entry{&files};
    UpdateObserver observer;
    if (m_options.changes)
        observer = [&](const Step &step, const Catalogue &catalogue, bool lenient)
        { findChanges(step, catalogue, lenient, m_options.labels, entry.changes); };
    std::optional<LoadedCell> loaded =
        loadCell(files, m_delivery, m_vault, m_options.load, result.findings, observer);
    if (!loaded)
        return result;

    entry.provenance = loaded->provenance;
    if (m_delivery.isSet())
        entry.coverage = coverageOf(*loaded);
    try
    {
        if (hasFeatures(entry.provenance.status))
        {
            result.sheet = std::make_shared<Sheet>(std::move(loaded->chart), m_options.primitives,
                                                   m_options.associations);
            const Chart &chart = *result.sheet->chart;
            result.traits = survey(*result.sheet, m_options, result.findings);
            entry.datasetAttributes = datasetAttributesOf(chart, m_options.labels);
            if (m_delivery.isSet())
                result.referencedFiles = chart.supportFileNames();
            if (m_options.validate)
                validate(chart, m_supportFileNames, result.findings);
        }
    }
    catch (const Error &error)
    {
        result.sheet.reset();
        entry.provenance.status = Status::Unreadable;
        entry.provenance.fault = error.what();
    }
    if (entry.provenance.status == Status::Unreadable)
        result.findings.report(checks::cellUnreadable, entry.provenance.base.path,
                               "this cell is left out, because " + entry.provenance.fault);
    entry.remarks = remarksOf(result.findings, result.sheet ? &result.sheet->chart->cell : nullptr);
    result.entry = std::move(entry);
    return result;
}

void Portfolio::absorb(Surveyed surveyed)
{
    if (!surveyed.entry)
        return;
    m_findings.mergeSummaries(surveyed.findings);
    const std::size_t cell = m_cells.size();
    m_cells.push_back(std::move(*surveyed.entry));
    if (!surveyed.sheet)
        return;
    for (const auto &[key, group] : surveyed.sheet->groups)
    {
        Holding &holding = m_holdings[key];
        if (holding.traits)
            holding.traits->merge(surveyed.traits.at(key));
        else
            holding.traits = std::make_shared<Traits>(std::move(surveyed.traits.at(key)));
        holding.shares.push_back({cell, group.records().size(), group.itemCount(), group.box()});
    }
    for (const auto &[name, user] : surveyed.referencedFiles)
        m_referencedFiles.insert(name);
    m_cache.offer(cell, std::move(surveyed.sheet));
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
        constexpr GIntBig keys = (1 << 20) - 1;
        cell.key =
            m_cells.size() + m_leftOutByScale == 1 ? 0 : 1 + stableHash(upper(cell.name)) % keys;
        while (!m_cellsByKey.emplace(cell.key, i).second)
            cell.key = 1 + cell.key % keys;
    }
}

std::optional<std::size_t> Portfolio::cellWithKey(GIntBig key) const
{
    const auto found = m_cellsByKey.find(key);
    return found == m_cellsByKey.end() ? std::nullopt : std::optional(found->second);
}

std::shared_ptr<const Sheet> Portfolio::reload(std::size_t cell) const
{
    const CellEntry &entry = m_cells[cell];
    Findings alreadyReported;
    std::optional<LoadedCell> loaded =
        loadCell(*entry.files, m_delivery, m_vault, m_options.load, alreadyReported);
    if (!loaded || !loaded->chart || loaded->provenance.fingerprint != entry.provenance.fingerprint)
        throw Error("the files of " + entry.provenance.base.path +
                    " have changed since the dataset was opened. Open it again");
    return std::make_shared<Sheet>(std::move(loaded->chart), m_options.primitives,
                                   m_options.associations);
}

} // namespace s101
