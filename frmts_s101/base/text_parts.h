#pragma once

#include <string_view>

/// A Shapefile's field holds 254 bytes, so a longer text goes on in further fields.
namespace s101
{

/// How much of a text goes in the first of them.
std::size_t firstPartSize(std::string_view text);
/// How many it takes.
std::size_t partsFor(std::string_view text);
/// False if the last of those has more than a field holds.
bool fitsInParts(std::string_view text);

} // namespace s101
