#pragma once

#include "geometry/outlines.h"

namespace s101
{

/// Finds the surfaces that hold a point, exactly. Their edges are sorted into bands of latitude, so
/// a search looks at about as many as the point's parallel crosses.
class SurfaceIndex
{
  public:
    SurfaceIndex() = default;
    /// The surface records must be sound, which puts them on the globe and closes their rings.
    SurfaceIndex(const Outlines &outlines, const std::vector<const Record *> &surfaces);

    /// Gives `found` the places, among the surfaces, of those that the point is in or on.
    void find(Vertex point, std::vector<std::uint32_t> &found) const;
    /// The most edges that one search looks at.
    std::size_t worstSearch() const;

  private:
    struct Edge
    {
        Vertex south;
        Vertex north;
        std::uint32_t surface;
    };

    void sortIntoBands(const std::vector<Edge> &edges);
    std::size_t bandOf(std::int32_t y) const
    {
        return static_cast<std::size_t>((std::int64_t{y} - m_box.min.y) >> m_bandBits);
    }

    Box m_box;
    int m_bandBits = 0;                     ///< a band is two to this power high
    std::vector<std::vector<Edge>> m_bands; ///< each in the order of the surfaces
};

} // namespace s101
