#include "layers/association_layer.h"

namespace s101
{

AssociationLayer::AssociationLayer(const LayerPlan &plan, const LayerContext &context)
    : FlatLayer(plan, context)
{
    using Own = AssociationColumn;
    addColumn(Own::Type, {"type"});
    addColumn(Own::Foid, {"foid"});
    addColumn(Own::Association, {"association"});
    addColumn(Own::Role, {"role"});
    addColumn(Own::TargetType, {"targetType"});
    addColumn(Own::TargetId, {"targetRecordId", FieldKind::Integer64});
    addColumn(Own::TargetFoid, {"targetFoid"});
    addColumn(Own::OnGeometry, {"onGeometry", FieldKind::Boolean});
    addColumn(Own::Attributes,
              {"attributes", FieldKind::Json, nullptr, plan.survey->associationParts});
    // Features and information records are numbered apart, so each has a key column of its own.
    addColumn(Own::Feature, {"featureId", FieldKind::Integer64});
    addColumn(Own::Information, {"informationId", FieldKind::Integer64});
    addColumn(Own::TargetFeature, {"targetFeatureId", FieldKind::Integer64});
    addColumn(Own::TargetInformation, {"targetInformationId", FieldKind::Integer64});
}

std::unique_ptr<GDALRelationship> AssociationLayer::relate(const std::string &name, End from,
                                                           End to)
{
    const auto keyOf = [](const StoredLayer &layer, Column id) -> std::vector<std::string> {
        return {layer.table().nameOf(layer.cellColumn()), layer.table().nameOf(id)};
    };
    auto relationship = std::make_unique<GDALRelationship>(name, from.layer.GetName(),
                                                           to.layer.GetName(), GRC_MANY_TO_MANY);
    relationship->SetType(GRT_ASSOCIATION);
    relationship->SetRelatedTableType(to.role == Role::Feature ? "features" : "attributes");
    relationship->SetMappingTableName(GetName());
    relationship->SetLeftTableFields(keyOf(from.layer, from.layer.idColumn()));
    relationship->SetRightTableFields(keyOf(to.layer, to.layer.idColumn()));
    relationship->SetLeftMappingTableFields(
        keyOf(*this, column(from.role == Role::Feature ? AssociationColumn::Feature
                                                       : AssociationColumn::Information)));
    relationship->SetRightMappingTableFields(
        keyOf(*this, column(to.role == Role::Feature ? AssociationColumn::TargetFeature
                                                     : AssociationColumn::TargetInformation)));
    return relationship;
}

} // namespace s101
