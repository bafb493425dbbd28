#pragma once

#include "schema/table.h"

namespace s101
{

/// Fills the fields of a new feature, each at most once.
class Row
{
  public:
    /// With `complete`, ignored fields are filled too, as an attribute filter may need them.
    Row(OGRFeature &feature, bool complete)
        : m_feature(feature), m_definition(*feature.GetDefnRef()), m_complete(complete)
    {
    }

    /// Whether it is worth working out a column's value.
    bool wants(Column column) const
    {
        return column && (column.parts > 1 || wantsField(column.field));
    }

    /// The value is present but unknown.
    void setNull(Column column);
    /// The text must be UTF-8. Each of these must suit the column's kind.
    void setText(Column column, std::string_view text);
    void setInteger(Column column, std::int64_t value);
    void setReal(Column column, double value);
    /// Leaves the column unset if the text is empty.
    void setTextIfAny(Column column, std::string_view text);

    /// For the list fields, which have no setter here.
    OGRFeature &feature() { return m_feature; }

  private:
    bool wantsField(int field) const
    {
        return m_complete || !m_definition.GetFieldDefnUnsafe(field)->IsIgnored();
    }

    OGRFeature &m_feature;
    const OGRFeatureDefn &m_definition;
    bool m_complete;
};

} // namespace s101
