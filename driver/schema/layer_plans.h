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
    /// If not empty: of converted S-57 cells, it has only what was made of objects of this class.
    std::string acronym = {};
    /// Those of its groups whose type does not have that acronym, so that S-101 cells add nothing.
    std::vector<const GroupKey *> convertedOnly = {};
};

/// The layers of a dataset's records.
struct LayerPlans
{
    /// Of features, information types, spatial records and associations.
    std::vector<LayerPlan> listed;
    /// For each type whose layers all have a suffix, one with all its features. They are not
    /// listed, but can be asked for by name; see completed() before making one.
    std::vector<LayerPlan> unlisted;
};

/// The plans point into the portfolio.
LayerPlans planLayers(const Portfolio &portfolio, const Options &options);

/// Whether a converted cell has objects of the S-57 class that is spelled exactly so.
bool hasClass(const Portfolio &portfolio, std::string_view acronym);

/// The features that were made of an S-57 class, and in S-101 cells those of every type that has
/// its acronym. Nothing if there can be none.
std::optional<LayerPlan> planByAcronym(std::string_view acronym, const Portfolio &portfolio,
                                       const Options &options);

/// An unlisted plan with its survey and geometry type worked out.
LayerPlan completed(LayerPlan plan, const Portfolio &portfolio, const Options &options);

} // namespace s101
