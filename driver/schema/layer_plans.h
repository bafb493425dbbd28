#pragma once

#include "layers/cell_layer.h"

/// Which groups make which layer, and under what name.
namespace s101
{

struct LayerPlans
{
    /// Of features, information types, spatial records and associations.
    std::vector<LayerPlan> listed;
    /// For each type whose layers all have a suffix, one with all its features. They are not
    /// listed, but can be asked for by name; see completed() before making one.
    std::vector<LayerPlan> unlisted;
};

LayerPlans planLayers(const Portfolio &portfolio, const Options &options);

/// An unlisted plan with its survey and geometry type worked out.
LayerPlan completed(LayerPlan plan, const Portfolio &portfolio, const Options &options);

} // namespace s101
