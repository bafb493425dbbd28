#include "catalogue/value.h"

#include "base/text.h"

#include <cmath>

namespace s101
{
namespace
{

std::optional<double> parseReal(std::string_view text)
{
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos)
        return toReal(text);
    // With three digits after it, a comma may as well part the thousands; not so after a zero.
    const std::string_view whole = text.substr(0, comma);
    if (text.size() - comma == 4 && whole.find_first_of("123456789") != std::string_view::npos)
        return std::nullopt;
    std::string dotted(text);
    dotted[comma] = '.';
    return toReal(dotted);
}

std::optional<int> parseInteger(std::string_view text)
{
    std::optional<double> value;
    if (const std::optional<std::int64_t> integer = toInteger(text))
        value = static_cast<double>(*integer);
    else if (endsWith(text, ".0") || endsWith(text, ".00"))
        value = toReal(text);
    if (!value || std::abs(*value) > std::numeric_limits<int>::max())
        return std::nullopt;
    return static_cast<int>(*value);
}

std::optional<int> parseBoolean(std::string_view text)
{
    if (equalNoCase(text, "true") || equalNoCase(text, "false"))
        return text.size() == 4;
    const std::optional<int> value = parseInteger(text);
    return value && (*value == 0 || *value == 1) ? value : std::nullopt;
}

} // namespace

Value parseValue(std::string_view text, ValueType type)
{
    if (isTextual(type))
        return {text.empty() ? Value::State::Unknown : Value::State::Known};
    // Most values are an enumeration's code of one digit.
    if (text.size() == 1 && isDigit(text[0]) && type != ValueType::Boolean &&
        type != ValueType::Complex)
        return {Value::State::Known, text[0] - '0', static_cast<double>(text[0] - '0')};
    text = trim(text);
    if (text.empty())
        return {};
    if (type == ValueType::Real)
    {
        if (const std::optional<double> real = parseReal(text))
            return {Value::State::Known, 0, *real};
    }
    else if (type != ValueType::Complex)
    {
        if (const auto integer =
                type == ValueType::Boolean ? parseBoolean(text) : parseInteger(text))
            return {Value::State::Known, *integer, static_cast<double>(*integer)};
    }
    return {Value::State::Misfit};
}

bool isPlainNumber(std::string_view text)
{
    text.remove_prefix(startsWith(text, "-") ? 1 : 0);
    const std::size_t point = std::min(text.find('.'), text.size());
    const std::string_view whole = text.substr(0, point), fraction = text.substr(point);
    return allDigits(whole) && (whole.size() == 1 || whole.front() != '0') &&
           (fraction.empty() || (allDigits(fraction.substr(1)) && fraction.back() != '0'));
}

} // namespace s101
