#pragma once

#include "quilt/coverage.h"

#include "cpl_quad_tree.h"

namespace s101
{

/// Whether an area of a cell wins against one of a rival: the one answer that QUILT, SCALE, the
/// picture and the sheets for QGIS all use. The finer stated scale wins; then S-101 over S-57, the
/// higher usage band, the later date, and the name that sorts first.
bool wins(const Footprint &cell, const CoveredArea &area, const Footprint &rival,
          const CoveredArea &rivals);

/// Which cell wins where. Once made, it may be used from several threads.
class Precedence
{
  public:
    /// A valid polygon of a cell's coverage. Of two, the one that lies earlier in areas() wins.
    struct Area
    {
        std::size_t cell;
        const CoveredArea *source;
        Shape shape;
        OGREnvelope envelope;
    };
    using Areas = std::vector<const Area *>;

    /// The cells must outlive it. It reports those that cannot take part in a quilt as they should.
    Precedence(std::vector<const Footprint *> cells, Findings &findings);

    /// As they were given. A cell is known by its index in these.
    const std::vector<const Footprint *> &cells() const { return m_cells; }
    /// Of all the cells that have features, overlays too.
    const std::vector<Area> &areas() const { return m_areas; }
    /// The best first; none for a cell with no features or no coverage.
    const Areas &areasOf(std::size_t cell) const { return m_byCell[cell]; }
    /// The areas of other cells whose boxes meet one of this cell's, in their order.
    Areas neighboursOf(std::size_t cell) const;
    /// Such an area takes no place from a chart.
    bool isOfOverlay(const Area &area) const { return m_cells[area.cell]->isOverlay(); }

    /// What other cells hide of this one, as valid polygons; null if nothing. An overlay neither
    /// hides nor is hidden. Throws Error if GEOS fails.
    Shape takenFrom(std::size_t cell) const;
    /// The overlays whose depth areas take the place of this cell's.
    std::vector<std::size_t> overlaysOn(std::size_t cell) const;
    /// The winner among the charts that an overlay lies on, if it lies on any.
    std::optional<std::size_t> chartUnder(std::size_t overlay) const;

  private:
    struct Destroy
    {
        void operator()(CPLQuadTree *tree) const { CPLQuadTreeDestroy(tree); }
    };

    void addAreas(std::size_t cell, Findings &findings);

    std::vector<const Footprint *> m_cells;
    std::vector<Area> m_areas;
    std::vector<Areas> m_byCell;
    std::unique_ptr<CPLQuadTree, Destroy> m_index;
};

/// The size, in square degrees, of what two areas share. If GEOS is absent or fails, it is that of
/// what their boxes share.
double sharedSize(const Precedence::Area &a, const Precedence::Area &b);

} // namespace s101
