#include "base/text_parts.h"

#include "base/text.h"

namespace s101
{
namespace
{

constexpr std::size_t shapefileTextSize = 254;
/// A Shapefile's row holds 65,535 bytes. Past this the last field takes the rest, and the writer
/// warns.
constexpr std::size_t mostParts = 200;

/// Up to one more than there may be.
std::size_t countParts(std::string_view text)
{
    std::size_t parts = 1;
    for (; text.size() > shapefileTextSize && parts <= mostParts; ++parts)
        text.remove_prefix(firstPartSize(text));
    return parts;
}

} // namespace

// Shapefiles drop the spaces at both ends of a value, so a cut avoids them.
std::size_t firstPartSize(std::string_view text)
{
    const std::size_t longest = utf8Prefix(text, shapefileTextSize);
    for (std::size_t size = longest; size > shapefileTextSize / 2;
         size = utf8Prefix(text, size - 1))
        if (size == text.size() || (text[size - 1] != ' ' && text[size] != ' '))
            return size;
    return longest;
}

std::size_t partsFor(std::string_view text)
{
    return std::min(countParts(text), mostParts);
}

bool fitsInParts(std::string_view text)
{
    return countParts(text) <= mostParts;
}

} // namespace s101
