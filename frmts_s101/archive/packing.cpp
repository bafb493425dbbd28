#include "archive/packing.h"

#include "base/paths.h"
#include "base/text.h"

#include <charconv>

namespace s101
{

namespace
{

/// The oldest tar files, and those with a volume label, start with no mark but a header's checksum.
bool isTarHeader(std::string_view head)
{
    constexpr std::size_t markAt = 257, checksumAt = 148, checksumSize = 8;
    if (head.size() > markAt && startsWith(head.substr(markAt), "ustar"))
        return true;
    if (head.size() < packingHeadSize)
        return false;
    const std::string_view field = head.substr(checksumAt, checksumSize), digits = trim(field);
    unsigned stated = 0, sum = checksumSize * ' ';
    if (std::from_chars(digits.data(), digits.data() + digits.size(), stated, 8).ec != std::errc())
        return false;
    for (const std::string_view part :
         {head.substr(0, checksumAt),
          head.substr(0, packingHeadSize).substr(checksumAt + checksumSize)})
        for (const char byte : part)
            sum += static_cast<unsigned char>(byte);
    return sum == stated;
}

} // namespace

Packing packingOf(std::string_view head)
{
    using namespace std::string_view_literals;
    constexpr std::pair<std::string_view, Packing> magics[] = {
        {"PK\x03\x04", Packing::Zip},
        {"PK\x05\x06", Packing::Zip},
        {"PK\x07\x08", Packing::Zip},
        {"\x1F\x8B\x08", Packing::Gzip},
        {"7z\xBC\xAF\x27\x1C", Packing::SevenZip},
        {"Rar!\x1A\x07", Packing::Rar},
        {"\xFD\x37zXZ\0"sv, Packing::OtherCompression},
        {"\x28\xB5\x2F\xFD", Packing::OtherCompression},
    };
    for (const auto &[magic, packing] : magics)
        if (startsWith(head, magic))
            return packing;
    if (startsWith(head, "BZh") && head.size() >= 10 && head.substr(4, 6) == "1AY&SY")
        return Packing::OtherCompression;
    return isTarHeader(head) ? Packing::Tar : Packing::None;
}

Packing presumedPacking(std::string_view name, std::string_view head)
{
    const Packing marked = packingOf(head);
    const std::string extension = extensionOf(name);
    return marked != Packing::None                                ? marked
           : extension == "TAR" && head.size() >= packingHeadSize ? Packing::Tar
           : extension == "EXE"                                   ? Packing::Zip
                                                                  : Packing::None;
}

} // namespace s101
