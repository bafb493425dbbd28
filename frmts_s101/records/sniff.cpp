#include "records/sniff.h"

#include "base/file.h"
#include "base/text.h"
#include "iso8211/reader.h"

#include <bitset>

namespace s101
{

Content sniff(std::string_view head)
{
    if (!iso8211::hasDescriptiveLeader(head))
        return Content::Unknown;
    const auto headerSize = static_cast<std::size_t>(*toInteger(trim(head.substr(0, 5))));
    const std::string_view header = head.substr(0, headerSize);
    if (!contains(header, "ENSP"))
        return contains(header, "EXPP")      ? Content::S57
               : header.size() == headerSize ? Content::OtherProduct
                                             : Content::Unknown;

    // The first record's directory, then DSID: RCNM and RCID, and ENSP, ENED and PRSP as text.
    constexpr std::size_t binarySubfields = 5;
    const std::size_t directoryEnd = head.find(iso8211::fieldTerminator, header.size());
    if (directoryEnd == std::string_view::npos || directoryEnd + binarySubfields >= head.size())
        return Content::S101;
    const std::vector<std::string_view> texts =
        split(head.substr(directoryEnd + 1 + binarySubfields, 512), iso8211::unitTerminator);
    if (texts.size() < 4)
        return Content::S101;
    const std::string product = upper(texts[2]);
    return contains(product, "S-101") || contains(product, "S101") ? Content::S101
           : contains(product, "S-")                               ? Content::OtherProduct
                                                                   : Content::Unknown;
}

int extensionNumber(std::string_view path)
{
    if (path.size() < 4 || path[path.size() - 4] != '.')
        return -1;
    const std::string_view extension = path.substr(path.size() - 3);
    return allDigits(extension) ? static_cast<int>(*toInteger(extension)) : -1;
}

bool namedAsCell(std::string_view path)
{
    return extensionNumber(path) >= 0 && startsWith(fileNameOf(path), "101");
}

bool looksEncrypted(std::string_view bytes)
{
    const std::string_view sample = bytes.substr(0, 256);
    std::bitset<256> seen;
    for (const char c : sample)
        seen.set(static_cast<unsigned char>(c));
    // 256 random bytes have about 160 values among them; text and charts far fewer.
    return bytes.size() >= 32 && bytes.size() % 16 == 0 && seen.count() * 2 > sample.size() &&
           !isCleanUtf8(sample);
}

std::string explainForeign(std::string_view bytes)
{
    const std::string text = upper(trim(decodeTextFile(bytes.substr(0, 1024))));
    if (bytes.empty())
        return "it is empty. Copy or download it again";
    if (startsWith(text, "VERSION HTTPS://GIT-LFS"))
        return "it is a Git LFS pointer, not the chart itself. Run 'git lfs pull' to get that";
    if (startsWith(text, "<") && (contains(text, "<HTML") || contains(text, "<!DOCTYPE HTML")))
        return "it is a web page (HTML), not a chart. Download the raw file, not the page about it";
    if (startsWith(bytes, "PK\x03\x04"))
        return "it is a zip archive. Give it the extension .zip, or unzip it";
    if (const Content content = sniff(bytes);
        content == Content::OtherProduct || content == Content::S57)
        return "it is an ISO 8211 file of another product, such as S-57. Open it with that "
               "product's driver";
    if (looksEncrypted(bytes))
        return noPermitAdvice;
    return "it is not an S-101 chart, or is cut or corrupt at byte 0: it does not start with "
           "S-101's ISO 8211 header. Get a fresh copy";
}

} // namespace s101
