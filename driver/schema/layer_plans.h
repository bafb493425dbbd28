#pragma once

#include "options.h"
#include "portfolio/portfolio.h"

/// Which groups make which layer, and under what name.
namespace s101
{

/// What a layer is made of: some groups, across all cells.
struct LayerPlan
{
    std::string name;
    OGRwkbGeometryType geometry = wkbNone;
    std::vector<const GroupKey *> groups;
    std::shared_ptr<const Survey> survey;
    /// Whether it has a row for each point of a multipoint.
    bool split = false;
    /// Whether its FIDs count the rows, as those of a split layer do, since record ids repeat.
    bool countsRows = false;
    /// Whether it is for several types, and so says the type of each feature.
    bool severalTypes = false;
    /// Whether all attributes go in one JSON field, so that its fields never depend on the data.
    bool attributesAsOne = false;
};

struct LayerPlans
{
    /// Of features, information types, spatial records and associations.
    std::vector<LayerPlan> listed;
    /// For each type whose layers all have a suffix, one with all its features. They are not
    /// listed, but can be asked for by name; see completed() before making one.
    std::vector<LayerPlan> unlisted;
};

LayerPlans planLayers(const Portfolio &portfolio, const Options &options);

/// The features of every type that has this S-57 acronym, if there are any.
std::optional<LayerPlan> planByAcronym(std::string_view acronym, const Portfolio &portfolio,
                                       const Options &options);

/// An unlisted plan with its survey and geometry type worked out.
LayerPlan completed(LayerPlan plan, const Portfolio &portfolio, const Options &options);

} // namespace s101
