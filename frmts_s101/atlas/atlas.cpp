#include "atlas/atlas.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/workers.h"

namespace s101
{
namespace
{

template <class Visit>
void forEachVertex(const Cell &cell, Visit visit)
{
    for (const Record &record : cell.records)
    {
        if (record.key.kind == Kind::None)
            continue;
        for (const Vertex vertex : cell.verticesOf(record))
            visit(vertex);
        for (const Position &position : cell.positionsOf(record))
            visit(position.at);
    }
}

/// The steps of over 180 degrees of longitude that curves take.
std::set<double> longSteps(const Cell &cell)
{
    std::set<double> steps;
    for (const Record &record : cell.records)
    {
        const Span<Vertex> line = cell.verticesOf(record);
        for (std::size_t i = 1; record.key.kind == Kind::Curve && i < line.size(); ++i)
            if (const double step = std::abs(line[i].longitude() - line[i - 1].longitude());
                step > 180)
                steps.insert(step);
    }
    return steps;
}

Bounds extentOfRecords(const Cell &cell, const Atlas::Known &known)
{
    Bounds extent;
    forEachVertex(cell,
                  [&](Vertex vertex)
                  {
                      if (Box{vertex, vertex}.onGlobe())
                          extent.add(known.degreesOf(vertex));
                  });
    return extent;
}

void findExtent(const Cell &cell, Atlas::Known &known)
{
    known.extent = extentOfRecords(cell, known);
    if (known.extent.size().x <= 180)
        return;
    // A polar cell has an edge all the way from -180 to 180.
    const std::set<double> steps = longSteps(cell);
    known.crossesAntimeridian = true;
    const Bounds eastward = extentOfRecords(cell, known);
    if ((known.crossesAntimeridian = steps.count(360) == 0 && eastward.size().x < 180))
        known.extent = eastward;
    if (steps.size() > steps.count(360))
        known.findings.report(
            checks::pictureAntimeridian, cell.path,
            known.crossesAntimeridian
                ? "it is taken to cross the antimeridian, which S-101 does not allow, "
                  "and a line or area that does so may lack its symbol or text"
                : "it has an edge of over 180 degrees, which is taken not to cross the "
                  "antimeridian");
}

Path ringsOf(const OGRPolygon &polygon, const Atlas::Known &known)
{
    Path rings;
    for (const OGRLinearRing *ring : polygon)
    {
        for (const OGRPoint &point : *ring)
            rings.points.push_back(known.unwrapped({point.getX(), point.getY()}));
        rings.finishLine();
    }
    return rings;
}

void findAreas(Atlas::Known &known)
{
    Bounds covered;
    bool isWhole = true;
    for (CoveredArea &source : known.footprint.areas)
    {
        const std::string packed = std::exchange(source.packed, {});
        isWhole &= !packed.empty();
        const Shape shape = packed.empty() ? nullptr : shapeOf(packed);
        for (const OGRPolygon *polygon : polygonsOf(shape.get()))
            for (const Place point :
                 known.areas.emplace_back(Atlas::Known::Area{source, ringsOf(*polygon, known)})
                     .rings.points)
                covered.add(point);
    }
    // Where part of the coverage is broken, only the features tell how far the cell reaches.
    if (!isWhole)
        known.areas.clear();
    if (!known.liesOver())
        known.extent = covered;
    else if (!known.footprint.isOverlay())
        known.footprint.kind = Footprint::Kind::PlainOverlay;
}

[[noreturn]] void failAsChanged(const CellFiles &cell)
{
    throw Error("the files of " + cell.name +
                " have changed, or can no longer be read. Open the chart again");
}

bool isSmall(const std::vector<const CellFiles *> &cells)
{
    std::uint64_t size = 0;
    for (const CellFiles *cell : cells)
        for (const FileEntry *file : cell->files)
            size += file->size;
    return cells.size() == 1 || size <= limits::decodedAtOnce;
}

/// With BBOX, only loading tells whether a cell is wanted.
std::optional<Atlas::Entry> entryAtAGlance(const CellFiles &cell, const Delivery &delivery,
                                           const PortfolioOptions &options)
{
    const std::optional<Glance> glance =
        options.window ? std::nullopt : glanceAt(cell, delivery.unpacker, options.load.updates);
    if (!glance || glance->id.isOverlay)
        return std::nullopt;
    const OGREnvelope &box = glance->extent;
    const Bounds extent{{box.MinX, box.MinY}, {box.MaxX, box.MaxY}};
    if (extent.size().x > 180 || !Bounds{{-180, -90}, {180, 90}}.contains(extent))
        return std::nullopt;
    return Atlas::Entry{&cell, footprintOf(*glance, cell.name), extent};
}

} // namespace

Atlas::Atlas(const std::string &path, const PortfolioOptions &options)
    : m_options(withCatalogue(options)),
      m_delivery(path, false, options.s57, options.protection, m_findings)
{
    const std::vector<const CellFiles *> chosen = m_delivery.choose(options.cells);
    const bool decodesAll = isSmall(chosen);
    using Met = std::pair<std::optional<Entry>, std::unique_ptr<const Known>>;
    forEachInOrder(
        chosen.size(), options.threads,
        [&](std::size_t i)
        {
            Met met{decodesAll ? std::nullopt : entryAtAGlance(*chosen[i], m_delivery, m_options),
                    nullptr};
            if (!met.first && (met.second = decode(*chosen[i])))
                met.first = {chosen[i], met.second->footprint, met.second->extent};
            return met;
        },
        [&](std::size_t i, Met met)
        {
            const std::lock_guard lock(m_mutex);
            if (met.second)
                m_findings.mergeSummaries(met.second->findings);
            else if (!met.first)
                return m_delivery.account.leaveOut(*chosen[i], "the option BBOX leaves it out");
            else
                for (const FileEntry *file : chosen[i]->files)
                    m_delivery.account.enter(
                        {file, Verdict::settled(Outcome::Used, "it is yet to be decoded"),
                         file->kind, chosen[i]});
            m_cells.push_back(std::move(*met.first));
            m_slots.emplace_back().known = std::move(met.second);
        });
    m_options.window.reset();
}

std::unique_ptr<const Atlas::Known> Atlas::decode(const CellFiles &files) const
{
    auto known = std::make_unique<Known>();
    std::optional<Delivery::Placed> placed = m_delivery.load(files, m_options, known->findings);
    if (!placed)
        return nullptr;
    CPLDebug("S101", "Decoded %s", files.name.c_str());
    const Provenance &provenance = known->provenance = placed->loaded.provenance;
    known->footprint = std::move(placed->footprint);
    if (provenance.status == Status::Unreadable)
        known->findings.report(checks::cellUnreadable, provenance.base->path,
                               "this cell is left out, because " + provenance.fault);
    if (hasFeatures(provenance.status))
    {
        findExtent(placed->loaded.chart->cell, *known);
        findAreas(*known);
    }
    const std::lock_guard lock(m_mutex);
    for (FileAccount &row : placed->loaded.files)
        m_delivery.account.enter(std::move(row));
    m_latest = {&files, std::move(placed->loaded.chart)};
    return known;
}

const Atlas::Known &Atlas::known(std::size_t cell) const
{
    Slot &slot = m_slots[cell];
    const std::lock_guard lock(slot.decoding);
    if (slot.known)
        return *slot.known;
    const Entry &entry = m_cells[cell];
    std::unique_ptr<const Known> decoded = decode(*entry.files);
    if (hasFeatures(decoded->provenance.status) &&
        (!entry.extent.grown(2 / gridFactor).contains(decoded->extent) ||
         decoded->footprint.statedScale != entry.expected.statedScale))
        failAsChanged(*entry.files);
    return *(slot.known = std::move(decoded));
}

const Atlas::Known *Atlas::ifKnown(std::size_t cell) const
{
    const std::lock_guard lock(m_slots[cell].decoding);
    return m_slots[cell].known.get();
}

std::unique_ptr<Chart> Atlas::chart(std::size_t cell) const
{
    const Provenance &first = known(cell).provenance;
    const CellFiles &files = *m_cells[cell].files;
    if (const std::lock_guard lock(m_mutex); m_latest.first == &files && m_latest.second)
        return std::move(m_latest.second);
    Findings alreadyFound;
    LoadedCell again =
        loadCell(files, m_delivery.ledger, m_delivery.unpacker, m_options.load, alreadyFound);
    const auto stateOf = [](const Provenance &of)
    { return std::tie(of.status, of.id.editionText, of.id.referenceDate, of.updateNumber); };
    if (!again.chart || stateOf(again.provenance) != stateOf(first))
        failAsChanged(files);
    return std::move(again.chart);
}

const char *Atlas::status() const
{
    bool anyUnchecked = false, anyShown = false, anyCancelled = false;
    for (std::size_t cell = 0; cell < m_cells.size(); ++cell)
    {
        const Known *decoded = ifKnown(cell);
        anyUnchecked |= !decoded;
        anyShown |= decoded && hasFeatures(decoded->provenance.status);
        anyCancelled |= decoded && decoded->provenance.status == Status::Cancelled;
    }
    const std::lock_guard lock(m_mutex);
    if (!m_delivery.account.isCurrent())
        return nameOf(Status::Outdated);
    return anyUnchecked ? "UNCHECKED"
                        : nameOf(anyCancelled && !anyShown ? Status::Cancelled : Status::Valid);
}

bool Atlas::metUnreadableFile() const
{
    const std::lock_guard lock(m_mutex);
    return m_delivery.account.hasUnreadableFile();
}

std::vector<std::string> Atlas::fileList() const
{
    const std::lock_guard lock(m_mutex);
    return m_delivery.account.filesToCopy();
}

} // namespace s101
