#include "catalogue/catalogue.h"

#include "base/text.h"
#include "records/header.h"

#include <algorithm>
#include <set>

namespace s101
{
namespace
{

template <class T>
const T *lookUp(const Catalogue::ByCode<T> &all, std::string_view code)
{
    const auto found = all.find(code);
    return found == all.end() ? nullptr : &found->second;
}

} // namespace

ValueType valueTypeNamed(std::string_view word)
{
    constexpr std::pair<std::string_view, ValueType> words[] = {
        {"integer", ValueType::Integer}, {"real", ValueType::Real},
        {"boolean", ValueType::Boolean}, {"enumeration", ValueType::Enumeration},
        {"date", ValueType::Date},       {"S100_TruncatedDate", ValueType::Date},
        {"time", ValueType::Time},       {"complex", ValueType::Complex},
    };
    for (const auto &[known, type] : words)
        if (equalNoCase(word, known))
            return type;
    return ValueType::Text;
}

Primitives primitiveNamed(std::string_view word)
{
    constexpr std::pair<std::string_view, Primitive> words[] = {
        {"noGeometry", NoGeometry}, {"point", PointPrimitive},     {"pointSet", PointSetPrimitive},
        {"curve", CurvePrimitive},  {"surface", SurfacePrimitive},
    };
    for (const auto &[known, primitive] : words)
        if (equalNoCase(word, known))
            return primitive;
    return 0;
}

Multiplicity Multiplicity::parse(std::string_view lower, std::string_view upper)
{
    const auto bound = [](std::string_view text, std::int64_t otherwise)
    {
        return static_cast<std::uint32_t>(
            std::clamp<std::int64_t>(toInteger(text).value_or(otherwise), 0, unbounded));
    };
    return {bound(lower, 0), bound(upper, unbounded)};
}

bool Binding::permits(int value) const
{
    return permitted.empty()
               ? attribute->label(value) != nullptr
               : std::find(permitted.begin(), permitted.end(), value) != permitted.end();
}

const std::string *AttributeDefinition::label(std::int64_t value) const
{
    const auto found = std::lower_bound(labels.begin(), labels.end(), value,
                                        [](const auto &entry, std::int64_t wanted)
                                        { return entry.first < wanted; });
    return found != labels.end() && found->first == value ? &found->second : nullptr;
}

const AttributeDefinition *Catalogue::attribute(std::string_view code) const
{
    return lookUp(attributes, code);
}

const TypeDefinition *Catalogue::type(std::string_view code) const
{
    return lookUp(types, code);
}

const Definition *Catalogue::association(std::string_view code) const
{
    return lookUp(associations, code);
}

std::optional<std::string_view> Catalogue::oppositeRole(std::string_view association,
                                                        std::string_view role) const
{
    const std::vector<std::string> *ends = lookUp(roles, association);
    if (!ends || std::find(ends->begin(), ends->end(), role) == ends->end())
        return std::nullopt;
    if (ends->size() != 2)
        return "";
    return ends->front() == role ? ends->back() : ends->front();
}

void Catalogue::link()
{
    const std::array<int, 3> edition = parseVersion(version);
    const auto linkBindings = [&](Definition &owner)
    {
        std::set<const AttributeDefinition *> seen{nullptr};
        std::vector<Binding> kept;
        for (Binding &binding : owner.bindings)
        {
            binding.attribute = attribute(binding.code);
            if (seen.insert(binding.attribute).second)
                kept.push_back(std::move(binding));
        }
        owner.bindings = std::move(kept);
        owner.edition = edition;
    };
    for (auto &[code, definition] : attributes)
    {
        linkBindings(definition);
        std::sort(definition.labels.begin(), definition.labels.end());
    }
    for (auto &[code, definition] : types)
        linkBindings(definition);
    for (auto &[code, definition] : associations)
        linkBindings(definition);
}

} // namespace s101
