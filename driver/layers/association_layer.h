#pragma once

#include "layers/flat_layer.h"

namespace s101
{

/// The table Associations: a row for each association of each feature and information record.
class AssociationLayer final : public FlatLayer
{
  public:
    /// The plan must be of the groups of Role::Association.
    AssociationLayer(const LayerPlan &plan, const LayerContext &context);

    /// One end of a relationship.
    struct End
    {
        StoredLayer &layer;
        Role role;
    };

    /// The many-to-many relationship that this table makes between two layers.
    std::unique_ptr<GDALRelationship> relate(const std::string &name, End from, End to);
};

} // namespace s101
