#pragma once

#include "chart/unparsed.h"
#include "schema/attribute_schema.h"
#include "values/row.h"

namespace s101
{

/// Puts the attributes of a record in their columns. Each value is read as its own cell's catalogue
/// types it, and then widened if the column has to serve other editions too.
class AttributeWriter
{
  public:
    /// What finds no column is added to `homeless`.
    AttributeWriter(const Dictionary &dictionary, const Options &options, Row &row,
                    JsonWriter &json, UnparsedValues &homeless)
        : m_dictionary(dictionary), m_options(options), m_row(row), m_json(json),
          m_homeless(homeless)
    {
    }

    /// `owner` is null if no catalogue knows it, and `parent` for the attributes at the top.
    void write(Span<Attribute> siblings, const Definition *owner, const std::vector<Slot> &slots,
               const AttributePath *parent = nullptr);

  private:
    void writeWhole(const Run &run, const Slot &slot);
    void writeValue(const Run &run, const Attribute &instance, Column column);
    void writeList(const Run &run, Column column);
    std::string textOf(const Run &run, const Attribute &instance, const Value &value) const;

    const Dictionary &m_dictionary;
    const Options &m_options;
    Row &m_row;
    JsonWriter &m_json;
    UnparsedValues &m_homeless;
};

} // namespace s101
