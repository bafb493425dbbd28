#pragma once

#include "base/json_reader.h"
#include "writing/sketch.h"

namespace s101::writing
{

/// The binding for a field or a JSON key, whose letter case a database may have changed.
const Binding *bindingFor(const Definition *owner, std::string_view name);

/// Text as the encoding can hold it: UTF-8 of the Basic Multilingual Plane, with no terminator.
std::string encodable(std::string_view text);

/// Makes attributes, spelled as the standard demands, from one field of one row. It tells of
/// whatever it changes or leaves out, and throws Error for JSON of the wrong shape.
class ValueReader
{
  public:
    /// All three must outlive it.
    ValueReader(Sketch &sketch, const SketchRow &row, std::string_view field)
        : m_sketch(sketch), m_row(row), m_field(field)
    {
    }

    /// Adds a simple attribute. Without a definition its text is kept as it is.
    void addText(std::string_view code, const AttributeDefinition *definition,
                 std::string_view text, Tree &out) const;
    /// Adds an attribute, or the repeats in an array.
    void addJson(std::string_view code, const AttributeDefinition *definition, const Json &value,
                 Tree &out) const;
    /// Adds the members of an object.
    void addMembers(const Json &object, const Definition *owner, Tree &out) const;
    /// Puts the texts of the field `unparsed` back, unless a value has taken their place.
    void restore(const Json &unparsed, Tree &out) const;

  private:
    std::string_view spell(std::string_view code, const AttributeDefinition *definition,
                           std::string_view text) const;
    void tell(const Check &check, const std::string &what) const;

    Sketch &m_sketch;
    const SketchRow &m_row;
    std::string_view m_field;
};

} // namespace s101::writing
