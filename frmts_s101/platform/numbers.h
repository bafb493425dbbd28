#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Standard libraries differ in whether they can convert doubles without the locale.
namespace s101
{

/// The whole text as a finite number, in any locale. It takes no plus sign and no spaces.
std::optional<double> readDouble(std::string_view text);

/// Appends the shortest digits that read back as the same number, in any locale.
void appendDouble(std::string &out, double value, bool withExponent);

} // namespace s101
