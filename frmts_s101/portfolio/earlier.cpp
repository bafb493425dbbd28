#include "portfolio/earlier.h"

#include "base/checks.h"
#include "base/paths.h"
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

/// With its links resolved. A path within an archive stands for the archive.
std::string placeOf(const std::string &path)
{
    const auto split = splitAtArchive(path);
    return split ? placeOf(split->first) : realPath(path);
}

/// The folder or archive that a delivery lies in.
std::string placeOf(const Ledger &ledger)
{
    return placeOf(ledger.isSet() ? ledger.root : folderOf(ledger.given->path));
}

bool liesIn(const std::string &place, const std::string &folder)
{
    return place == folder || isWithin(place, folder);
}

const Chart *chartOf(const LoadedCell &cell)
{
    return hasFeatures(cell.provenance.status) ? cell.chart.get() : nullptr;
}

bool isLater(const Provenance &a, const Provenance &b)
{
    return equalNoCase(stemOf(a.id.name), stemOf(b.id.name)) &&
           a.id.referenceDate >= b.id.referenceDate &&
           std::tie(a.id.edition, a.updateNumber) > std::tie(b.id.edition, b.updateNumber);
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
    const std::deque<FileEntry> &files = m_delivery.ledger.files;
    const auto isPlainly = [](const FileEntry &f)
    { return f.isChartFile() && (f.id || f.listing); };
    keepApart();
    if (cellsOf(m_delivery).empty() || std::none_of(files.begin(), files.end(), isPlainly))
        throw Error("no cell is there. Check that it is the right folder or file");
    pairCells();
}

// The search for updates can reach from one delivery into the other, as from a folder 202601 into
// 202602. The earlier would then be up to date, and nothing would seem to have changed.
void EarlierDelivery::keepApart()
{
    const Ledger &own = m_delivery.ledger, &other = m_later.ledger;
    const std::string ownPlace = placeOf(own), otherPlace = placeOf(other),
                      opened = other.given ? realPath(other.given->path) : "";
    const auto isOfLater = [&](const FileEntry *file)
    {
        if (file == own.given)
            return false;
        if (own.given && file->holder != own.given->holder)
            return true;
        const std::string place = placeOf(file->path);
        return (own.given && realPath(file->path) == opened) ||
               (liesIn(place, otherPlace) &&
                !(liesIn(place, ownPlace) && liesIn(ownPlace, otherPlace)));
    };
    std::vector<CellFiles> &cells = m_delivery.cells;
    for (CellFiles &cell : cells)
        for (std::vector<const FileEntry *> *files : {&cell.files, &cell.borrowed})
            files->erase(std::remove_if(files->begin(), files->end(), isOfLater), files->end());
    cells.erase(std::remove_if(cells.begin(), cells.end(),
                               [](const CellFiles &cell) { return cell.files.empty(); }),
                cells.end());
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

    if (chartOf(earlier) && chartOf(cell) && isLater(earlier.provenance, cell.provenance))
        findings.report(checks::changesReversed, earlier.provenance.base->path,
                        "it is newer than the cell that it is compared with, so the layer Changes "
                        "goes back in time");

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

GoneCell EarlierDelivery::compareGone(const CellFiles &earlier, const CellFiles *later,
                                      Findings &findings) const
{
    GoneCell gone{repairUtf8(earlier.name), {}};
    Findings repeated;
    const auto cell = isPicked(later ? *later : earlier)
                          ? m_delivery.load(earlier, m_ownOptions, later ? repeated : findings)
                          : std::nullopt;
    if (cell && later)
        gone.changes = changesOf(
            *later, loadCell(*later, m_later.ledger, m_later.unpacker, m_options.load, findings),
            findings);
    else if (cell && isKnown(cell->loaded, findings))
        gone.changes = compareCharts(chartOf(cell->loaded), nullptr, m_options.labels);
    return gone;
}

std::vector<GoneCell> EarlierDelivery::goneCells(const std::vector<const CellFiles *> &outside,
                                                 Findings &findings) const
{
    std::vector<std::pair<const CellFiles *, const CellFiles *>> pairs;
    for (const CellFiles *cell : m_later.ledger.isSet() ? m_unpaired : Span<const CellFiles *>())
        pairs.emplace_back(cell, nullptr);
    for (const CellFiles *cell : outside)
        if (const auto found = m_earlierOf.find(cell); found != m_earlierOf.end())
            pairs.emplace_back(found->second, cell);

    std::vector<GoneCell> gone;
    forEachInOrder(
        pairs.size(), m_options.threads,
        [&](std::size_t i)
        {
            Findings own;
            GoneCell cell = compareGone(*pairs[i].first, pairs[i].second, own);
            return std::pair(std::move(cell), std::move(own));
        },
        [&](std::size_t, std::pair<GoneCell, Findings> result)
        {
            gone.push_back(std::move(result.first));
            findings.mergeSummaries(result.second);
        });
    return gone;
}

} // namespace s101
