#pragma once

#include "validation/crossings.h"

#include <map>
#include <memory>

/// Where features lie among areas. No geometry is built for it: the curves of a cell part it into
/// faces, and what holds at one place of a face holds in all of it. So it is enough to probe beside
/// each stretch of a curve that no other curve meets. Slivers thinner than a probe's distance from
/// its curve are taken for rounding.
namespace s101
{

/// The middle of such a stretch, and a place on either side.
struct Probe
{
    Place middle;
    std::array<Place, 2> sides;
};

class Terrain;

/// The areas of some types, as one.
class Ground
{
  public:
    /// The terrain must outlive it.
    Ground(Terrain &terrain, const std::vector<std::string_view> &types);

    /// Those features that are sound surfaces.
    const std::vector<const Record *> &areas() const { return m_areas; }
    /// Their curves, each once.
    const std::vector<const Record *> &curves() const { return m_curves; }

    /// Those that a place is in or on, or with `onEdge` only on.
    std::vector<const Record *> areasAt(Place place, bool onEdge = false) const;
    bool has(Place place) const;
    /// A place where a sound feature lies inside it, and not only on its limit.
    std::optional<Vertex> partWithin(const Record &feature) { return partOf(feature, true); }
    /// The same, outside it.
    std::optional<Vertex> partBeyond(const Record &feature) { return partOf(feature, false); }

  private:
    std::optional<Vertex> partOf(const Record &feature, bool inside);
    std::optional<Vertex> pointOf(const Record &feature, bool inside) const;
    std::optional<Vertex> enclosedBy(const Record &surface, bool inside);
    /// By probe of a curve: whether it has each side.
    const std::vector<std::array<bool, 2>> &sidesOf(const Record &curve);

    Terrain &m_terrain;
    std::vector<const Record *> m_areas, m_curves;
    BoxTree m_boxes;
    std::unordered_map<const Record *, std::vector<std::array<bool, 2>>> m_sides;
    /// The places beside its curves, once they are needed: those outside it, and all of them.
    struct Probes
    {
        std::vector<Place> places;
        BoxTree boxes;
    };
    std::array<std::optional<Probes>, 2> m_ownProbes;
};

/// The grounds of one cell, and what they share. Each is made when first asked for.
class Terrain
{
  public:
    /// The outlines must outlive it.
    explicit Terrain(const Outlines &outlines);

    const Outlines &outlines() const { return m_outlines; }
    const Crossings &crossings() const { return m_crossings; }
    /// If not, there are no probes.
    bool isComplete() const { return m_crossings.isComplete(); }

    Ground &of(const std::vector<std::string_view> &types);
    /// Where a ship may float: DepthArea, DredgedArea and UnsurveyedArea.
    Ground &water();
    /// In the order of the types, and then of the records.
    std::vector<const Record *> featuresOf(const std::vector<std::string_view> &types) const;

    const std::vector<Probe> &probesOf(const Record &curve);
    /// Nothing if a place is outside a sound feature of surfaces; else whether it is on its edge.
    std::optional<bool> locate(const Record &area, Place place);

  private:
    const Outlines &m_outlines;
    Crossings m_crossings;
    std::vector<std::vector<const Record *>> m_byType; ///< by NameId
    std::map<std::vector<std::string_view>, Ground> m_grounds;
    std::vector<std::optional<std::vector<Probe>>> m_probes;   ///< by place
    std::vector<std::unique_ptr<AreaIndex<Vertex>>> m_indexes; ///< by place
};

} // namespace s101
