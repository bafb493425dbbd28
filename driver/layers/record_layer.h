#pragma once

#include "layers/stored_layer.h"
#include "values/attribute_writer.h"
#include "values/dictionaries.h"

namespace s101
{

/// The features or information records of one type or several, or the spatial records of a kind.
class RecordLayer final : public StoredLayer
{
  public:
    /// Makes the columns from the surveys of the plan's groups.
    RecordLayer(const LayerPlan &plan, const LayerContext &context);

    /// Whether the limit on columns sends some values to `unparsed`.
    bool overflows() const { return m_schema.overflows; }
    /// For RELATIONSHIPS: the one column by which other tables refer to its rows.
    Column keyColumn() const { return m_key; }

  private:
    void describe(const LayerPlan &plan, bool wideIds);
    void fill(const Subject &subject, Row &row) override;
    void fillAttributes(const Subject &subject, Row &row);
    void fillUnknowns(const Subject &subject, Row &row);
    void fillLinks(const Subject &subject, Row &row);
    void fillDepth(const Subject &subject, Row &row) const;

    AttributeSchema m_schema;
    Column m_version, m_foid, m_associations, m_links, m_masks, m_depth, m_datum, m_unparsed;
    Column m_edition, m_type, m_attributes, m_information, m_sources, m_unconverted, m_reason;
    Column m_referencedBy, m_structure, m_unknowns, m_light, m_key;
    Dictionaries &m_dictionaries;
    /// Of the feature at hand.
    std::vector<Attribute> m_tree;
    JsonWriter m_json;
    UnparsedValues m_unparsedValues;
};

} // namespace s101
