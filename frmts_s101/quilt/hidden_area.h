#pragma once

#include "quilt/linework.h"

namespace s101
{

/// The part of the map that finer cells take from one cell. Most features lie well inside or
/// outside it, which an index of its edges shows. It serves one thread at a time.
class HiddenArea
{
  public:
    /// Where something lies.
    enum class Side
    {
        Outside,
        Inside,
        Unknown, ///< an edge of the area comes near
    };

    /// From valid polygons that do not overlap.
    explicit HiddenArea(Shape area);
    HiddenArea(const HiddenArea &) = delete;
    HiddenArea &operator=(const HiddenArea &) = delete;

    /// Quick, and never wrong.
    Side sideOf(const Box &onGrid) const;
    /// A point on the edge is not hidden: the cell beyond need not have it.
    bool hides(Vertex point) const
    {
        return m_edges.contains({point.longitude(), point.latitude()});
    }

    /// What is left of a shape. `rest` is set only for Result::Cut.
    struct Cut
    {
        enum class Result
        {
            Untouched,
            Hidden,
            Cut,
            Failed, ///< GEOS could not cut it
        };

        Result result;
        Shape rest;
        bool repaired = false; ///< whether it was an invalid polygon
    };

    /// Of lines or polygons.
    Cut cut(const OGRGeometry &shape) const;

  private:
    Cut cutWithGeos(const OGRGeometry &shape) const;
    Shape partsNear(const OGRGeometry &shape) const;

    Shape m_area;
    Linework m_edges;
    bool m_isClear; ///< whether its rings are
    std::vector<std::pair<const OGRPolygon *, OGREnvelope>> m_parts;
    mutable OGRPreparedGeometryUniquePtr m_prepared; ///< once GEOS is needed
};

/// A shape whose edges take the short way across longitude 180, as parts on either side of that.
/// Null for any other.
Shape splitAtAntimeridian(const OGRGeometry &shape);

/// The valid polygons that an invalid shape stands for; null if GEOS finds none.
Shape repairPolygons(const OGRGeometry &shape);

} // namespace s101
