#include "records/header.h"

#include "base/text.h"

#include <cmath>

namespace s101
{
namespace
{

std::string tidy(std::string_view text)
{
    return repairUtf8(trim(text));
}

int smallNumber(std::string_view text)
{
    return allDigits(text) && text.size() <= 9 ? static_cast<int>(*toInteger(text)) : -1;
}

} // namespace

std::array<int, 3> parseVersion(std::string_view text)
{
    std::array<int, 3> version{};
    text.remove_prefix(std::min(text.find_first_of("0123456789"), text.size()));
    const std::vector<std::string_view> parts =
        split(text.substr(0, text.find_first_not_of("0123456789.")), '.');
    for (std::size_t i = 0; i < std::min(parts.size(), version.size()); ++i)
        version[i] = std::max(smallNumber(parts[i]), 0);
    return version;
}

std::array<int, 3> Identification::productVersion() const
{
    const std::size_t product = productIdentifier.find("101");
    const std::array<int, 3> named =
        parseVersion(product == std::string::npos ? "" : productIdentifier.substr(product + 3));
    const std::array<int, 3> stated = parseVersion(productEdition);
    // PRED only adds precision: where the two disagree, the identifier is the one that is right.
    const bool agree = named[0] == stated[0] && named[1] == stated[1];
    return named[0] == 0 || (agree && stated[2] > named[2]) ? stated : named;
}

Identification decodeIdentification(iso8211::Subfields subfields, const Layouts &layouts)
{
    Identification id;
    subfields.b11();
    subfields.b14();
    for (std::string *text : {&id.encodingSpecification, &id.encodingEdition, &id.productIdentifier,
                              &id.productEdition, &id.profile, &id.name, &id.title})
        *text = tidy(subfields.text());
    id.referenceDate = tidy(layouts.fixedWidthDate() ? subfields.bytes(8) : subfields.text());
    for (std::string *text : {&id.language, &id.abstract, &id.editionText})
        *text = tidy(subfields.text());
    while (subfields.more())
        id.topicCategories.push_back(subfields.b11());

    const std::vector<std::string_view> parts = split(id.editionText, '.');
    id.edition = parts.empty() ? -1 : smallNumber(parts[0]);
    id.update = parts.size() < 2 ? -1 : smallNumber(parts[1]);
    return id;
}

Structure decodeStructure(iso8211::Subfields subfields)
{
    Structure structure;
    structure.present = true;
    for (double &origin : structure.origin)
    {
        origin = subfields.b48();
        if (std::isnan(origin)) // the encoding's null
            origin = 0;
    }
    for (std::uint32_t &factor : structure.factor)
        factor = subfields.b14();
    for (std::uint32_t &count : structure.counts)
        count = subfields.b14();
    subfields.finish();
    return structure;
}

void decodeCrsField(Tag tag, iso8211::Subfields subfields, std::vector<Crs> &components)
{
    if (tag == Tag::CRSH)
    {
        Crs &crs = components.emplace_back();
        crs.index = subfields.b11();
        crs.type = subfields.b11();
        subfields.b11();
        crs.name = tidy(subfields.text());
        crs.identifier = tidy(subfields.text());
    }
    else if (components.empty())
        subfields.fail("comes before any coordinate reference system");
    else if (tag == Tag::CSAX && subfields.more())
    {
        components.back().axisType = subfields.b11();
        components.back().axisUnit = subfields.b11();
    }
    else if (tag == Tag::VDAT)
    {
        components.back().datum = tidy(subfields.text());
        components.back().datumCode = subfields.more() ? tidy(subfields.text()) : "";
    }
}

} // namespace s101
