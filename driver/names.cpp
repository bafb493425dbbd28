#include "names.h"

#include "base/text.h"

#include <algorithm>

namespace s101
{
namespace
{

/// Of several acronyms, the one that starts like the parent: dateStart is PERSTA within
/// periodicDateRange, and DATSTA elsewhere.
std::string acronymOf(Span<PathStep> path)
{
    const AttributeDefinition *definition = path.back().definition;
    if (!definition || definition->acronyms.empty())
        return "";
    const std::string parent =
        path.size() > 1 ? upper(path[path.size() - 2].code.substr(0, 3)) : "";
    for (const std::string &acronym : definition->acronyms)
        if (startsWith(acronym, parent))
            return sanitise(acronym);
    return sanitise(definition->acronyms.front());
}

std::string initialsOf(std::string_view code)
{
    std::string initials(code.substr(0, 1));
    for (const char c : code.substr(1))
        if (isUpper(c) && initials.size() < 2)
            initials += static_cast<char>(c - 'A' + 'a');
    return initials;
}

} // namespace

std::string sanitise(std::string_view code)
{
    constexpr std::size_t longest = 100;
    std::string name(code.substr(0, longest));
    for (char &c : name)
        if (!isDigit(c) && !isUpper(c) && !isLower(c))
            c = '_';
    // GeoPackage and SQLite keep these beginnings for themselves.
    const std::string start = upper(name.substr(0, 7));
    const bool refused = name.empty() || isDigit(name.front()) || startsWith(start, "GPKG") ||
                         start == "SQLITE_" || startsWith(start, "RTREE_");
    return refused ? "_" + name : name;
}

bool UniqueNames::reserve(std::string_view name)
{
    return m_taken.insert(upper(name)).second;
}

std::string UniqueNames::claim(const std::string &name)
{
    std::string candidate = name;
    for (int number = 2; !reserve(candidate); ++number)
        candidate = name + "_" + std::to_string(number);
    return candidate;
}

std::string UniqueNames::claimShort(const std::string &name, std::string_view fullName)
{
    constexpr std::size_t letters = 3;
    std::string candidate = name;
    for (std::uint32_t hash = stableHash(fullName); !reserve(candidate); ++hash)
    {
        candidate = name.substr(0, shortNameLength - letters - 1) + "_";
        for (std::uint32_t rest = hash, i = 0; i < letters; ++i, rest /= 26)
            candidate += static_cast<char>('a' + rest % 26);
    }
    return candidate;
}

std::string abbreviate(std::string_view name, std::size_t length)
{
    std::vector<std::string> words;
    for (const char c : name)
    {
        if (words.empty() || isUpper(c))
            words.emplace_back();
        words.back() += c;
    }
    for (std::size_t size = name.size(); size > length; --size)
        std::max_element(words.begin(), words.end(),
                         [](const std::string &a, const std::string &b)
                         { return a.size() < b.size(); })
            ->pop_back();
    std::string joined;
    for (const std::string &word : words)
        joined += word;
    return joined;
}

std::string fullNameOf(Span<PathStep> path)
{
    std::string name;
    for (const PathStep &step : path)
    {
        name.append(name.empty() ? "" : "_").append(sanitise(step.code));
        if (step.number != 0)
            name += "_" + std::to_string(step.number);
    }
    return name;
}

std::string shortNameOf(Span<PathStep> path)
{
    std::string numbers;
    for (const PathStep &step : path)
        if (step.number != 0)
            numbers += "_" + std::to_string(step.number);
    numbers.erase(0, numbers.size() - std::min<std::size_t>(numbers.size(), 6));

    std::string stem = acronymOf(path);
    const std::size_t room = shortNameLength - numbers.size();
    if (!stem.empty())
        return stem.substr(0, room) + numbers;
    stem = sanitise(path.back().code);
    if (path.size() == 1)
        return abbreviate(stem, room) + numbers;
    const std::string parent = initialsOf(sanitise(path[path.size() - 2].code));
    stem.front() = toUpper(stem.front());
    return parent + abbreviate(stem, room - parent.size()) + numbers;
}

std::string readableNameOf(Span<PathStep> path)
{
    std::string name;
    for (const PathStep &step : path)
    {
        name += name.empty() ? "" : ": ";
        name +=
            step.definition && !step.definition->name.empty() ? step.definition->name : step.code;
        if (step.number != 0)
            name += " " + std::to_string(step.number);
    }
    const AttributeDefinition *leaf = path.back().definition;
    return leaf && !leaf->unit.empty() ? name + " (" + leaf->unit + ")" : name;
}

} // namespace s101
