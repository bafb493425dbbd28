#include "quilt/quilt.h"

#include "base/checks.h"
#include "base/workers.h"
#include "quilt/hidden_area.h"
#include "quilt/precedence.h"
#include "store/row_datums.h"

#include <cmath>
#include <unordered_set>

namespace s101
{
namespace
{

using Side = HiddenArea::Side;

struct CellBlock
{
    Role role;
    Block *block;
};

Box boxAround(const OGREnvelope &envelope)
{
    const auto grid = [](double degrees) { return static_cast<std::int32_t>(degrees); };
    return {
        {grid(std::floor(envelope.MinY * gridFactor)),
         grid(std::floor(envelope.MinX * gridFactor))},
        {grid(std::ceil(envelope.MaxY * gridFactor)), grid(std::ceil(envelope.MaxX * gridFactor))}};
}

/// A box so wide may be that of a shape that goes the other way round the globe.
bool mayWrap(const Box &box)
{
    return !box.empty() && box.max.longitude() - box.min.longitude() > 180;
}

/// Cuts the blocks of one cell.
class Cutter
{
  public:
    Cutter(const CellEntry &cell, Shape hidden, Store &store, Findings &findings)
        : m_path(cell.provenance.base->path), m_hidden(std::move(hidden)), m_store(store),
          m_writer(store, cell.provenance.wasEncrypted), m_findings(findings),
          m_drawn(cell.isPortrayed)
    {
    }

    void cut(Block &block, bool ofFeatures)
    {
        if (sideOf(block.box) == Side::Outside)
            return;
        const BlockReader reader(m_store, block);
        for (std::size_t i = 0; i < block.rows; ++i)
            if (StoredRow row = reader.row(i); !addRest(row, ofFeatures) && ofFeatures)
                m_leftOut.insert(row.key.id);
        replace(block);
    }

    /// For a table whose rows belong to features, once those are cut.
    void dropRowsOfLeftOut(Block &block)
    {
        if (m_leftOut.empty())
            return;
        const BlockReader reader(m_store, block);
        for (std::size_t i = 0; i < block.rows; ++i)
            if (const StoredRow row = reader.row(i);
                row.key.kind != Kind::Feature || m_leftOut.count(row.key.id) == 0)
                m_writer.add(row);
        replace(block);
    }

  private:
    Side sideOf(const Box &box) const
    {
        return mayWrap(box) ? Side::Unknown : m_hidden.sideOf(box);
    }

    void replace(Block &block)
    {
        Block rest = m_writer.finishOne(block.type);
        rest.cell = block.cell;
        m_store.release(block.place);
        block = std::move(rest);
    }

    /// False if nothing is left of it.
    bool addRest(StoredRow &row, bool reported)
    {
        using Result = HiddenArea::Cut::Result;
        const Side side =
            row.attachment == StoredRow::Attachment::Figure ? Side::Outside : sideOf(row.box);
        const std::string_view geometry = row.parts[StoredRow::Geometry];
        if (side == Side::Inside)
            return addMoved(row);
        if (const PackedPoints points(geometry); side == Side::Unknown && points.size() > 0)
            return addVisiblePoints(row, points) || addMoved(row);

        const HiddenArea::Cut cut = side == Side::Outside ? HiddenArea::Cut{Result::Untouched}
                                                          : m_hidden.cut(*shapeOf(geometry));
        if (cut.result == Result::Failed && reported)
            m_findings.report(checks::quiltUncut, m_path, row.key,
                              "it cannot be cut at the edge of a finer cell, and is kept whole");
        if (cut.repaired && reported)
            m_findings.report(checks::quiltRepaired, m_path, row.key,
                              "it is an invalid polygon, and is repaired to be cut for the quilt");
        if (cut.result == Result::Cut)
        {
            OGREnvelope extent;
            cut.rest->getEnvelope(&extent);
            packShape(*cut.rest, m_geometry.clear());
            row.parts[StoredRow::Geometry] = m_geometry.view();
            row.box = boxAround(extent);
            if (reported && m_drawn)
                m_rests[row.key.id] = placeOn(*cut.rest);
            m_writer.add(row, extent);
        }
        else if (cut.result != Result::Hidden)
            m_writer.add(row);
        return cut.result != Result::Hidden;
    }

    bool addMoved(StoredRow row)
    {
        const auto rest = m_rests.find(row.key.id);
        if (row.attachment != StoredRow::Attachment::Floating || rest == m_rests.end() ||
            !rest->second)
            return false;
        const Vertex place = *rest->second;
        packPoints({&place, 1}, m_geometry.clear());
        row.parts[StoredRow::Geometry] = m_geometry.view();
        row.box = {place, place};
        m_writer.add(row);
        return true;
    }

    bool addVisiblePoints(StoredRow row, const PackedPoints &points)
    {
        m_geometry.clear().put(row.parts[StoredRow::Geometry].front());
        m_visible.clear();
        row.box = {};
        for (std::size_t i = 0; i < points.size(); ++i)
            if (!m_hidden.hides(points.at(i)))
            {
                m_visible.push_back(i);
                m_geometry.putBytes(points.bytesOf(i));
                row.box.add(points.at(i));
            }
        if (m_visible.empty())
            return false;
        keepDatums(row, m_visible, m_datums.clear(), m_pointDatums.clear());
        row.items = static_cast<std::uint32_t>(m_visible.size());
        row.parts[StoredRow::Geometry] = m_geometry.view();
        row.parts[StoredRow::Datums] = m_datums.view();
        row.parts[StoredRow::PointDatums] = m_pointDatums.view();
        m_writer.add(row);
        return true;
    }

    const std::string &m_path;
    const HiddenArea m_hidden;
    Store &m_store;
    BlockWriter m_writer;
    Findings &m_findings;
    bool m_drawn;
    std::unordered_set<std::uint32_t> m_leftOut;
    /// A place on what is left of each feature that is cut.
    std::map<std::uint32_t, std::optional<Vertex>> m_rests;
    ByteWriter m_geometry, m_datums, m_pointDatums;
    std::vector<std::size_t> m_visible;
};

void cutCell(const CellEntry &cell, Shape hidden, const std::vector<CellBlock> &blocks,
             Store &store, Findings &findings)
{
    Cutter cutter(cell, std::move(hidden), store, findings);
    for (const auto &[role, block] : blocks)
        if (role == Role::Feature)
            cutter.cut(*block, true);
    for (const auto &[role, block] : blocks)
    {
        if (role == Role::Association || role == Role::Drawing)
            cutter.dropRowsOfLeftOut(*block);
        if (role == Role::Drawing && block->rows > 0)
            cutter.cut(*block, false);
    }
}

} // namespace

void quilt(const std::vector<CellEntry> &cells, Groups &groups, Store &store, std::size_t threads,
           Findings &findings)
{
    if (!OGRGeometryFactory::haveGEOS())
        throw Error("QUILT=YES needs a GDAL that is built with GEOS");
    const QuietErrors quiet;
    const Precedence precedence(cells, findings);
    std::vector<std::vector<CellBlock>> byCell(cells.size());
    for (auto &[key, group] : groups)
        for (Block &block : group.blocks)
            byCell[block.cell].push_back({key.role, &block});

    const auto cut = [&](std::size_t cell)
    {
        Findings own(findings.validating());
        Shape hidden;
        try
        {
            hidden = precedence.takenFrom(cell);
        }
        catch (const Error &error)
        {
            own.report(checks::quiltUncut, cells[cell].provenance.base->path,
                       std::string("it is kept whole, because ") + error.what());
        }
        if (hidden)
            cutCell(cells[cell], std::move(hidden), byCell[cell], store, own);
        return own;
    };
    forEachInOrder(cells.size(), threads, cut,
                   [&](std::size_t, const Findings &own) { findings.merge(own); });

    for (auto &[key, group] : groups)
        group.blocks.erase(std::remove_if(group.blocks.begin(), group.blocks.end(),
                                          [](const Block &block) { return block.rows == 0; }),
                           group.blocks.end());
}

} // namespace s101
