#pragma once

#include "model/cell.h"

#include <tuple>

namespace s101::writing
{

/// The associations that a spatial record has, or that a feature has through its geometry: sorted
/// numbers, which a PrimitiveMaker gives.
using Qualities = std::vector<std::uint32_t>;

/// Adds spatial records to a cell, and none where an equal one will do.
class PrimitiveMaker
{
  public:
    /// The cell must outlive it. Its points are there to be shared.
    explicit PrimitiveMaker(Cell &cell);

    Qualities qualitiesOf(Span<Association> associations);

    Link point(Position position, const Qualities &qualities = {});
    Link multiPoint(Span<Position> positions, const Qualities &qualities);
    /// With its nodes. The vertices must not lie in the cell.
    Link curve(Span<Vertex> vertices, const Qualities &qualities);
    /// The only curve, or a composite curve of them all.
    Link line(const std::vector<Link> &curves);
    Link surface(const std::vector<Link> &rings);
    /// Lets line() and surface() give this record, and those that it is made of.
    void offer(RecordKey key);

  private:
    using PointKey = std::tuple<std::uint64_t, std::optional<double>, Qualities>;
    using LinkKey = std::vector<std::uint64_t>;

    PointKey keyOf(const Position &position, Qualities qualities) const;
    Record &add(Kind kind, const Qualities &qualities);
    Link combine(Kind kind, const std::vector<Link> &parts);

    Cell &m_cell;
    std::array<std::uint32_t, dataKindCount> m_lastIds{};
    std::vector<Association> m_qualities;
    std::map<std::tuple<std::uint32_t, NameId, NameId>, std::uint32_t> m_qualityNumbers;
    std::map<PointKey, std::uint32_t> m_points;
    bool m_knowsPoints = false;
    std::map<LinkKey, Link> m_combined;
};

/// The same record, used the other way.
inline Link opposite(Link link)
{
    link.orientation = link.reversed() ? 1 : 2;
    return link;
}

/// The components of a composite curve that runs the other way.
std::vector<Link> opposite(Span<Link> components);

/// An id that no record of that kind has, from `last` on, which becomes that id.
std::uint32_t nextFreeId(const Cell &cell, Kind kind, std::uint32_t &last);

} // namespace s101::writing
