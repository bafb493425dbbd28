#include "layers/association_layer.h"

namespace s101
{

AssociationLayer::AssociationLayer(const LayerPlan &plan, Portfolio &portfolio,
                                   const LayerContext &context)
    : CellLayer(plan, portfolio, context), m_type(m_table.add({"type"})),
      m_foid(m_table.add({"foid"})), m_association(m_table.add({"association"})),
      m_role(m_table.add({"role"})), m_targetType(m_table.add({"targetType"})),
      m_targetId(m_table.add({"targetRecordId", FieldKind::Integer64})),
      m_targetFoid(m_table.add({"targetFoid"})),
      m_onGeometry(m_table.add({"onGeometry", FieldKind::Boolean})),
      m_attributes(
          m_table.add({"attributes", FieldKind::Json, nullptr, plan.survey->associationParts})),
      m_feature(m_table.add({"featureId", FieldKind::Integer64})),
      m_information(m_table.add({"informationId", FieldKind::Integer64})),
      m_targetFeature(m_table.add({"targetFeatureId", FieldKind::Integer64})),
      m_targetInformation(m_table.add({"targetInformationId", FieldKind::Integer64}))
{
}

void AssociationLayer::fill(const Subject &subject, Row &row)
{
    const Chart &chart = subject.chart;
    const Cell &cell = chart.cell;
    const Record &owner = subject.record;
    const bool onGeometry = subject.item >= owner.associations.count;
    const Association &association = onGeometry
                                         ? *chart.outlines.allAssociations(owner)[subject.item]
                                         : cell.associationsOf(owner)[subject.item];

    row.setText(m_type, cell.name(owner.type));
    row.setTextIfAny(m_foid, owner.hasFoid ? owner.foid.text() : "");
    row.setInteger(owner.key.kind == Kind::Feature ? m_feature : m_information, owner.key.id);
    row.setText(m_association, cell.name(association.name));
    row.setText(m_role, cell.name(association.role));
    row.setInteger(m_onGeometry, onGeometry ? 1 : 0);
    row.setInteger(m_targetId, association.target.id);
    if (const Record *target = cell.objectAt(association.target))
    {
        row.setText(m_targetType, cell.name(target->type));
        row.setTextIfAny(m_targetFoid, target->hasFoid ? target->foid.text() : "");
        row.setInteger(target->key.kind == Kind::Feature ? m_targetFeature : m_targetInformation,
                       target->key.id);
    }
    if (association.attributes.count > 0)
    {
        JsonForms(chart.outlines, chart.dictionary, options().labels, m_json.reset())
            .attributes(association);
        row.setText(m_attributes, m_json.text());
    }
}

std::unique_ptr<GDALRelationship> AssociationLayer::relate(const std::string &name, End from,
                                                           End to)
{
    const auto keyOf = [](const CellLayer &layer, Column id) -> std::vector<std::string> {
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
        keyOf(*this, from.role == Role::Feature ? m_feature : m_information));
    relationship->SetRightMappingTableFields(
        keyOf(*this, to.role == Role::Feature ? m_targetFeature : m_targetInformation));
    return relationship;
}

} // namespace s101
