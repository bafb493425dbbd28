#include "portrayal/cell_callbacks.h"

#include "base/text.h"
#include "catalogue/well_known.h"
#include "chart/light_description.h"
#include "platform/numbers.h"
#include "portrayal/instructions.h"

#include <algorithm>
#include <charconv>

namespace s101
{
namespace
{

/// The rules read digits and a point, and no exponent.
void spellDecimal(double value, std::string &text)
{
    text.clear();
    appendDouble(text, value, false);
}

} // namespace

void CellCallbacks::define()
{
    using Self = CellCallbacks;
    m_box.define<&Self::featureIds>("HostGetFeatureIDs", *this);
    m_box.define<&Self::code>("HostFeatureGetCode", *this);
    m_box.define<&Self::code>("HostInformationTypeGetCode", *this);
    m_box.define<&Self::simpleAttribute>("HostFeatureGetSimpleAttribute", *this);
    m_box.define<&Self::simpleAttribute>("HostInformationTypeGetSimpleAttribute", *this);
    m_box.define<&Self::complexAttributeCount>("HostFeatureGetComplexAttributeCount", *this);
    m_box.define<&Self::complexAttributeCount>("HostInformationTypeGetComplexAttributeCount",
                                               *this);
    m_box.define<&Self::associatedFeatures>("HostFeatureGetAssociatedFeatureIDs", *this);
    m_box.define<&Self::associatedInformation>("HostFeatureGetAssociatedInformationIDs", *this);
    m_box.define<&Self::associatedInformation>("HostSpatialGetAssociatedInformationIDs", *this);
    m_box.define<&Self::spatialAssociations>("HostFeatureGetSpatialAssociations", *this);
    m_box.define<&Self::spatial>("HostGetSpatial", *this);
    m_box.define<&Self::usersOfSpatial>("HostSpatialGetAssociatedFeatureIDs", *this);
    m_box.define<&Self::lightDescription>("HostFeatureGetLightDescription", *this);
    m_box.define<&Self::depthAround>("HostFeatureGetDepthAround", *this);
    m_box.define<&Self::kind>("HostFeatureGetKind", *this);
    m_box.define<&Self::lacksAttribute>("HostFeatureLacksAttribute", *this);
}

const Record &CellCallbacks::recordAt(int argument) const
{
    const RecordKey key = parseRecordId(m_box.textAt(argument));
    const Record *record = key.kind == Kind::None ? nullptr : m_cell.find(key);
    if (!record)
        throw Error("the cell has no record " + quote(m_box.textAt(argument)));
    return *record;
}

void CellCallbacks::pushId(RecordKey key) const
{
    std::array<char, 16> id{};
    char *end = std::to_chars(id.data(), id.data() + 3, static_cast<int>(key.kind)).ptr;
    *end++ = '_';
    end = std::to_chars(end, id.data() + id.size(), key.id).ptr;
    m_box.push({id.data(), static_cast<std::size_t>(end - id.data())});
}

void CellCallbacks::pushIds(const std::vector<const Record *> &records) const
{
    m_lua.lua_createtable(m_state, static_cast<int>(records.size()), 0);
    int count = 0;
    for (const Record *record : records)
    {
        pushId(record->key);
        m_lua.lua_rawseti(m_state, -2, ++count);
    }
}

int CellCallbacks::featureIds()
{
    m_found.clear();
    for (const Record &record : m_cell.records)
        if (record.key.kind == Kind::Feature && !m_cell.isUnconverted(record))
            m_found.push_back(&record);
    pushIds(m_found);
    return 1;
}

int CellCallbacks::code()
{
    const Record &record = recordAt(1);
    if (!record.isObject())
        throw Error(describe(record.key) + " has no type");
    m_box.push(m_cell.name(record.type));
    return 1;
}

// The arguments are a record, a path such as `sectorCharacteristics:1;lightSector:2`, and a code.
template <class Visit>
void CellCallbacks::forEachInstance(Visit visit) const
{
    const Record &record = recordAt(1);
    Span<Attribute> siblings = m_cell.attributesOf(record);
    for (std::string_view path = m_box.textAt(2); !path.empty();)
    {
        const std::string_view step = path.substr(0, path.find(';')),
                               name = step.substr(0, step.find(':'));
        path.remove_prefix(std::min(step.size() + 1, path.size()));
        std::int64_t index =
            toInteger(step.substr(std::min(name.size() + 1, step.size()))).value_or(0);
        const Attribute *at = siblings.begin();
        while (at != siblings.end() && !(m_cell.name(at->name) == name && index-- == 1))
            at = at->nextSibling();
        siblings = at == siblings.end() ? Span<Attribute>() : at->children();
    }
    const std::string_view name = m_box.textAt(3);
    // Given 0, the rules would take a hazard in an overlay to lie in shallow water, and mute it.
    if (const Origin *origin =
            name == wellKnown::surroundingDepth ? m_cell.originOf(record) : nullptr;
        origin && origin->facts.hasUnknownSurroundings)
        return;
    for (const Attribute *at = siblings.begin(); at != siblings.end(); at = at->nextSibling())
        if (m_cell.name(at->name) == name)
            visit(*at);
}

// The rules get what the fields get: `7,4` as 7.4, and a value that fits no field as unknown.
void CellCallbacks::pushValue(const Attribute &attribute)
{
    const AttributeDefinition *definition = m_chart.dictionary.attribute(attribute.name);
    const ValueType type = definition ? definition->type : ValueType::Text;
    const Value value = parseValue(attribute.value, type);
    if (!value.known() && m_cell.header.id.isS57 && !m_nationalLanguage.empty() &&
        m_cell.name(attribute.name) == "language")
        m_box.push(m_nationalLanguage);
    else if (!value.known())
    {
        m_box.pushGlobal("GetUnknownAttributeString");
        m_lua.lua_call(m_state, 0, 1);
    }
    else if (type == ValueType::Boolean)
        m_box.push(value.integer != 0 ? "true" : "false");
    else if (isTextual(type) ||
             attribute.value.find_first_not_of("-.0123456789") == std::string_view::npos)
        m_box.push(attribute.value);
    else
    {
        spellDecimal(value.real, m_text);
        m_box.push(m_text);
    }
}

int CellCallbacks::simpleAttribute()
{
    m_lua.lua_settop(m_state, 3);
    m_lua.lua_createtable(m_state, 0, 0);
    int count = 0;
    forEachInstance(
        [&](const Attribute &instance)
        {
            pushValue(instance);
            m_lua.lua_rawseti(m_state, -2, ++count);
        });
    return 1;
}

int CellCallbacks::complexAttributeCount()
{
    int count = 0;
    forEachInstance([&](const Attribute &) { ++count; });
    m_lua.lua_pushnumber(m_state, count);
    return 1;
}

// S-100 has neither this function nor the next. The built-in rules use them.
int CellCallbacks::lightDescription()
{
    m_text = describeLight(m_cell.attributesOf(recordAt(1)), m_chart.dictionary);
    m_box.push(m_text);
    return 1;
}

int CellCallbacks::depthAround()
{
    m_box.checkTime();
    const std::optional<double> depth =
        (m_depthAreas ? *m_depthAreas : m_depthAreas.emplace(m_chart)).deepestAround(recordAt(1));
    depth ? m_lua.lua_pushnumber(m_state, *depth) : m_lua.lua_pushnil(m_state);
    return 1;
}

// Nor has it these two, which are for the economies. A kind is a type and the attributes given.
int CellCallbacks::kind()
{
    const Record &record = recordAt(1);
    const Span<Attribute> all = m_cell.attributesOf(record);
    m_text = m_cell.name(record.type);
    for (const Attribute *at = all.begin(); at != all.end(); at = at->nextSibling())
        m_text.append(1, '\0').append(m_cell.name(at->name));
    m_box.push(m_text);
    return 1;
}

int CellCallbacks::lacksAttribute()
{
    const Record &record = recordAt(1);
    const std::string_view name = m_box.textAt(2);
    const bool lacks =
        m_chart.dictionary.catalogue().attribute(name) && !m_cell.findAttribute(record, name);
    m_lua.lua_pushboolean(m_state, lacks ? 1 : 0);
    return 1;
}

// The arguments are a record, an association, and the role of its far end if that matters.
void CellCallbacks::findAssociated(const Record &record, Kind kind)
{
    const std::string_view name = m_box.textAt(2), role = m_box.textAt(3);
    m_found.clear();
    for (const Association &association : m_cell.associationsOf(record))
        if (association.target.kind == kind && m_cell.name(association.name) == name &&
            (role.empty() || m_cell.name(association.role) == role))
            if (const Record *target = m_cell.find(association.target))
                m_found.push_back(target);
}

int CellCallbacks::associatedInformation()
{
    findAssociated(recordAt(1), Kind::Information);
    pushIds(m_found);
    return 1;
}

// A cell stores an association at one of its ends, with the role of the other.
int CellCallbacks::associatedFeatures()
{
    const Record &feature = recordAt(1);
    findAssociated(feature, Kind::Feature);
    const std::string_view name = m_box.textAt(2), role = m_box.textAt(3);
    if (const TypeDefinition *type = m_chart.dictionary.type(feature);
        type && !role.empty() &&
        std::none_of(type->associations.begin(), type->associations.end(),
                     [&](const AssociationBinding &binding)
                     { return binding.association == name && binding.role == role; }))
        return pushIds(m_found), 1;
    const auto ownCount = static_cast<std::ptrdiff_t>(m_found.size());
    for (const auto &[source, association] : m_relations.sourcesOf(feature))
        if (m_cell.name(association->name) == name &&
            (role.empty() || m_cell.name(association->role) != role) &&
            std::count(m_found.begin(), m_found.begin() + ownCount, source) == 0)
            m_found.push_back(source);
    pushIds(m_found);
    return 1;
}

int CellCallbacks::usersOfSpatial()
{
    pushIds(m_relations.usersOf(recordAt(1)));
    return 1;
}

void CellCallbacks::pushLink(const Link &link) const
{
    m_box.pushGlobal("CreateSpatialAssociation");
    m_box.push(nameOf(link.target.kind));
    pushId(link.target);
    m_box.push(link.reversed() ? "Reverse" : "Forward");
    m_lua.lua_call(m_state, 3, 1);
}

template <class Test>
void CellCallbacks::pushLinks(const Record &record, Test test) const
{
    m_lua.lua_createtable(m_state, static_cast<int>(record.links.count), 0);
    int count = 0;
    for (const Link &link : m_cell.linksOf(record))
        if (test(link))
        {
            pushLink(link);
            m_lua.lua_rawseti(m_state, -2, ++count);
        }
}

int CellCallbacks::spatialAssociations()
{
    // The rules would follow a cycle of curves for ever, so a broken geometry counts as none.
    const Record &feature = recordAt(1);
    pushLinks(feature, [&](const Link &) { return m_chart.outlines.of(feature).sound; });
    return 1;
}

void CellCallbacks::pushPoint(const Position &position)
{
    m_box.pushGlobal("CreatePoint");
    for (const double degrees : {position.at.longitude(), position.at.latitude()})
    {
        spellDecimal(degrees, m_text);
        m_box.push(m_text);
    }
    if (position.frame != 0)
    {
        spellDecimal(m_cell.depthOf(position), m_text);
        m_box.push(m_text);
    }
    m_lua.lua_call(m_state, position.frame != 0 ? 3 : 2, 1);
}

int CellCallbacks::spatial()
{
    const Record &record = recordAt(1);
    const Span<Link> links = m_cell.linksOf(record);
    const auto pushFirst = [&](std::uint8_t usage)
    {
        const auto *link = std::find_if(links.begin(), links.end(),
                                        [&](const Link &l) { return (l.usage & usage) != 0; });
        link == links.end() ? m_lua.lua_pushnil(m_state) : pushLink(*link);
    };
    const auto create = [&](const char *constructor, int arguments)
    {
        m_box.pushGlobal(constructor);
        m_lua.lua_insert(m_state, -arguments - 1);
        m_lua.lua_call(m_state, arguments, 1);
        return 1;
    };
    if (!m_chart.outlines.of(record).sound)
        return 0;
    switch (record.key.kind)
    {
        case Kind::Point:
            pushPoint(m_cell.positionsOf(record).front());
            return 1;
        case Kind::MultiPoint:
            m_lua.lua_createtable(m_state, static_cast<int>(record.positions.count), 0);
            for (std::uint32_t i = 0; i < record.positions.count; ++i)
            {
                pushPoint(m_cell.positionsOf(record)[i]);
                m_lua.lua_rawseti(m_state, -2, static_cast<int>(i + 1));
            }
            return create("CreateMultiPoint", 1);
        case Kind::Curve:
            pushFirst(Link::start);
            pushFirst(Link::end);
            m_lua.lua_createtable(m_state, 0, 0); // no rule reads a curve's vertices
            return create("CreateCurve", 3);
        case Kind::CompositeCurve:
            pushLinks(record, [](const Link &) { return true; });
            return create("CreateCompositeCurve", 1);
        case Kind::Surface:
            pushFirst(Link::exterior);
            pushLinks(record, [](const Link &link) { return link.usage == Link::interior; });
            return create("CreateSurface", 2);
        default:
            return 0;
    }
}

} // namespace s101
