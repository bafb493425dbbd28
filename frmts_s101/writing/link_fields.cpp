#include "writing/link_fields.h"

#include "base/text.h"

namespace s101::writing
{
namespace
{

const std::vector<Json> &objectsOf(const Json &array)
{
    if (array.type != Json::Type::Array ||
        std::any_of(array.items.begin(), array.items.end(),
                    [](const Json &item) { return item.type != Json::Type::Object; }))
        throw Error("it must be a JSON array of objects");
    return array.items;
}

template <class Integer>
std::optional<Integer> unsignedOf(std::string_view text)
{
    const std::int64_t value = toInteger(text).value_or(-1);
    return value >= 0 && value <= std::numeric_limits<Integer>::max()
               ? std::optional(static_cast<Integer>(value))
               : std::nullopt;
}

/// The place, from 1, of a member's value among some words; 0 if the object lacks the member.
std::uint8_t wordAmong(const Json &object, std::string_view key,
                       std::initializer_list<std::string_view> words)
{
    const std::string_view text = object[key];
    const auto *found = std::find(words.begin(), words.end(), text);
    if (found == words.end() && !text.empty())
        throw Error(quote(text) + " is no " + std::string(key));
    return text.empty() ? 0 : static_cast<std::uint8_t>(found - words.begin() + 1);
}

Kind kindOfTarget(const Json &item, const Catalogue &catalogue)
{
    if (const TypeDefinition *type = catalogue.type(item["type"]))
        return type->information ? Kind::Information : Kind::Feature;
    const bool embedsIt = std::any_of(item.items.begin(), item.items.end(),
                                      [](const Json &m) { return m.key == "information"; });
    // An association with an information record has a role at that end only.
    const auto roles = catalogue.roles.find(item["association"]);
    return item["foid"].empty() &&
                   (embedsIt || (roles != catalogue.roles.end() && roles->second.size() == 1))
               ? Kind::Information
               : Kind::Feature;
}

} // namespace

Foid parseFoid(std::string_view text)
{
    const std::vector<std::string_view> parts = split(trim(text), ':');
    if (parts.size() == 3)
    {
        const auto agency = unsignedOf<std::uint16_t>(parts[0]);
        const auto number = unsignedOf<std::uint32_t>(parts[1]);
        const auto subdivision = unsignedOf<std::uint16_t>(parts[2]);
        if (agency && number && subdivision)
            return {*number, *agency, *subdivision};
    }
    throw Error(quote(text) + " is no identifier of the form agency:number:subdivision");
}

std::uint32_t parseRecordId(std::string_view text)
{
    if (const auto id = unsignedOf<std::uint32_t>(text))
        return *id;
    throw Error(quote(text) + " is no recordId, which is a whole number up to 4294967294");
}

std::vector<Reference> parseReferences(const Json &array, const ValueReader &values, Sketch &sketch)
{
    std::vector<Reference> references;
    for (const Json &item : objectsOf(array))
    {
        Reference &reference = references.emplace_back();
        reference.name = sketch.keep(encodable(trim(item["association"])));
        reference.role = sketch.keep(encodable(trim(item["role"])));
        reference.kind = kindOfTarget(item, *sketch.catalogue);
        reference.isOnGeometry = item["onGeometry"] == "true";
        if (!item["recordId"].empty())
            reference.id = parseRecordId(item["recordId"]);
        if (!item["foid"].empty())
            reference.foid = parseFoid(item["foid"]);
        if (reference.name.empty() || reference.role.empty() || !(reference.id || reference.foid))
            throw Error(R"(each needs "association", "role", and the "foid" or "recordId" of )"
                        "what it leads to");
        for (const Json &member : item.items)
            if (member.key == "attributes" && member.type == Json::Type::Object)
                values.addMembers(member, sketch.catalogue->association(reference.name),
                                  reference.attributes);
    }
    return references;
}

std::vector<Link> parseLinks(const Json &array)
{
    constexpr Kind kinds[] = {Kind::None,  Kind::Point,          Kind::MultiPoint,
                              Kind::Curve, Kind::CompositeCurve, Kind::Surface};
    std::vector<Link> links;
    links.reserve(array.items.size());
    for (const Json &item : objectsOf(array))
    {
        Link &link = links.emplace_back();
        const auto *kind = std::find_if(std::begin(kinds), std::end(kinds),
                                        [&](Kind each) { return item["type"] == nameOf(each); });
        link.target = {kind == std::end(kinds) ? Kind::None : *kind,
                       parseRecordId(item["recordId"])};
        link.orientation = wordAmong(item, "orientation", {"forward", "reverse"});
        const std::uint8_t usage =
            wordAmong(item, "usage", {"start", "end", "both", "exterior", "interior"});
        link.usage = usage > Link::startAndEnd ? usage - Link::startAndEnd : usage;
        if (!item["indicator"].empty())
            link.usage = unsignedOf<std::uint8_t>(item["indicator"]).value_or(0);
        link.scaleMinimum = unsignedOf<std::uint32_t>(item["scaleMinimum"]).value_or(0);
        link.scaleMaximum = unsignedOf<std::uint32_t>(item["scaleMaximum"]).value_or(0);
    }
    return links;
}

} // namespace s101::writing
