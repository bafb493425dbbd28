#pragma once

#include "geometry/edge_runs.h"
#include "geometry/outlines.h"

namespace s101
{

/// How two edges meet.
struct Meeting
{
    enum class Kind : std::uint8_t
    {
        None,
        Touch,   ///< at an end of one of them
        Cross,   ///< within both
        Overlap, ///< from `at` to `to`
    };

    Kind kind = Kind::None;
    Place at, to;

    /// It is exact for edges that have a length.
    static Meeting of(const EdgeRuns::Edge &one, const EdgeRuns::Edge &other);
};

/// The nearest place on the grid.
Vertex vertexNear(Place place);

/// Wherever the curves of a cell meet themselves or each other, other than end to end.
class Crossings
{
  public:
    /// What one curve knows of such a place.
    struct Contact
    {
        const Record *other; ///< which may be the curve itself
        std::uint32_t edge;  ///< of the curve
        Meeting meeting;
    };

    /// Of the sound curves. The outlines must outlive it.
    explicit Crossings(const Outlines &outlines);

    /// If not, it has met its limit, and knows of none.
    bool isComplete() const { return m_isComplete; }
    /// In the order of the curve's edges.
    const std::vector<Contact> &of(const Record &curve) const
    {
        return m_contacts[m_cell.placeOf(curve)];
    }

  private:
    const Cell &m_cell;
    std::vector<std::vector<Contact>> m_contacts; ///< by place
    bool m_isComplete;
};

} // namespace s101
