#include "portfolio/earlier.h"

#include "base/checks.h"
#include "base/text.h"
#include "base/workers.h"
#include "changes/comparison.h"

#include <algorithm>
#include <utility>

namespace s101
{
namespace
{

PortfolioOptions withAllUpdates(PortfolioOptions options)
{
    options.load.updates = {};
    return options;
}

std::string nameOfFiles(const CellFiles &cell)
{
    return upper(cell.name);
}

/// As its base states it; empty if it has none.
std::string nameWithin(const CellFiles &cell)
{
    for (const FileEntry *file : cell.files)
        if (file->kind == FileKind::Base)
            return ownNameOf(*file);
    return "";
}

std::vector<const CellFiles *> cellsOf(const Delivery &delivery)
{
    std::vector<const CellFiles *> cells;
    for (const CellFiles &cell : delivery.cells)
        if (delivery.offers(cell))
            cells.push_back(&cell);
    return cells;
}

const Chart *chartOf(const LoadedCell &cell)
{
    return hasFeatures(cell.provenance.status) ? cell.chart.get() : nullptr;
}

/// Whether an earlier state can be compared. A finding says if it cannot.
bool isKnown(const LoadedCell &earlier, Findings &findings)
{
    if (earlier.provenance.status == Status::Unreadable)
        findings.report(checks::changesUnknown, earlier.provenance.base->path,
                        "the layer Changes has nothing on this cell, because " +
                            earlier.provenance.fault);
    return earlier.provenance.status != Status::Unreadable;
}

} // namespace

EarlierDelivery::EarlierDelivery(const PortfolioOptions &options, const Delivery &later,
                                 Findings &findings)
    : m_options(options), m_later(later), m_ownOptions(withAllUpdates(options)),
      m_delivery(options.changesSince, false,
                 later.ledger.readsS57 ? S57Choice::Convert : S57Choice::IfAlone,
                 options.protection, findings)
{
    if (const FileEntry *given = m_delivery.ledger.given; given && !given->fault.empty())
        throw Error(given->fault);
    if (m_delivery.cells.empty())
        throw Error("it holds no cell. Check that it is the right folder or file");
    pairCells();
}

void EarlierDelivery::pairCells()
{
    const std::vector<const CellFiles *> later = cellsOf(m_later);
    m_unpaired = cellsOf(m_delivery);
    // Two cells that are named as such are meant to be compared, as S-57 with its successor.
    if (!m_later.ledger.isSet() && !m_delivery.ledger.isSet() && !later.empty() &&
        !m_unpaired.empty())
        m_earlierOf[later.front()] = std::exchange(m_unpaired, {}).front();
    for (const auto nameOf : {nameOfFiles, nameWithin})
    {
        std::multimap<std::string, const CellFiles **> byName;
        for (const CellFiles *&cell : m_unpaired)
            byName.emplace(nameOf(*cell), &cell);
        for (const CellFiles *cell : later)
            if (const auto found = byName.find(nameOf(*cell));
                found != byName.end() && !found->first.empty() && m_earlierOf.count(cell) == 0)
            {
                m_earlierOf[cell] = std::exchange(*found->second, nullptr);
                byName.erase(found);
            }
        m_unpaired.erase(std::remove(m_unpaired.begin(), m_unpaired.end(), nullptr),
                         m_unpaired.end());
    }
}

std::vector<Change> EarlierDelivery::changesOf(const CellFiles &files, const LoadedCell &cell,
                                               Findings &findings) const
{
    if (cell.provenance.status == Status::Unreadable)
        return {};
    const auto pair = m_earlierOf.find(&files);
    const auto load =
        [](const Delivery &from, const CellFiles &own, const LoadOptions &options, Findings &into)
    { return loadCell(own, from.ledger, from.unpacker, options, into); };
    LoadedCell earlier, converted;
    if (pair != m_earlierOf.end())
    {
        Findings own;
        earlier = load(m_delivery, *pair->second, m_ownOptions.load, own);
        findings.mergeSummaries(own);
        if (!isKnown(earlier, findings))
            return {};
    }

    // What an edition of the catalogue renamed has not changed.
    if (chartOf(earlier) && chartOf(cell) &&
        earlier.provenance.catalogue->version != cell.provenance.catalogue->version)
    {
        Findings alreadyFound;
        LoadOptions then = m_ownOptions.load, now = m_options.load;
        then.asEdition2 = now.asEdition2 = true;
        earlier = load(m_delivery, *pair->second, then, alreadyFound);
        converted = load(m_later, files, now, alreadyFound);
        if (!isKnown(earlier, findings) || !isKnown(converted, findings))
            return {};
    }
    std::vector<Change> changes = compareCharts(
        chartOf(earlier), chartOf(converted.chart ? converted : cell), m_options.labels);
    for (Change &change : changes)
    {
        change.updateNumber = cell.provenance.updateNumber;
        change.updateDate = cell.provenance.id.referenceDate;
    }
    return changes;
}

bool EarlierDelivery::isPicked(const CellFiles &cell) const
{
    const std::vector<std::string> &names = m_options.cells;
    return names.empty() ||
           std::any_of(names.begin(), names.end(),
                       [&](const std::string &name) { return cell.answersTo(name); });
}

std::vector<GoneCell> EarlierDelivery::goneCells(Findings &findings) const
{
    const auto read = [&](std::size_t i)
    {
        const CellFiles &files = *m_unpaired[i];
        std::pair<GoneCell, Findings> result{{repairUtf8(files.name), {}}, Findings()};
        const auto cell =
            isPicked(files) ? m_delivery.load(files, m_ownOptions, result.second) : std::nullopt;
        if (cell && isKnown(cell->loaded, result.second))
            result.first.changes = compareCharts(chartOf(cell->loaded), nullptr, m_options.labels);
        return result;
    };
    std::vector<GoneCell> gone;
    forEachInOrder(m_later.ledger.isSet() ? m_unpaired.size() : 0, m_options.threads, read,
                   [&](std::size_t, std::pair<GoneCell, Findings> result)
                   {
                       gone.push_back(std::move(result.first));
                       findings.mergeSummaries(result.second);
                   });
    return gone;
}

} // namespace s101
