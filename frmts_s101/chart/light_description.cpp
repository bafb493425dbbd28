#include "chart/light_description.h"

#include "base/text.h"

#include <algorithm>
#include <map>
#include <set>

namespace s101
{
namespace
{

/// A value of lightCharacteristic. One of two rhythms has a signal group for each (Annex A 27.162).
struct LightClass
{
    int code;
    std::string_view first, second;
};

// Codes 9, 10 and 20 are S-57's.
constexpr LightClass lightClasses[] = {
    {1, "F", ""},       {2, "Fl", ""},      {3, "LFl", ""},     {4, "Q", ""},
    {5, "VQ", ""},      {6, "UQ", ""},      {7, "Iso", ""},     {8, "Oc", ""},
    {9, "IQ", ""},      {10, "IVQ", ""},    {11, "IUQ", ""},    {12, "Mo", ""},
    {13, "F", "Fl"},    {14, "Fl", "+LFl"}, {15, "Oc", "Fl"},   {16, "F", "LFl"},
    {17, "Al.Oc", ""},  {18, "Al.LFl", ""}, {19, "Al.Fl", ""},  {20, "Al", ""},
    {25, "Q", "+LFl"},  {26, "VQ", "+LFl"}, {27, "UQ", "+LFl"}, {28, "Al", ""},
    {29, "Al.F", "Fl"},
};

constexpr int white = 1, obscured = 7, morse = 12;
constexpr std::pair<int, std::string_view> colourLetters[] = {
    {white, "W"}, {3, "R"}, {4, "G"}, {5, "Bu"}, {6, "Y"}, {9, "Am"}, {10, "Vi"}, {11, "Or"}};

/// Sibling attributes, by name.
class Members
{
  public:
    Members(Span<Attribute> siblings, const Dictionary &dictionary)
        : m_siblings(siblings), m_dictionary(&dictionary)
    {
    }

    /// The parts of each repeat of a complex attribute.
    std::vector<Members> parts(std::string_view code) const
    {
        std::vector<Members> found;
        forEach(code, [&](const Attribute &a) { found.emplace_back(a.children(), *m_dictionary); });
        return found;
    }

    std::vector<std::string_view> texts(std::string_view code) const
    {
        std::vector<std::string_view> found;
        forEach(code, [&](const Attribute &a) { found.push_back(a.value); });
        return found;
    }

    /// The known values of an enumeration.
    std::vector<int> codes(std::string_view code) const
    {
        std::vector<int> found;
        for (const std::string_view text : texts(code))
            if (const Value value = parseValue(text, ValueType::Enumeration); value.known())
                found.push_back(value.integer);
        return found;
    }

    std::optional<double> number(std::string_view code) const
    {
        const std::vector<std::string_view> all = texts(code);
        const Value value = all.empty() ? Value() : parseValue(all.front(), ValueType::Real);
        return value.known() ? std::optional(value.real) : std::nullopt;
    }

  private:
    template <class Visit>
    void forEach(std::string_view code, Visit visit) const
    {
        for (const Attribute *at = m_siblings.begin(); at != m_siblings.end();
             at = at->nextSibling())
            if (m_dictionary->name(at->name) == code)
                visit(*at);
    }

    Span<Attribute> m_siblings;
    const Dictionary *m_dictionary;
};

/// What stands within each pair of brackets. Some producers put several pairs in one value, or
/// leave the brackets out.
std::vector<std::string_view> signalGroupsOf(const Members &rhythm)
{
    std::vector<std::string_view> groups;
    for (std::string_view text : rhythm.texts("signalGroup"))
        do
        {
            const std::size_t end = std::min(text.find(')'), text.size());
            const std::string_view group = trim(text.substr(0, end));
            groups.push_back(trim(group.substr(startsWith(group, "(") ? 1 : 0)));
            text = trim(text.substr(std::min(end + 1, text.size())));
        } while (!text.empty());
    return groups;
}

/// With its groups, as "Q(6)+LFl".
std::string classOf(const Members &rhythm)
{
    const std::vector<int> codes = rhythm.codes("lightCharacteristic");
    if (codes.empty())
        return "";
    const auto *known = std::find_if(std::begin(lightClasses), std::end(lightClasses),
                                     [&](const LightClass &c) { return c.code == codes.front(); });
    const LightClass own = known == std::end(lightClasses) ? LightClass{0, "?", ""} : *known;
    std::vector<std::string_view> groups = signalGroupsOf(rhythm);
    // A fixed light has no group, so a lone one is that of the flashes.
    if (groups.size() == 1 && endsWith(own.first, "F") && !own.second.empty())
        groups.insert(groups.begin(), "");
    groups.resize(std::max<std::size_t>(groups.size(), 2));

    std::string text(own.first);
    for (std::size_t i = 0; i < groups.size(); ++i)
    {
        text += i == 1 ? own.second : "";
        if (!groups[i].empty() && (groups[i] != "1" || own.code == morse))
            text.append("(").append(groups[i]).append(")");
    }
    return text;
}

/// White goes without saying, unless it is one colour of several (INT 1, P11.1). So a colour that
/// is not known must not.
std::string lettersOf(const std::vector<int> &colours)
{
    std::string text = colours.empty() ? "?" : "";
    for (const int colour : colours)
    {
        const auto *known = std::find_if(std::begin(colourLetters), std::end(colourLetters),
                                         [&](const auto &entry) { return entry.first == colour; });
        text += known == std::end(colourLetters) ? "?" : known->second;
    }
    return text == "W" ? "" : text;
}

std::string figureOf(std::optional<double> value, std::string_view unit)
{
    std::string text;
    if (value)
    {
        appendReal(text, *value);
        text += unit;
    }
    return text;
}

/// One range, two as "15/10M", or the longest and shortest of more as "15-7M" (INT 1, P14).
std::string rangesOf(const std::set<double> &ranges)
{
    if (ranges.empty())
        return "";
    return (ranges.size() > 1 ? figureOf(*ranges.rbegin(), ranges.size() == 2 ? "/" : "-") : "") +
           figureOf(*ranges.begin(), "M");
}

/// The colours and ranges that a light shows with one rhythm.
struct Character
{
    std::string lightClass;
    std::optional<double> period;
    std::vector<int> colours;
    std::set<double> ranges;

    explicit Character(const Members &rhythm)
        : lightClass(classOf(rhythm)), period(rhythm.number("signalPeriod"))
    {
    }

    /// Of an all-round light, or of a sector.
    void add(const Members &shown)
    {
        for (const int colour : shown.codes("colour"))
            colours.push_back(colour);
        if (const std::optional<double> range = shown.number("valueOfNominalRange"))
            ranges.insert(*range);
    }

    std::string text(std::optional<double> height) const
    {
        std::string text = lightClass;
        const std::string letters = lettersOf(colours);
        const std::string figures =
            figureOf(period, "s") + figureOf(height, "m") + rangesOf(ranges);
        // With no class, as is usual on a mast, a chart has only "R Lt" (INT 1, P61.2).
        if (text.empty())
            text = (colours.empty() || letters.empty() ? "" : letters + " ") + "Lt";
        for (const std::string &part : {lightClass.empty() ? "" : letters, figures})
            if (!part.empty())
                text.append(text.back() == ')' ? "" : ".").append(part);
        return text;
    }
};

// Producers may repeat a rhythm for each sector.
std::vector<Character> charactersOfSectors(const Members &light)
{
    std::vector<Character> characters;
    std::map<std::pair<std::string, std::optional<double>>, std::size_t> places;
    for (const Members &rhythm : light.parts("sectorCharacteristics"))
    {
        Character own(rhythm);
        const auto [place, isNew] = places.try_emplace({own.lightClass, own.period}, places.size());
        if (isNew)
            characters.push_back(std::move(own));
        for (const Members &sector : rhythm.parts("lightSector"))
            if (const std::vector<int> visibility = sector.codes("lightVisibility");
                std::count(visibility.begin(), visibility.end(), obscured) == 0)
                characters[place->second].add(sector);
    }
    for (Character &character : characters)
    {
        std::vector<int> &colours = character.colours;
        std::set<int> seen;
        colours.erase(std::remove_if(colours.begin(), colours.end(),
                                     [&](int colour) { return !seen.insert(colour).second; }),
                      colours.end());
        // The codes are in the order of WRG. Alternating colours have an order of their own.
        if (!startsWith(character.lightClass, "Al"))
            std::sort(colours.begin(), colours.end());
    }
    return characters;
}

} // namespace

std::string describeLight(Span<Attribute> attributes, const Dictionary &dictionary)
{
    const Members light(attributes, dictionary);
    std::vector<Character> characters = charactersOfSectors(light);
    for (const Members &rhythm : light.parts("rhythmOfLight"))
        characters.emplace_back(rhythm).add(light);
    if (characters.empty())
        characters.emplace_back(Members({}, dictionary)).add(light);
    std::string text;
    for (const Character &character : characters)
        text.append(text.empty() ? "" : " & ").append(character.text(light.number("height")));
    return text == "Lt" ? "" : text;
}

} // namespace s101
