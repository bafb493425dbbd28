#pragma once

#include "chart/json.h"
#include "layers/cell_layer.h"

namespace s101
{

/// The table Associations: a row for each association of each feature and information record.
class AssociationLayer final : public CellLayer
{
  public:
    AssociationLayer(const LayerPlan &plan, Portfolio &portfolio, const LayerContext &context);

    /// One end of a relationship.
    struct End
    {
        CellLayer &layer;
        Role role;
    };

    /// The many-to-many relationship that this table makes between two layers.
    std::unique_ptr<GDALRelationship> relate(const std::string &name, End from, End to);

  private:
    void fill(const Subject &subject, Row &row) override;

    Column m_type, m_foid, m_association, m_role, m_targetType, m_targetId, m_targetFoid,
        m_onGeometry, m_attributes;
    /// Features and information records are numbered apart, so each has a key column of its own.
    Column m_feature, m_information, m_targetFeature, m_targetInformation;
    JsonWriter m_json;
};

} // namespace s101
