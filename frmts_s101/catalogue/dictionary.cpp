#include "catalogue/dictionary.h"

namespace s101
{

Dictionary::Dictionary(const Vocabulary &names, const Catalogue &catalogue, bool lenient)
    : m_names(names), m_catalogue(catalogue), m_lenient(lenient),
      m_edition(parseVersion(catalogue.version)), m_meanings(names.size())
{
}

const TypeDefinition *Dictionary::type(const Record &object) const
{
    std::optional<const TypeDefinition *> &known = m_meanings[object.type].type;
    if (!known)
    {
        const TypeDefinition *own = m_catalogue.type(m_names.name(object.type));
        known = own || !m_lenient ? own : builtin::type(m_names.name(object.type), m_edition);
    }
    const TypeDefinition *type = *known;
    return type && type->information == (object.key.kind == Kind::Information) ? type : nullptr;
}

const AttributeDefinition *Dictionary::attribute(NameId name) const
{
    std::optional<const AttributeDefinition *> &known = m_meanings[name].attribute;
    if (!known)
    {
        const AttributeDefinition *own = m_catalogue.attribute(m_names.name(name));
        known = own || !m_lenient ? own : builtin::attribute(m_names.name(name), m_edition);
    }
    return *known;
}

std::string_view Dictionary::roleOfOwner(const Association &association) const
{
    const std::string_view code = name(association.name), role = name(association.role);
    std::optional<std::string_view> opposite = m_catalogue.oppositeRole(code, role);
    // The roles were renamed once, after Edition 1.2.
    for (const builtin::Version edition : {builtin::Version{2, 0, 0}, builtin::Version{1, 2, 0}})
        if (!opposite && m_lenient)
            opposite = builtin::nearest(edition).oppositeRole(code, role);
    return opposite.value_or("");
}

} // namespace s101
