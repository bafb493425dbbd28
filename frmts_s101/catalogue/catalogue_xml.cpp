#include "catalogue/catalogue_xml.h"

#include "base/findings.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/xml.h"

#include <algorithm>

namespace s101
{
namespace
{

/// With each run of white space as one space. Character references can spell any bytes.
std::string plain(XmlElement element)
{
    std::string out;
    for (const char c : repairUtf8(element.text()))
        if (static_cast<unsigned char>(c) > ' ')
            out += c;
        else if (!out.empty() && out.back() != ' ')
            out += ' ';
    return out;
}

/// Catalogues name a thing in the attribute `ref`, or as text.
std::string reference(XmlElement element)
{
    const std::string_view ref = element.attribute("ref");
    return ref.empty() ? plain(element) : repairUtf8(ref);
}

std::optional<int> code(XmlElement element)
{
    const std::optional<std::int64_t> value = toInteger(element.text());
    if (!value || *value != static_cast<int>(*value))
        return std::nullopt;
    return static_cast<int>(*value);
}

Multiplicity multiplicity(XmlElement owner)
{
    const XmlElement range = owner["multiplicity"];
    const bool infinite = range["upper"].attribute("infinite") == "true";
    return Multiplicity::parse(range["lower"].text(), infinite ? "" : range["upper"].text());
}

/// An alias is an S-57 acronym, sometimes with a located after it, or else a mere synonym.
std::string_view acronymIn(std::string_view alias)
{
    const std::string_view word = alias.substr(0, alias.find(' '));
    const auto fits = [](char c) { return isUpper(c) || isDigit(c) || c == '_' || c == '$'; };
    return word.size() == 6 && std::all_of(word.begin(), word.end(), fits) ? word : "";
}

template <class T>
T &define(Catalogue::ByCode<T> &all, XmlElement element)
{
    const std::string code = plain(element["code"]);
    if (code.empty() || code.size() > limits::codeLength)
        throw Error("one of its " + quote(element.name()) + " elements has no usable code");
    T &definition = all[code] = T();
    definition.code = code;
    definition.name = plain(element["name"]);
    for (const XmlElement alias : element.children("alias"))
        if (const std::string_view acronym = acronymIn(alias.text()); !acronym.empty())
            definition.acronyms.emplace_back(acronym);

    for (const XmlElement child : element.children())
        if (child.is("attributeBinding") || child.is("subAttributeBinding"))
        {
            Binding &binding = definition.bindings.emplace_back();
            binding.code = reference(child["attribute"]);
            binding.multiplicity = multiplicity(child);
            for (const XmlElement value : child["permittedValues"].children("value"))
                if (const std::optional<int> permitted = s101::code(value))
                    binding.permitted.push_back(*permitted);
        }
    return definition;
}

void readSimpleAttribute(XmlElement element, Catalogue &catalogue)
{
    AttributeDefinition &attribute = define(catalogue.attributes, element);
    attribute.type = valueTypeNamed(element["valueType"].text());
    attribute.unit = plain(element["uom"]["name"]);
    for (const XmlElement listed : element["listedValues"].children("listedValue"))
        if (const std::optional<int> value = code(listed["code"]))
            attribute.labels.emplace_back(*value, plain(listed["label"]));
}

TypeDefinition &readType(XmlElement element, Catalogue &catalogue)
{
    TypeDefinition &type = define(catalogue.types, element);
    type.information = element.is("S100_FC_InformationType");
    for (const XmlElement child : element.children())
    {
        if (child.is("permittedPrimitives"))
            type.primitives |= primitiveNamed(child.text());
        if (!child.is("featureBinding") && !child.is("informationBinding"))
            continue;
        AssociationBinding &binding = type.associations.emplace_back();
        binding.association = reference(child["association"]);
        binding.role = reference(child["role"]);
        binding.multiplicity = multiplicity(child);
        for (const XmlElement target : child.children())
            if (target.is("featureType") || target.is("informationType"))
                binding.targets.push_back(reference(target));
    }
    return type;
}

void readAssociation(XmlElement element, Catalogue &catalogue)
{
    std::vector<std::string> &roles = catalogue.roles[define(catalogue.associations, element).code];
    for (const XmlElement child : element.children())
        if (child.is("role"))
            roles.push_back(reference(child));
}

void inherit(Catalogue &catalogue, const std::map<std::string, std::string> &superTypes)
{
    constexpr int generations = 16; // which also ends a loop
    Catalogue::ByCode<std::vector<Binding>> inherited;
    std::size_t total = 0;
    for (const auto &[code, parent] : superTypes)
    {
        const TypeDefinition *ancestor = catalogue.type(parent);
        for (int i = 0; ancestor && i < generations; ++i)
        {
            total += ancestor->bindings.size();
            if (total > limits::typesPerCell * limits::columnsPerLayer / generations)
                throw Error("its types inherit more attributes than the limit allows");
            std::vector<Binding> &bindings = inherited[code];
            bindings.insert(bindings.end(), ancestor->bindings.begin(), ancestor->bindings.end());
            const auto next = superTypes.find(ancestor->code);
            ancestor = next == superTypes.end() ? nullptr : catalogue.type(next->second);
        }
    }
    for (const auto &[code, bindings] : inherited)
    {
        std::vector<Binding> &own = catalogue.types[code].bindings;
        own.insert(own.end(), bindings.begin(), bindings.end());
    }
}

} // namespace

std::shared_ptr<const Catalogue> parseCatalogueXml(std::string_view bytes)
{
    const XmlDocument document(bytes);
    const XmlElement root = document.root();
    if (!root.is("S100_FC_FeatureCatalogue"))
        throw Error("it is not an S-100 feature catalogue: its root element is " +
                    quote(root.name()));

    auto catalogue = std::make_shared<Catalogue>();
    catalogue->version = plain(root["versionNumber"]);
    std::map<std::string, std::string> superTypes;
    for (const XmlElement section : root.children())
        for (const XmlElement element : section.children())
        {
            if (element.is("S100_FC_SimpleAttribute"))
                readSimpleAttribute(element, *catalogue);
            else if (element.is("S100_FC_ComplexAttribute"))
                define(catalogue->attributes, element).type = ValueType::Complex;
            else if (endsWith(element.name(), "Association"))
                readAssociation(element, *catalogue);
            else if (element.is("S100_FC_FeatureType") || element.is("S100_FC_InformationType"))
            {
                const TypeDefinition &type = readType(element, *catalogue);
                if (element["superType"])
                    superTypes[type.code] = reference(element["superType"]);
            }
        }
    if (catalogue->types.empty())
        throw Error("it defines no feature type");
    inherit(*catalogue, superTypes);
    catalogue->link();
    return catalogue;
}

} // namespace s101
