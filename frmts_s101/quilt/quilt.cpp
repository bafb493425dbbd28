#include "quilt/quilt.h"

#include "base/checks.h"
#include "base/workers.h"
#include "catalogue/well_known.h"
#include "quilt/hidden_area.h"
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
    const GroupKey *group;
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
    /// With `isPartial`, only the drawings of the features that it is given are cut.
    Cutter(const Footprint &cell, Shape hidden, bool isDrawn, bool isPartial, Store &store,
           Findings &findings)
        : m_path(cell.path), m_hidden(std::move(hidden)), m_store(store),
          m_writer(store, cell.wasEncrypted), m_findings(findings), m_drawn(isDrawn),
          m_isPartial(isPartial)
    {
    }

    void cut(Block &block, bool ofFeatures)
    {
        if (block.rows == 0 || sideOf(block.box) == Side::Outside)
            return;
        const BlockReader reader(m_store, block);
        for (std::size_t i = 0; i < block.rows; ++i)
        {
            StoredRow row = reader.row(i);
            if (m_isPartial && ofFeatures)
                m_given.insert(row.key.id);
            if (m_isPartial && m_given.count(row.key.id) == 0)
                keep(row);
            else if (!addRest(row, ofFeatures) && ofFeatures)
                m_leftOut.insert(row.key.id);
        }
        replace(block);
    }

    /// For a table whose rows belong to features, once those are cut.
    void dropRowsOfLeftOut(Block &block)
    {
        if (m_leftOut.empty() || block.rows == 0)
            return;
        const BlockReader reader(m_store, block);
        for (std::size_t i = 0; i < block.rows; ++i)
            if (const StoredRow row = reader.row(i);
                row.key.kind != Kind::Feature || m_leftOut.count(row.key.id) == 0)
                keep(row);
        replace(block);
    }

    const std::unordered_set<std::uint32_t> &leftOut() const { return m_leftOut; }

  private:
    Side sideOf(const Box &box) const
    {
        return mayWrap(box) ? Side::Unknown : m_hidden.sideOf(box);
    }

    /// A row that an earlier pass has cut lies off the grid, and so keeps an extent of its own.
    void keep(const StoredRow &row)
    {
        const std::string_view geometry = row.parts[StoredRow::Geometry];
        if (geometry.empty() || static_cast<Form>(geometry.front()) != Form::Wkb)
            return m_writer.add(row);
        OGREnvelope extent;
        shapeOf(geometry)->getEnvelope(&extent);
        m_writer.add(row, extent);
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
            keep(row);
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
    bool m_isPartial;
    std::unordered_set<std::uint32_t> m_given;
    std::unordered_set<std::uint32_t> m_leftOut;
    /// A place on what is left of each feature that is cut.
    std::map<std::uint32_t, std::optional<Vertex>> m_rests;
    ByteWriter m_geometry, m_datums, m_pointDatums;
    std::vector<std::size_t> m_visible;
};

using Blocks = std::vector<CellBlock>;

/// Whether they say how deep the water is, or with `orUnknown` that nobody knows.
bool areDepthAreas(const GroupKey &group, bool orUnknown)
{
    return group.role == Role::Feature && group.primitive == SurfacePrimitive &&
           (group.type == wellKnown::depthArea || group.type == wellKnown::dredgedArea ||
            (orUnknown && group.type == wellKnown::unsurveyedArea));
}

/// All of a cell's depth areas as one. Null if it has none; throws Error if GEOS fails.
Shape uniteDepthAreas(const Blocks &blocks, const Store &store)
{
    OGRMultiPolygon all;
    for (const auto &[group, block] : blocks)
    {
        if (!areDepthAreas(*group, false))
            continue;
        const BlockReader reader(store, *block);
        for (std::size_t i = 0; i < block->rows; ++i)
        {
            const std::string_view packed = reader.row(i).parts[StoredRow::Geometry];
            Shape shape = packed.empty() ? nullptr : shapeOf(packed);
            if (Shape split = shape ? splitAtAntimeridian(*shape) : nullptr)
                shape = std::move(split);
            if (shape && !shape->IsValid())
                shape = repairPolygons(*shape);
            for (const OGRPolygon *polygon : polygonsOf(shape.get()))
                all.addGeometry(polygon);
        }
    }
    Shape united = unite({&all});
    if (!united && !all.IsEmpty())
        throw Error("GEOS cannot unite its depth areas");
    return united;
}

void cutCell(const Footprint &cell, Shape hidden, bool onlyDepths, const Blocks &blocks,
             Store &store, std::vector<std::uint32_t> &leftOut, Findings &findings)
{
    const bool isDrawn =
        std::any_of(blocks.begin(), blocks.end(),
                    [](const CellBlock &each) { return each.group->role == Role::Drawing; });
    Cutter cutter(cell, std::move(hidden), isDrawn, onlyDepths, store, findings);
    for (const auto &[group, block] : blocks)
        if (onlyDepths ? areDepthAreas(*group, true) : group->role == Role::Feature)
            cutter.cut(*block, true);
    for (const auto &[group, block] : blocks)
    {
        if (group->role == Role::Association || group->role == Role::Drawing)
            cutter.dropRowsOfLeftOut(*block);
        if (group->role == Role::Drawing)
            cutter.cut(*block, false);
    }
    leftOut.insert(leftOut.end(), cutter.leftOut().begin(), cutter.leftOut().end());
    std::sort(leftOut.begin(), leftOut.end());
}

/// By cell: the depth areas of each overlay that lies on another cell, before any is cut.
std::vector<Shape> depthsOfOverlays(const Precedence &precedence, const std::vector<Blocks> &byCell,
                                    const Store &store, std::size_t threads, Findings &findings)
{
    std::vector<std::size_t> overlays;
    for (std::size_t cell = 0; cell < byCell.size(); ++cell)
        if (precedence.cells()[cell]->isOverlay() && !precedence.neighboursOf(cell).empty())
            overlays.push_back(cell);
    const auto uniteOne = [&](std::size_t i) -> std::pair<Shape, std::string>
    {
        try
        {
            return {uniteDepthAreas(byCell[overlays[i]], store), ""};
        }
        catch (const Error &error)
        {
            return {nullptr, error.what()};
        }
    };
    std::vector<Shape> depths(byCell.size());
    forEachInOrder(overlays.size(), threads, uniteOne,
                   [&](std::size_t i, std::pair<Shape, std::string> result)
                   {
                       depths[overlays[i]] = std::move(result.first);
                       if (!result.second.empty())
                           findings.report(checks::quiltUncut,
                                           precedence.cells()[overlays[i]]->path,
                                           "the depth areas under this overlay are kept, because " +
                                               result.second);
                   });
    return depths;
}

} // namespace

std::vector<std::vector<std::uint32_t>> quilt(const Precedence &precedence, Groups &groups,
                                              Store &store, std::size_t threads, Findings &findings)
{
    if (!OGRGeometryFactory::haveGEOS())
        throw Error("QUILT=YES needs a GDAL that is built with GEOS");
    const std::vector<const Footprint *> &cells = precedence.cells();
    std::vector<Blocks> byCell(cells.size());
    for (auto &[key, group] : groups)
        for (Block &block : group.blocks)
            byCell[block.cell].push_back({&key, &block});
    const std::vector<Shape> depths =
        depthsOfOverlays(precedence, byCell, store, threads, findings);

    std::vector<std::vector<std::uint32_t>> leftOut(cells.size());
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
            own.report(checks::quiltUncut, cells[cell]->path,
                       std::string("it is kept whole, because ") + error.what());
        }
        if (hidden)
            cutCell(*cells[cell], std::move(hidden), false, byCell[cell], store, leftOut[cell],
                    own);
        for (const std::size_t overlay : precedence.overlaysOn(cell))
            if (depths[overlay])
                cutCell(*cells[cell], Shape(depths[overlay]->clone()), true, byCell[cell], store,
                        leftOut[cell], own);
        return own;
    };
    forEachInOrder(cells.size(), threads, cut,
                   [&](std::size_t, const Findings &own) { findings.merge(own); });

    for (auto &[key, group] : groups)
        group.blocks.erase(std::remove_if(group.blocks.begin(), group.blocks.end(),
                                          [](const Block &block) { return block.rows == 0; }),
                           group.blocks.end());
    return leftOut;
}

} // namespace s101
