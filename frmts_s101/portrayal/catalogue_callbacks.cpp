#include "portrayal/catalogue_callbacks.h"

namespace s101
{

void CatalogueCallbacks::define()
{
    using Self = CatalogueCallbacks;
    m_box.define<&Self::typeCodes<false>>("HostGetFeatureTypeCodes", *this);
    m_box.define<&Self::typeCodes<true>>("HostGetInformationTypeCodes", *this);
    m_box.define<&Self::attributeCodes<false>>("HostGetSimpleAttributeTypeCodes", *this);
    m_box.define<&Self::attributeCodes<true>>("HostGetComplexAttributeTypeCodes", *this);
    for (const char *name : {"HostGetRoleTypeCodes", "HostGetInformationAssociationTypeCodes",
                             "HostGetFeatureAssociationTypeCodes"})
        m_box.define<&Self::noCodes>(name, *this);
    for (const char *name : {"HostGetFeatureTypeInfo", "HostGetInformationTypeInfo"})
        m_box.define<&Self::typeInfo>(name, *this);
    for (const char *name : {"HostGetSimpleAttributeTypeInfo", "HostGetComplexAttributeTypeInfo"})
        m_box.define<&Self::attributeInfo>(name, *this);
}

int CatalogueCallbacks::noCodes()
{
    m_lua.lua_createtable(m_state, 0, 0);
    return 1;
}

template <bool Information>
int CatalogueCallbacks::typeCodes()
{
    noCodes();
    int count = 0;
    for (const auto &[code, type] : m_catalogue.types)
        if (type.information == Information)
        {
            m_box.push(code);
            m_lua.lua_rawseti(m_state, -2, ++count);
        }
    // A type that the catalogue lacks has no attributes. Else the oldest rules fail as a whole.
    for (const Record &record : m_cell.records)
        if (record.key.kind == (Information ? Kind::Information : Kind::Feature))
            if (const TypeDefinition *type = m_catalogue.type(m_cell.name(record.type));
                !type || type->information != Information)
            {
                m_box.push(m_cell.name(record.type));
                m_lua.lua_rawseti(m_state, -2, ++count);
            }
    return 1;
}

template <bool Complex>
int CatalogueCallbacks::attributeCodes()
{
    noCodes();
    int count = 0;
    for (const auto &[code, attribute] : m_catalogue.attributes)
        if ((attribute.type == ValueType::Complex) == Complex)
        {
            m_box.push(code);
            m_lua.lua_rawseti(m_state, -2, ++count);
        }
    return 1;
}

void CatalogueCallbacks::pushInfo(const Definition &definition)
{
    m_lua.lua_createtable(m_state, 0, 3);
    m_box.push(definition.code);
    m_lua.lua_setfield(m_state, -2, "Code");
    m_lua.lua_createtable(m_state, 0, static_cast<int>(definition.bindings.size()));
    for (const Binding &binding : definition.bindings)
    {
        m_lua.lua_createtable(m_state, 0, 2);
        m_lua.lua_pushnumber(m_state, binding.multiplicity.lower);
        m_lua.lua_setfield(m_state, -2, "LowerMultiplicity");
        if (binding.multiplicity.upper != Multiplicity::unbounded)
        {
            m_lua.lua_pushnumber(m_state, binding.multiplicity.upper);
            m_lua.lua_setfield(m_state, -2, "UpperMultiplicity");
        }
        m_lua.lua_setfield(m_state, -2, binding.code.c_str());
    }
    m_lua.lua_setfield(m_state, -2, "AttributeBindings");
}

int CatalogueCallbacks::typeInfo()
{
    const TypeDefinition *type = m_catalogue.type(m_box.textAt(1));
    static const Definition unknown;
    pushInfo(type ? *type : unknown);
    return 1;
}

int CatalogueCallbacks::attributeInfo()
{
    constexpr const char *valueTypes[] = {"text",        "integer", "real", "boolean",
                                          "enumeration", "date",    "time", "complex"};
    const AttributeDefinition *attribute = m_catalogue.attribute(m_box.textAt(1));
    if (!attribute)
        return 0;
    pushInfo(*attribute);
    m_box.push(valueTypes[static_cast<int>(attribute->type)]);
    m_lua.lua_setfield(m_state, -2, "ValueType");
    return 1;
}

} // namespace s101
