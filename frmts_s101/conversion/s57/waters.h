#pragma once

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
    explicit Waters(const Cell &cell) : m_cell(cell) {}

    /// Any other object is ignored. All are added before the first search.
    void add(const s57::Object &object, Span<Link> geometry);
    /// A point or a line also lies in an area that it is on the edge of; an area does not.
    Underlying under(Span<Link> geometry);
    /// Whether searching took so long that it was given up.
    bool gaveUp() const;

  private:
    struct Place
    {
        double x, y;
    };

    /// A few consecutive segments of a curve.
    struct Piece
    {
        Range<Vertex> vertices;
        std::uint32_t place = 0; ///< among all pieces
        Box box;
    };

    struct Shape
    {
        Box box;
        std::vector<Piece> pieces;
        /// Boxes around runs of pieces, then around runs of those, and so on.
        std::vector<std::vector<Box>> levels;
        std::vector<Place> points;
        bool isArea = false;
        bool isSound = true;
    };

    struct Area
    {
        Shape shape;
        std::string_view depthText;
        std::optional<double> depth;
        bool isUnsurveyed = false;
        std::size_t lastSearch = 0;
    };

    enum class Side
    {
        Outside,
        Edge,
        Inside,
    };

    Span<Piece> piecesOf(const Record &curve);
    void addLine(const Link &line, Shape &shape);
    Shape shapeOf(Span<Link> geometry);
    template <class Visit>
    bool anyPiece(const Shape &shape, const Box &near, Visit &&visit, std::size_t depth = 0,
                  std::size_t first = 0);
    template <class Visit>
    bool anySegment(const Piece &piece, const Box &near, Visit &&visit);
    template <class Visit>
    bool anySegment(const Shape &shape, const Box &near, Visit &&visit);
    Side sideOf(Place place, const Shape &area);
    std::vector<Place> samplesOf(const Shape &shape);
    bool runsThrough(const Piece &piece, const Shape &shape, std::optional<Vertex> &outside);
    bool overlaps(const Shape &shape, const std::vector<Place> &samples, const Shape &area);
    std::size_t bandOf(std::int32_t y) const;
    void sortIntoBands();

    const Cell &m_cell;
    std::vector<Piece> m_pieces;
    std::vector<std::size_t> m_lastSearches; ///< for a shape that has the piece, by its place
    std::vector<Range<Piece>> m_curves;      ///< by their place in the cell, once they are needed
    std::vector<const Piece *> m_near;       ///< of runsThrough()
    std::vector<Area> m_areas;
    Box m_box;
    std::vector<std::vector<std::uint32_t>> m_bands; ///< the areas, by latitude
    std::size_t m_searches = 0;
    std::uint64_t m_steps = 0;
};

} // namespace s101::fromS57
