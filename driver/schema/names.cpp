#include "schema/names.h"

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

void appendSanitised(std::string_view code, std::string &name)
{
    // GeoPackage and SQLite keep some beginnings for themselves.
    const auto starts = [&](std::string_view word) {
        return toUpper(code.front()) == word.front() &&
               equalNoCase(code.substr(0, word.size()), word);
    };
    if (code.empty() || isDigit(code.front()) || starts("GPKG") || starts("SQLITE") ||
        starts("RTREE"))
        name += '_';
    constexpr std::size_t longest = 100;
    const auto start = static_cast<std::ptrdiff_t>(name.size());
    name += code.substr(0, longest);
    std::transform(name.begin() + start, name.end(), name.begin() + start,
                   [](char c) { return isDigit(c) || isUpper(toUpper(c)) ? c : '_'; });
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
    std::string name;
    appendSanitised(code, name);
    return name;
}

bool UniqueNames::reserve(std::string_view name)
{
    // Eight bytes at a time. Setting bit 5 makes letters lower case, and keeps digits and _ apart.
    std::uint64_t hash = name.size();
    for (std::size_t at = 0; at < name.size(); at += sizeof hash)
    {
        std::uint64_t word = 0;
        name.copy(reinterpret_cast<char *>(&word), sizeof word, at);
        hash = (hash ^ (word | 0x2020202020202020U)) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    m_taken.reserve(32);
    const auto place = std::lower_bound(m_taken.begin(), m_taken.end(), hash);
    if (place != m_taken.end() && *place == hash)
        return false;
    m_taken.insert(place, hash);
    return true;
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

void spellFullName(Span<PathStep> path, std::string &name)
{
    name.clear();
    for (const PathStep &step : path)
    {
        if (!name.empty())
            name += '_';
        appendSanitised(step.code, name);
        if (step.number != 0)
            name += "_" + std::to_string(step.number);
    }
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

void spellReadableName(Span<PathStep> path, std::string &name)
{
    name.clear();
    for (const PathStep &step : path)
    {
        name += name.empty() ? "" : ": ";
        name += step.definition && !step.definition->name.empty()
                    ? std::string_view(step.definition->name)
                    : step.code;
        if (step.number != 0)
            name += " " + std::to_string(step.number);
    }
    const AttributeDefinition *leaf = path.back().definition;
    if (leaf && !leaf->unit.empty())
        name.append(" (").append(leaf->unit).append(")");
}

} // namespace s101
