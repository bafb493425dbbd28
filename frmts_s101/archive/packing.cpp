#include "archive/packing.h"

#include "base/paths.h"
#include "base/text.h"

namespace s101
{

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
    return head.size() >= 262 && head.substr(257, 5) == "ustar" ? Packing::Tar : Packing::None;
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
