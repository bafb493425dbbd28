#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace s101
{

/// A language as S-101 names it, in three small letters (ISO 639-2/T), from those in any case or
/// from the two of ISO 639-1 for a language of a coastal or river state. Nothing for any other
/// text.
std::optional<std::string> languageCode(std::string_view text);

} // namespace s101
