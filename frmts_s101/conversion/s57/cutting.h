#pragma once

#include "model/cell.h"

namespace s101::fromS57
{

/// Cuts areas out of others, with GEOS, and gives the cell the spatial records of what is left.
class Cutter
{
  public:
    explicit Cutter(Cell &cell) : m_cell(cell) {}

    /// The surfaces of `whole` without those of `parts`. Nothing if either is not a valid area, if
    /// GDAL has no GEOS, or once too much has been cut.
    std::optional<std::vector<Link>> subtract(Span<Link> whole, Span<Link> parts);

  private:
    Record &add(Kind kind);
    Link addRing(const std::vector<Vertex> &vertices, std::uint8_t usage);

    Cell &m_cell;
    std::size_t m_vertices = 0; ///< that have been given to GEOS
    std::array<std::uint32_t, dataKindCount> m_lastIds{};
};

} // namespace s101::fromS57
