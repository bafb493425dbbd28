#include "exchange/s57_catalogue.h"

#include "base/file_names.h"
#include "base/findings.h"
#include "base/text.h"
#include "iso8211/subfields.h"
#include "records/sniff.h"

#include "cpl_port.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <zlib.h>

namespace s101
{

namespace
{

Listing readListing(iso8211::Subfields in)
{
    Listing listing;
    in.bytes(12);
    listing.name = repairUtf8(in.text());
    std::replace(listing.name.begin(), listing.name.end(), '\\', '/');
    in.text();
    in.text();
    const bool isBinary = in.bytes(3) == "BIN";
    listing.role = isBinary && extensionNumber(listing.name) >= 0 ? Listing::Role::Cell
                                                                  : Listing::Role::SupportFile;
    std::array<std::int32_t, 4> sides{}; // south, west, north, east
    bool bounded = true;
    for (std::int32_t &side : sides)
    {
        const std::optional<double> degrees = toReal(trim(in.text()));
        bounded &= degrees && std::abs(*degrees) <= 180;
        side = bounded ? static_cast<std::int32_t>(std::lround(*degrees * gridFactor)) : 0;
    }
    if (const auto [south, west, north, east] = sides; bounded)
        listing.coverages.push_back(
            {{}, {{south, west}, {north, west}, {north, east}, {south, east}, {south, west}}});
    const std::string_view digits = trim(in.text());
    if (std::uint32_t checksum = 0;
        !digits.empty() &&
        std::from_chars(digits.data(), digits.data() + digits.size(), checksum, 16).ptr ==
            digits.data() + digits.size())
        listing.checksum = checksum;
    return listing;
}

} // namespace

bool namedAsS57Catalogue(std::string_view path)
{
    const NumberedName name = splitName(path);
    return name.number == 31 && startsWith(upper(name.stem), "CATALOG") &&
           (namedAsUnfinished(path) || name.rest.empty() ||
            (startsWith(trim(name.rest), "(") && endsWith(name.rest, ")")));
}

bool startsAsS57Catalogue(std::string_view head)
{
    return iso8211::hasDescriptiveLeader(head) && contains(head, "CATD");
}

ExchangeCatalogue parseS57Catalogue(std::string_view bytes)
{
    if (!startsAsS57Catalogue(bytes))
        throw Error("it is not the catalogue of an S-57 exchange set");
    ExchangeCatalogue catalogue;
    catalogue.isS57 = true;
    const auto reader = iso8211::open(bytes, iso8211::Implementation::Own);
    for (iso8211::Record record; reader->next(record);)
        for (const iso8211::Field &field : record.fields)
            if (field.tag == "CATD")
                if (Listing listing = readListing(iso8211::Subfields(field));
                    !namedAsS57Catalogue(listing.name) && !listing.name.empty())
                    catalogue.listings.push_back(std::move(listing));
    return catalogue;
}

void checkListedChecksum(std::string_view bytes, const Listing &listing)
{
    if (!listing.checksum)
        return;
    // Some producers write its bytes the other way round.
    const auto found = static_cast<std::uint32_t>(
        crc32_z(0, reinterpret_cast<const Bytef *>(bytes.data()), bytes.size()));
    if (found != listing.checksum && CPL_SWAP32(found) != listing.checksum)
        throw Error("it is damaged, or not the file that CATALOG.031 lists: its checksum (CRC) "
                    "differs. Get a fresh copy");
}

} // namespace s101
