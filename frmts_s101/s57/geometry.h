#pragma once

#include "model/cell.h"
#include "s57/dataset.h"

namespace s101::s57
{

/// What an object is drawn on, among the spatial records of a Cell.
struct Geometry
{
    std::vector<Link> parts;
    std::vector<Link> masks;
};

/// Gives a cell the nodes and edges of a dataset as points, multipoints and curves, and makes
/// composite curves and surfaces of them for its objects. What does not join up is passed on, for
/// Outlines to report.
class GeometryBuilder
{
  public:
    /// Depths get the cell's first frame, which it must have.
    GeometryBuilder(const Dataset &dataset, Cell &cell);

    /// Of the spatial record that a vector record became.
    RecordKey keyOf(const Vector &vector) const
    {
        return m_keys[static_cast<std::size_t>(&vector - m_dataset.vectors.data())];
    }
    /// Adds the composite curves and surfaces that it needs to the cell.
    Geometry geometryOf(const Object &object);

  private:
    struct Edge
    {
        Link link;
        Vertex from, to;
        bool isInterior;
    };

    Record &add(Kind kind, std::uint32_t id);
    RecordKey keyOf(const Pointer &pointer) const;
    void addNode(const Vector &node);
    void addEdge(const Vector &edge);
    Link join(Span<Edge> edges);
    void addLines(Span<Edge> edges, Geometry &geometry);
    void addSurfaces(Span<Edge> edges, Geometry &geometry);

    const Dataset &m_dataset;
    Cell &m_cell;
    std::vector<RecordKey> m_keys; ///< by the place of the vector record
    std::array<std::uint32_t, dataKindCount> m_counts{};
    /// Of the object in hand; they are kept for their room.
    std::vector<Edge> m_edges, m_ring;
    std::vector<Link> m_outer, m_inner, m_masks;
    std::vector<char> m_used;
};

} // namespace s101::s57
