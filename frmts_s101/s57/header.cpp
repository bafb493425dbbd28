#include "s57/header.h"

#include "base/checks.h"
#include "base/text.h"

#include <algorithm>

namespace s101::s57
{
namespace
{

constexpr std::pair<std::string_view, std::string_view> layouts[] = {
    {"DSID", "b11,b14,b11,b11,A,A,A,A(8),A(8),R(4),b11,A,A,b11,b12,A"},
    {"DSSI", "b11,b11,b11,b14,b14,b14,b14,b14,b14,b14,b14"},
    {"DSPM", "b11,b14,b11,b11,b11,b14,b11,b11,b11,b11,b14,b14,A"},
    {"VRID", "b11,b14,b12,b11"},
    {"ATTV", "b12,A"},
    {"VRPC", "b11,b12,b12"},
    {"VRPT", "B(40),b11,b11,b11,b11"},
    {"SGCC", "b11,b12,b12"},
    {"SG2D", "b24,b24"},
    {"SG3D", "b24,b24,b24"},
    {"FRID", "b11,b14,b11,b11,b12,b12,b11"},
    {"FOID", "b12,b14,b12"},
    {"ATTF", "b12,A"},
    {"NATF", "b12,A"},
    {"FFPC", "b11,b12,b12"},
    {"FFPT", "B(64),b11,A"},
    {"FSPC", "b11,b12,b12"},
    {"FSPT", "B(40),b11,b11,b11"},
};

/// `(b11,2A)` as `b11,A,A`.
std::string spelledOut(std::string_view formats)
{
    formats = trim(formats);
    std::string all;
    for (std::string_view item :
         split(formats.size() < 2 ? "" : formats.substr(1, formats.size() - 2), ','))
    {
        item = trim(item);
        const std::size_t digits = std::min(item.find_first_not_of("0123456789"), item.size());
        const std::string_view format = item.substr(digits) == "A()" ? "A" : item.substr(digits);
        for (auto count = std::min<std::int64_t>(toInteger(item.substr(0, digits)).value_or(1), 16);
             count > 0; --count)
            all.append(all.empty() ? "" : ",").append(format);
    }
    return all;
}

void checkLayouts(const iso8211::Reader &reader)
{
    for (const iso8211::FieldDescription &field : reader.descriptions())
        for (const auto &[tag, formats] : layouts)
            if (field.tag == tag && spelledOut(field.formats) != formats)
                throw Error("its field " + field.tag + " is laid out as " + quote(field.formats) +
                            ", and not as in a binary S-57 ENC. Ask the chart's producer for a "
                            "corrected file");
}

/// Inland ENCs mark an overlay by adding 200 to the band in INTU, or in early editions 128 or 100.
void readUsage(int usage, Identification &id)
{
    constexpr int mostBands = 9;
    for (const int added : {0, 100, 128, 200})
        if (usage > added && usage <= added + mostBands)
        {
            id.usageBand = usage - added;
            id.isOverlay = added > 0;
        }
}

/// By PRSP. Some producers of river charts leave that at the number of the maritime ENC.
Product productOf(int specification, int usageBand)
{
    constexpr int inland = 10, bathymetricInland = 200, berthing = 6;
    return specification == bathymetricInland                ? Product::BathymetricInlandEnc
           : specification == inland || usageBand > berthing ? Product::InlandEnc
                                                             : Product::Enc;
}

Identification readIdentification(iso8211::Subfields subfields)
{
    const auto text = [](std::string_view bytes) { return repairUtf8(trim(bytes)); };
    const auto number = [](const std::string &digits)
    {
        return allDigits(digits) && digits.size() <= 9
                   ? static_cast<int>(toInteger(digits).value_or(-1))
                   : -1;
    };
    Identification id;
    id.isS57 = true;
    id.encodingSpecification = "S-57";
    id.productIdentifier = "INT.IHO.S-101.2.0"; // which it is read as
    id.productEdition = "2.0";
    subfields.bytes(5);
    id.profile = std::to_string(subfields.b11());
    readUsage(subfields.b11(), id);
    id.name = text(subfields.text());
    id.edition = number(text(subfields.text()));
    id.update = number(text(subfields.text()));
    id.editionText =
        id.edition <= 0 ? (id.edition == 0 ? "0" : "")
                        : std::to_string(id.edition) + "." + std::to_string(std::max(id.update, 0));
    subfields.bytes(8);
    id.referenceDate = text(subfields.bytes(8));
    id.encodingEdition = text(subfields.bytes(4));
    id.product = productOf(subfields.b11(), id.usageBand);
    id.isOverlay |= id.product == Product::BathymetricInlandEnc;
    subfields.text();
    subfields.text();
    subfields.bytes(3);
    id.abstract = text(subfields.text());
    return id;
}

} // namespace

Header readHeader(iso8211::Reader &reader)
{
    checkLayouts(reader);
    Header header;
    iso8211::Record record;
    if (!reader.next(record))
        throw Error("it is cut short: it ends after its header. Get a complete copy");
    for (const iso8211::Field &field : record.fields)
    {
        iso8211::Subfields subfields(field);
        if (field.tag == "DSID")
            header.id = readIdentification(subfields);
        if (field.tag != "DSSI")
            continue;
        subfields.bytes(2);
        header.nationalLevel = subfields.b11();
        for (std::uint64_t *count : {&header.objects, &header.vectors})
            for (int kind = 0; kind < 4; ++kind)
                *count += subfields.b14();
    }
    if (!header.id.isS57)
        throw Error("its first record has no field DSID, so it is no S-57 cell. Get a fresh copy");
    return header;
}

Identification identify(const Source &source)
{
    return readHeader(*iso8211::open(*source.bytes, iso8211::Implementation::Own)).id;
}

Parameters readParameters(iso8211::Subfields subfields, const std::string &path, Findings &findings)
{
    constexpr int wgs84 = 2, metres = 1, degrees = 1;
    Parameters parameters;
    subfields.bytes(5);
    if (const int datum = subfields.b11(); datum != wgs84)
        findings.report(checks::crsUnexpected, path,
                        "its horizontal datum is number " + std::to_string(datum) +
                            " of S-57, and is read as if it were WGS 84");
    parameters.verticalDatum = subfields.b11();
    parameters.soundingDatum = subfields.b11();
    parameters.compilationScale = subfields.b14();
    const int depths = subfields.b11(), heights = subfields.b11(), accuracies = subfields.b11(),
              positions = subfields.b11();
    parameters.coordinateFactor = subfields.b14();
    parameters.soundingFactor = subfields.b14();
    if (depths != metres || heights != metres || accuracies != metres || positions != degrees)
        throw Error("its depths, heights or positions are not in the metres and degrees of an ENC. "
                    "Open it with the S57 driver");
    if (parameters.coordinateFactor == 0 || parameters.soundingFactor == 0)
        throw Error("a factor in its field DSPM is 0, so its coordinates have no meaning. Ask the "
                    "chart's producer for a corrected file");
    return parameters;
}

} // namespace s101::s57
