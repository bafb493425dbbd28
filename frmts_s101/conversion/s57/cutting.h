#pragma once

#include "model/cell.h"

class OGRGeometry;

namespace s101::fromS57
{

/// Cuts and joins areas, with GEOS, and gives the cell the spatial records of the result. There is
/// no result if an area is not valid, if GDAL has no GEOS, or once too much has been cut.
class Cutter
{
  public:
    /// The cell must outlive it. Its pools grow, so no view of them survives a call.
    explicit Cutter(Cell &cell) : m_cell(cell) {}

    using Surfaces = std::optional<std::vector<Link>>;

    /// The surfaces of `whole` without those of `parts`.
    Surfaces subtract(Span<Link> whole, Span<Link> parts);
    /// The surfaces of `whole` within those of `parts`.
    Surfaces intersect(Span<Link> whole, Span<Link> parts);
    /// The surfaces that `parts` make together.
    Surfaces unite(Span<Link> parts);
    /// The surfaces of `whole` on either side of the antimeridian, with no longitude past it.
    Surfaces wrap(Span<Link> whole);
    /// Whether the first point or vertex of a geometry lies in or on an area.
    bool holds(Span<Link> area, Span<Link> geometry);

    /// Gives the cell a curve, and the nodes at its ends. It needs two vertices or more.
    Link addCurve(const std::vector<Vertex> &vertices);

  private:
    Record &add(Kind kind);
    Surfaces cut(Span<Link> whole, Span<Link> parts, bool keepsInside);
    Surfaces addSurfaces(const OGRGeometry *shape, double eastwards = 0);

    Cell &m_cell;
    std::size_t m_vertices = 0; ///< that have been given to GEOS
    std::array<std::uint32_t, dataKindCount> m_lastIds{};
};

} // namespace s101::fromS57
