#include "conversion/s57/rules.h"

#include "base/text.h"
#include "catalogue/builtin.h"
#include "catalogue/tables.h"

namespace s101::fromS57
{
namespace
{

constexpr auto none = std::string_view::npos;

std::string_view column(const TableRow &row, std::size_t place)
{
    return place < row.size() ? row[place] : std::string_view();
}

std::vector<std::string_view> listOf(std::string_view text, char separator)
{
    return text.empty() ? std::vector<std::string_view>() : split(text, separator);
}

Condition conditionOf(std::string_view text)
{
    if (text == "water")
        return {};
    const std::size_t sign = text.find_first_of("=~");
    Condition condition{text.substr(0, sign), {}, {}};
    if (sign != none && text[sign] == '=')
        condition.values = split(text.substr(sign + 1), ',');
    else if (sign != none)
        condition.phrase = text.substr(sign + 1);
    return condition;
}

/// Takes the text up to the separator off the front.
std::string_view take(std::string_view &text, char separator)
{
    const std::size_t end = text.find(separator);
    const std::string_view part = text.substr(0, end);
    text.remove_prefix(end == none ? text.size() : end + 1);
    return trim(part);
}

} // namespace

Rules::Rules() : catalogue(builtin::nearest({2, 0, 0}))
{
    for (const TableRow &row : conversionTable("s57_types"))
    {
        TypeRule rule{row[1], {}, catalogue.type(row[3]), column(row, 4), row[3] == "!"};
        for (const std::string_view condition : listOf(row[2], '&'))
            rule.conditions.push_back(conditionOf(condition));
        types[row[0]].push_back(std::move(rule));
    }
    for (const TableRow &row : conversionTable("s57_attributes"))
        attributes[row[0]].push_back({row[1], column(row, 2), column(row, 3)});
    for (const TableRow &row : conversionTable("s57_names"))
        if (row[0] == "feature")
            types[row[1]].push_back({{}, {}, catalogue.type(row[2]), {}});
        else
            attributes[row[1]].push_back({row[2], {}, {}});
    for (const TableRow &row : conversionTable("s57_values"))
        values[row[0]].push_back({row[1], row[2]});
    for (const TableRow &row : conversionTable("s57_phrases"))
        phrases.push_back({row[0], row[1], column(row, 2) == "P"});
    for (const TableRow &row : conversionTable("s57_collections"))
        collections.push_back({row[0], catalogue.type(row[1]), listOf(column(row, 2), ' ')});
}

const Rules &Rules::get()
{
    static const Rules rules;
    return rules;
}

const s57::Value *find(const s57::Object &object, std::string_view acronym)
{
    for (const s57::Value &value : object.attributes)
        if (value.acronym == acronym)
            return &value;
    return nullptr;
}

std::string_view valueOf(const s57::Object &object, std::string_view acronym)
{
    const s57::Value *value = find(object, acronym);
    return value ? trim(value->text) : std::string_view();
}

bool meets(const s57::Object &object, const Condition &condition)
{
    std::string_view text = valueOf(object, condition.acronym);
    if (!condition.phrase.empty())
        return findPhrase(text, condition.phrase).has_value();
    if (condition.values.empty())
        return !text.empty();
    while (!text.empty())
    {
        const std::optional<std::int64_t> item = toInteger(take(text, ','));
        for (const std::string_view value : condition.values)
            if (item == toInteger(value))
                return true;
    }
    return false;
}

std::optional<std::string_view> findPhrase(std::string_view text, std::string_view phrase)
{
    if (text.empty())
        return std::nullopt;
    const std::size_t gap = phrase.find_first_of("#*");
    const std::string_view head = phrase.substr(0, gap);
    const std::string_view tail = gap == none ? std::string_view() : phrase.substr(gap + 1);
    while (!text.empty())
    {
        std::string_view part = take(text, ';');
        if (endsWith(part, "."))
            part.remove_suffix(1);
        if (part.size() < head.size() + tail.size() ||
            !equalNoCase(part.substr(0, head.size()), head) ||
            !equalNoCase(part.substr(part.size() - tail.size()), tail))
            continue;
        part = part.substr(head.size(), part.size() - head.size() - tail.size());
        if (gap == none ? part.empty() : phrase[gap] == '*' || toReal(part))
            return part;
    }
    return std::nullopt;
}

bool says(const s57::Object &object, std::string_view phrase)
{
    return findPhrase(valueOf(object, "INFORM"), phrase).has_value();
}

} // namespace s101::fromS57
