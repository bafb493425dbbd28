#pragma once

#include "portfolio/cell_entry.h"

#include "cpl_quad_tree.h"

namespace s101
{

/// Which cell has each place: that with the most detailed coverage of it. Once made, it may be
/// used from several threads.
class Precedence
{
  public:
    /// Reports the cells that cannot take part as they should.
    Precedence(const std::vector<CellEntry> &cells, Findings &findings);

    /// What other cells take from this one, as valid polygons; null if nothing. Throws Error if
    /// GEOS fails.
    Shape takenFrom(std::size_t cell) const;

  private:
    struct Area
    {
        std::size_t cell;
        const CoveredArea *source;
        Shape shape;
        OGREnvelope envelope;
    };

    struct Destroy
    {
        void operator()(CPLQuadTree *tree) const { CPLQuadTreeDestroy(tree); }
    };

    /// Those of other cells that come before one of these, in their order.
    std::vector<const Area *> rivalsOf(const std::vector<const Area *> &own) const;

    std::vector<Area> m_areas; ///< the most detailed first
    std::vector<std::vector<const Area *>> m_byCell;
    std::unique_ptr<CPLQuadTree, Destroy> m_index;
};

} // namespace s101
