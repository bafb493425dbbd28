#pragma once

#include "geometry/area_index.h"
#include "model/cell.h"
#include "s57/dataset.h"

namespace s101::fromS57
{

/// Calls `visit(curve, reversed)` for the curves of a line or a ring that GeometryBuilder made.
/// A curve that is missing or has no vertices is null.
template <class Visit>
void forEachCurve(const Cell &cell, const Link &line, Visit &&visit)
{
    const Record *record = cell.find(line.target);
    if (record && record->key.kind == Kind::CompositeCurve)
        for (const Link &part : cell.linksOf(*record))
            forEachCurve(cell, part, visit);
    else
        visit(record && record->vertices.count > 1 ? record : nullptr, line.reversed());
}

/// What a feature lies in, on or over.
struct Underlying
{
    bool isWater = false;
    bool isUnsurveyed = false;
    /// Whether some of it has no known least depth.
    bool hasUnknownDepth = false;
    /// Of the least depths of the areas, as encoded; empty if none is known.
    std::string_view shoalest;
    std::string_view deepest;
};

/// The depth areas, dredged areas and unsurveyed areas of a cell, by place.
class Waters
{
  public:
    /// The cell has the spatial records, and must outlive it.
    explicit Waters(const Cell &cell) : m_cell(cell) {}

    /// Takes note of a depth area, dredged area or unsurveyed area, and ignores any other object.
    /// All must be added before the first search.
    void add(const s57::Object &object, Span<Link> geometry);
    /// A point or a line also lies in an area that it is on the edge of; an area does not.
    Underlying under(Span<Link> geometry) { return search(geometry, false); }
    /// The same as under().isWater, but faster.
    bool isWet(Span<Link> geometry) { return search(geometry, true).isWater; }
    /// Whether searching took so long that it was given up.
    bool gaveUp() const;

  private:
    /// A geometry as lines, or as points.
    struct Figure
    {
        std::vector<Range<Vertex>> lines;
        std::vector<Place> points;
        bool isArea = false;
        bool isSound = true;
    };
    struct Area
    {
        std::string_view depthText;
        std::optional<double> depth;
        bool isUnsurveyed = false;
    };

    Underlying search(Span<Link> geometry, bool endsAtWater);
    Figure figureOf(Span<Link> geometry);
    void addLine(const Link &line, Figure &figure);
    std::vector<Place> samplesOf(const Figure &figure, const Bounds &bounds);
    bool runsThrough(const AreaIndex<Vertex>::Run &run, const AreaIndex<Vertex> &figure,
                     bool isArea);

    const Cell &m_cell;
    std::vector<Area> m_areas;
    AreaIndex<Vertex> m_index{m_cell.vertices};
    bool m_isIndexed = false;
    std::vector<Bounds> m_brokenAreas;
    std::vector<std::pair<Place, Place>> m_nearEdges; ///< of the figure, to the run in hand
    std::uint64_t m_steps = 0;                        ///< besides those of the index
};

} // namespace s101::fromS57
