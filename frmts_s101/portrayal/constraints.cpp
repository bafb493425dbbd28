#include "portrayal/constraints.h"

#include "base/findings.h"
#include "base/text.h"

#include <regex>

namespace s101
{

namespace
{

using Parameters = std::vector<ContextParameter>;

/// `//Name`, `//Name[1]`, `'text'` or a number.
std::optional<std::string_view> valueOf(std::string_view operand, const Parameters &parameters)
{
    operand = trim(operand);
    if (operand.size() >= 2 && operand.front() == '\'' && operand.back() == '\'')
        return operand.substr(1, operand.size() - 2);
    for (const ContextParameter &parameter : parameters)
        if (operand == "//" + parameter.name || operand == "//" + parameter.name + "[1]")
            return parameter.value;
    return toReal(operand) ? std::optional(operand) : std::nullopt;
}

std::optional<bool> compare(std::string_view text, const Parameters &parameters)
{
    const std::size_t start = text.find_first_of("<>!="),
                      end = text.find_first_not_of("<>!=", start);
    if (end == std::string_view::npos)
        return std::nullopt;
    const std::string_view sign = text.substr(start, end - start);
    const auto left = valueOf(text.substr(0, start), parameters),
               right = valueOf(text.substr(end), parameters);
    if (!left || !right)
        return std::nullopt;
    const std::optional<double> a = toReal(*left), b = toReal(*right);
    const bool isEqual = a && b ? *a == *b : *left == *right;
    if (sign == "=" || sign == "!=")
        return isEqual == (sign == "=");
    return a && b
               ? std::optional(isEqual ? endsWith(sign, "=") : (*a < *b) == startsWith(sign, "<"))
               : std::nullopt;
}

/// Nothing if it is not understood.
std::optional<bool> holds(std::string_view test, const Parameters &parameters)
{
    constexpr std::size_t longest = 1000;
    if (test.size() > longest)
        return std::nullopt;
    for (const std::string_view word : {" or ", " and "})
        if (const std::size_t at = test.find(word); at != std::string_view::npos)
        {
            const auto left = holds(test.substr(0, at), parameters),
                       right = holds(test.substr(at + word.size()), parameters);
            if (!left || !right)
                return std::nullopt;
            return word == " or " ? *left || *right : *left && *right;
        }
    return compare(test, parameters);
}

// Matching backtracks and cannot be interrupted, so only what is short and has no group is tried.
bool matches(const std::string &value, const std::string &pattern)
{
    constexpr std::size_t longest = 32;
    if (pattern.empty() || pattern.size() > longest || contains(pattern, "(") ||
        std::count(pattern.begin(), pattern.end(), '*') +
                std::count(pattern.begin(), pattern.end(), '+') >
            4)
        return true;
    try
    {
        return value.size() <= longest && std::regex_search(value, std::regex(pattern));
    }
    catch (const std::regex_error &)
    {
        return true;
    }
}

} // namespace

void checkConstraints(const PortrayalCatalogue &catalogue)
{
    const Parameters &all = catalogue.parameters;
    for (const ContextParameter &parameter : all)
        for (const auto &[condition, test, pattern, message] : parameter.constraints)
            if ((condition.empty() || holds(condition, all).value_or(false)) &&
                (!holds(test, all).value_or(true) || !matches(parameter.value, pattern)))
                throw Error(repairUtf8(parameter.name) + "=" + quote(parameter.value) +
                            " is refused by the catalogue: " + quote(message));
}

} // namespace s101
