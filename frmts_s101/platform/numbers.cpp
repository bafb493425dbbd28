#include "platform/numbers.h"

#include "platform/locale.h"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <iterator>

namespace s101
{

constexpr std::size_t longestDouble = 400; // with no exponent

#ifdef __cpp_lib_to_chars

std::optional<double> readDouble(std::string_view text)
{
    double value = 0;
    const char *end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    const bool isWhole = result.ec == std::errc{} && result.ptr == end;
    return isWhole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

void appendDouble(std::string &out, double value, bool withExponent)
{
    char digits[longestDouble];
    const auto format = withExponent ? std::chars_format::scientific : std::chars_format::fixed;
    out.append(digits, std::to_chars(digits, std::end(digits), value, format).ptr);
}

#else // libc++, and so macOS, has these for integers only

std::optional<double> readDouble(std::string_view text)
{
    // strtod() would also take spaces, a plus sign, words and hexadecimal digits.
    if (text.empty() || text.front() == '+' ||
        text.find_first_not_of("0123456789+-.eE") != std::string_view::npos)
        return std::nullopt;
    const std::string ended(text);
    const PlainLocale locale;
    char *end = nullptr;
    errno = 0;
    const double value = std::strtod(ended.c_str(), &end);
    const bool isLost = errno == ERANGE && (value == 0 || std::isinf(value));
    return *end == '\0' && !isLost ? std::optional(value) : std::nullopt;
}

// For a few powers of two this gives 17 digits where to_chars() finds 16 that would do.
void appendDouble(std::string &out, double value, bool withExponent)
{
    const PlainLocale locale;
    char digits[longestDouble];
    // If 15 digits or fewer will do for a normal number, they are these with zeros after them.
    for (int decimals = std::isnormal(value) ? 14 : 0; decimals <= 16; ++decimals)
    {
        std::snprintf(digits, sizeof digits, "%.*e", decimals, value);
        if (std::strtod(digits, nullptr) == value)
            break;
    }
    const std::string_view text = digits;
    const std::size_t exponent = text.find('e'), point = text.find('.');
    int decimals = 0;
    if (point != std::string_view::npos)
        decimals = static_cast<int>(text.find_last_not_of('0', exponent - 1) - point);
    if (!withExponent && exponent != std::string_view::npos)
        decimals = std::max(decimals - std::atoi(digits + exponent + 1), 0);
    std::snprintf(digits, sizeof digits, withExponent ? "%.*e" : "%.*f", decimals, value);
    out.append(digits);
}

#endif

} // namespace s101
