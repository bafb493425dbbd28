#include "platform/numbers.h"

#include <charconv>
#include <iterator>

namespace s101
{

std::optional<double> readDouble(std::string_view text)
{
    double value = 0;
    const char *end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    return result.ec == std::errc{} && result.ptr == end ? std::optional(value) : std::nullopt;
}

void appendDouble(std::string &out, double value, bool withExponent)
{
    char digits[400]; // for the longest without an exponent
    const auto format = withExponent ? std::chars_format::scientific : std::chars_format::fixed;
    out.append(digits, std::to_chars(digits, std::end(digits), value, format).ptr);
}

} // namespace s101
