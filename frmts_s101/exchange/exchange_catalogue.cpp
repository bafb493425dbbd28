#include "exchange/exchange_catalogue.h"

#include "base/file.h"
#include "base/findings.h"
#include "base/span.h"
#include "base/text.h"
#include "protection/permit.h"
#include "records/sniff.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace s101
{
namespace
{

int number(XmlElement element, int otherwise)
{
    const std::string_view text = element.text();
    const std::optional<std::int64_t> value = toInteger(text.substr(0, text.find('.')));
    return value && *value >= 0 && *value <= std::numeric_limits<int>::max()
               ? static_cast<int>(*value)
               : otherwise;
}

bool flag(XmlElement element)
{
    return equalNoCase(element.text(), "true") || element.text() == "1";
}

std::string decodePercents(std::string_view text)
{
    std::string out;
    for (std::size_t i = 0; i < text.size(); ++i)
    {
        unsigned char byte = 0;
        const char *digits = text.data() + i + 1;
        const bool escaped = text[i] == '%' && i + 2 < text.size() &&
                             std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        out += escaped && byte >= ' ' ? static_cast<char>(byte) : text[i];
        i += escaped && byte >= ' ' ? 2 : 0;
    }
    return out;
}

/// From `file:/S-101/x.000`, `file::x.000`, `S-101\x.000`, or Edition 1.0's path and name apart.
std::string relativeName(XmlElement entry)
{
    std::string name(entry["fileName"].text());
    const XmlElement folder = entry["filePath"] ? entry["filePath"] : entry["fileLocation"];
    if (!folder.text().empty() && name.find_first_of("/\\") == std::string::npos)
        name = equalNoCase(fileNameOf(folder.text()), name) ? std::string(folder.text())
                                                            : joinPath(folder.text(), name);
    std::replace(name.begin(), name.end(), '\\', '/');
    if (equalNoCase(name.substr(0, 5), "file:"))
        name = decodePercents(name.substr(std::min(name.find_first_not_of(':', 5), name.size())));

    std::string tidy;
    for (const std::string_view part : split(name, '/'))
        if (!part.empty() && part != ".")
            tidy.append(tidy.empty() ? "" : "/").append(part);
    return repairUtf8(tidy);
}

std::vector<double> numbersOf(XmlElement polygon)
{
    std::vector<XmlElement> lists = polygon.findAll("posList");
    if (lists.empty())
        lists = polygon.findAll("pos");
    else
        lists.resize(1); // the exterior
    std::vector<double> numbers;
    for (const XmlElement list : lists)
    {
        std::string text(list.text());
        std::replace_if(
            text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
        for (const std::string_view word : split(text, ' '))
            if (const std::optional<double> value = toReal(word))
                numbers.push_back(*value);
    }
    return numbers;
}

/// The standard wants latitude first and many catalogues do the opposite. The order that keeps
/// the points on the globe and nearer to the bounding box is the one meant.
std::vector<Vertex> ringOf(XmlElement polygon, XmlElement box)
{
    const auto distanceFrom = [&](const char *low, const char *high, double limit)
    {
        const double from = toReal(box[low].text()).value_or(-limit);
        const double to = toReal(box[high].text()).value_or(limit);
        return [=](double value)
        {
            return std::abs(value) > limit ? HUGE_VAL
                   : from > to             ? 0
                                           : std::max({0.0, from - value, value - to});
        };
    };
    const auto offLatitudes = distanceFrom("southBoundLatitude", "northBoundLatitude", 90);
    const auto offLongitudes = distanceFrom("westBoundLongitude", "eastBoundLongitude", 180);
    const std::vector<double> numbers = numbersOf(polygon);
    double misfit[2] = {};
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
        for (std::size_t swap = 0; swap < 2; ++swap)
            misfit[swap] += offLatitudes(numbers[i + swap]) + offLongitudes(numbers[i + 1 - swap]);
    const std::size_t swap = misfit[1] < misfit[0] ? 1 : 0;

    std::vector<Vertex> ring;
    const auto toGrid = [](double degrees)
    { return static_cast<std::int32_t>(std::lround(degrees * gridFactor)); };
    for (std::size_t i = 0; std::isfinite(misfit[swap]) && i + 1 < numbers.size(); i += 2)
        ring.push_back({toGrid(numbers[i + swap]), toGrid(numbers[i + 1 - swap])});
    if (!ring.empty() && ring.front() != ring.back())
        ring.push_back(ring.front());
    return ring.size() < 4 ? std::vector<Vertex>() : ring;
}

bool isS101(XmlElement entry, std::string_view name)
{
    const XmlElement product = entry["productSpecification"];
    const std::string_view id = product["productIdentifier"].text();
    if (!id.empty())
        return contains(id, "101");
    return namedAsCell(name) || startsWith(entry.name(), "S101") || contains(product.text(), "101");
}

/// One name to an element, or as in S-57 several with semicolons between them.
void readReplacements(std::string_view text, std::vector<std::string> &names)
{
    for (const std::string_view group : split(text, ';'))
        for (const std::string_view name : split(group, ','))
            if (const std::string_view stem = stemOf(trim(name)); !stem.empty())
                names.push_back(repairUtf8(stem.substr(stem.rfind(':') + 1)));
}

Box boxOf(XmlElement box)
{
    const auto side = [&](const char *name, double limit) -> std::optional<std::int32_t>
    {
        const double value = toReal(box.find(name).text()).value_or(HUGE_VAL);
        return std::abs(value) <= limit
                   ? std::optional(static_cast<std::int32_t>(std::lround(value * gridFactor)))
                   : std::nullopt;
    };
    const auto south = side("southBoundLatitude", 90), west = side("westBoundLongitude", 180);
    const auto north = side("northBoundLatitude", 90), east = side("eastBoundLongitude", 180);
    return south && west && north && east ? Box{{*south, *west}, {*north, *east}} : Box();
}

std::string_view firstLacking(XmlElement entry, Listing::Role role)
{
    constexpr std::string_view ofAll[] = {"compressionFlag", "digitalSignatureReference",
                                          "digitalSignatureValue"};
    constexpr std::string_view ofCell[] = {
        "dataProtection",       "copyright",       "notForNavigation", "issueDate",
        "productSpecification", "producingAgency", "encodingFormat"};
    constexpr std::string_view ofSupport[] = {"revisionStatus", "editionNumber", "dataType"};
    using Names = Span<std::string_view>;
    for (const Names names : {Names(ofAll, std::size(ofAll)),
                              role == Listing::Role::Cell ? Names(ofCell, std::size(ofCell))
                                                          : Names(ofSupport, std::size(ofSupport))})
        for (const std::string_view name : names)
            if (!entry[name])
                return name;
    return {};
}

void readDetails(XmlElement entry, Listing &listing)
{
    listing.algorithm = repairUtf8(entry["digitalSignatureReference"].text());
    listing.lacking = firstLacking(entry, listing.role);
    listing.box = boxOf(entry["boundingBox"]);
    listing.purpose =
        upper((entry["revisionStatus"] ? entry["revisionStatus"] : entry["purpose"]).text());
    listing.edition = number(entry["editionNumber"], -1);
    listing.update = number(entry["updateNumber"], -1);
    listing.issueDate = compactDate(entry["issueDate"].text());
    const XmlElement agency = entry["producingAgency"];
    const XmlElement party = agency.find("CI_Organisation");
    listing.producer = repairUtf8((party ? party["name"] : agency).text());
    listing.compressed = flag(entry["compressionFlag"]);
    listing.encrypted = flag(entry["dataProtection"]);
    for (const XmlElement child : entry.children())
    {
        if (child.is("digitalSignatureValue") || child.is("digitalSignature"))
            for (Signature &signature : readSignatures(child))
                listing.signatures.push_back(std::move(signature));
        if (child.is("dataReplacement"))
            readReplacements(child.text(), listing.replacements);
        if (child.is("dataCoverage"))
            listing.coverages.push_back({{number(child.find("minimumDisplayScale"), 0),
                                          number(child.find("maximumDisplayScale"), 0),
                                          number(child.find("optimumDisplayScale"), 0)},
                                         ringOf(child, entry["boundingBox"])});
    }
}

/// Entries come wrapped in an element of nearly the same name, or bare.
void readEntries(XmlElement element, const ListingFilter &wanted, std::vector<Listing> &listings)
{
    const std::string kind = upper(element.name());
    if (!element["fileName"] || !contains(kind, "METADATA"))
    {
        for (const XmlElement child : element.children())
            readEntries(child, wanted, listings);
        return;
    }
    const Listing::Role role = contains(kind, "DATASET")   ? Listing::Role::Cell
                               : contains(kind, "SUPPORT") ? Listing::Role::SupportFile
                                                           : Listing::Role::Catalogue;
    Listing listing{role, relativeName(element)};
    if (!listing.name.empty() && (!wanted || wanted(listing)) &&
        (role != Listing::Role::Cell || isS101(element, listing.name)))
        readDetails(element, listings.emplace_back(std::move(listing)));
    for (const XmlElement child : element.children())
        if (contains(upper(child.name()), "DISCOVERYMETADATA"))
            readEntries(child, wanted, listings);
}

} // namespace

bool namedAsExchangeCatalogue(std::string_view path)
{
    return equalNoCase(fileNameOf(path), "CATALOG.XML") ||
           equalNoCase(fileNameOf(path), "S101ed1.CAT");
}

ExchangeCatalogue parseExchangeCatalogue(std::string_view bytes, const ListingFilter &wanted)
{
    const XmlDocument document(bytes);
    const XmlElement root = document.root();
    if (!contains(upper(root.name()), "EXCHANGECATALOG"))
        throw Error("it is not an exchange catalogue: its root element is " + quote(root.name()));

    ExchangeCatalogue catalogue;
    const XmlElement identifier = root["identifier"];
    catalogue.date =
        compactDate((identifier["dateTime"] ? identifier["dateTime"] : identifier["date"]).text());
    catalogue.certificates = readCertificates(root);
    readEntries(root, wanted, catalogue.listings);
    return catalogue;
}

} // namespace s101
