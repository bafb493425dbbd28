#pragma once

#include "chart/chart.h"

#include "cpl_quad_tree.h"
#include "ogr_core.h"

#include <tuple>

namespace s101
{

/// What a group's rows stand for.
enum class Role : std::uint8_t
{
    Feature,
    Information,
    Spatial,
    Association,
};

/// The records of a cell that always end up in one layer together.
struct GroupKey
{
    Role role;
    std::string type; ///< the catalogue's code, or the name of a kind of spatial record
    Primitive primitive;

    bool operator<(const GroupKey &other) const
    {
        return std::tie(role, type, primitive) < std::tie(other.role, other.type, other.primitive);
    }
};

OGREnvelope envelopeOf(const Box &box);

class Group
{
  public:
    /// `items` are what a record is split into: its points, or its associations.
    void add(std::uint32_t place, const Box &box, std::size_t items);

    /// Places in the cell, rising.
    const std::vector<std::uint32_t> &records() const { return m_records; }
    const Box &box() const { return m_box; }
    std::size_t itemCount() const { return m_itemStarts.back(); }
    /// How many items the records before this member have.
    std::size_t itemsBefore(std::size_t member) const { return m_itemStarts[member]; }
    std::size_t memberWithItem(std::size_t item) const;

    /// The members whose boxes meet an envelope, rising. Builds an index on first use.
    std::vector<std::uint32_t> search(const OGREnvelope &area, const Outlines &outlines) const;

  private:
    struct Destroy
    {
        void operator()(CPLQuadTree *tree) const { CPLQuadTreeDestroy(tree); }
    };

    std::vector<std::uint32_t> m_records;
    std::vector<std::size_t> m_itemStarts{0};
    Box m_box;
    mutable std::unique_ptr<CPLQuadTree, Destroy> m_index;
};

/// A chart with its records sorted into groups, ready for layers to read.
struct GroupedChart
{
    GroupedChart(std::unique_ptr<Chart> loaded, bool withSpatial, bool withAssociations);

    GroupKey keyOf(const Record &object) const;
    std::size_t footprint() const { return chart->cell.footprint() + chart->outlines.footprint(); }

    std::unique_ptr<Chart> chart;
    std::map<GroupKey, Group> groups;
};

} // namespace s101
