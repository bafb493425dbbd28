#include "schema/names.h"

#include "base/bytes.h"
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
    std::replace_if(
        name.begin() + start, name.end(),
        [](char c) { return !isLower(c) && !isUpper(c) && !isDigit(c); }, '_');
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

UniqueNames::UniqueNames(std::initializer_list<std::string_view> taken)
{
    for (const std::string_view name : taken)
        reserve(name);
}

bool UniqueNames::reserve(std::string_view name)
{
    // Eight bytes at a time. Setting bit 5 makes letters lower case, and keeps digits and _ apart.
    std::uint64_t hash = name.size();
    const auto mix = [&](std::uint64_t word)
    {
        hash = (hash ^ (word | 0x2020202020202020U)) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    };
    for (std::size_t i = 0; i < name.size() / sizeof hash; ++i)
        mix(elementOf<std::uint64_t>(name, i));
    std::uint64_t rest = 0;
    for (const char c : name.substr(name.size() - name.size() % sizeof hash))
        rest = rest << 8 | static_cast<unsigned char>(c);
    mix(rest);
    return insert(std::max<std::uint64_t>(hash, 1));
}

bool UniqueNames::insert(std::uint64_t hash)
{
    if (4 * m_count >= 3 * m_slots.size())
    {
        constexpr std::size_t fewest = 64;
        std::vector<std::uint64_t> old(std::max(fewest, 4 * m_slots.size()));
        old.swap(m_slots);
        m_count = 0;
        for (const std::uint64_t taken : old)
            if (taken != 0)
                insert(taken);
    }
    for (std::size_t at = hash;; ++at)
    {
        std::uint64_t &slot = m_slots[at & (m_slots.size() - 1)];
        if (slot == hash)
            return false;
        if (slot == 0)
        {
            slot = hash;
            ++m_count;
            return true;
        }
    }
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
