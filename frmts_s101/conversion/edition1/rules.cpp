#include "conversion/edition1/rules.h"

#include "base/text.h"
#include "catalogue/tables.h"

namespace s101::edition1
{
namespace
{

constexpr std::string_view any = "*";
constexpr std::string_view nothing = "-";

Move parseMove(const TableRow &row)
{
    const std::vector<std::string_view> path = split(row.at(2), '.');
    return {row[0], path.size() > 1 ? path.front() : "", path.back()};
}

ValueRule parseValueRule(const TableRow &row)
{
    ValueRule rule{row.at(0), row.at(2), row.at(3) == nothing ? "" : row[3], {}, row.at(5) == "="};
    if (row[4] != nothing)
        for (const std::string_view assignment : split(row[4], ' '))
        {
            const std::size_t sign = assignment.find('=');
            rule.attributes.emplace_back(assignment.substr(0, sign), assignment.substr(sign + 1));
        }
    return rule;
}

} // namespace

Rules::Rules()
{
    for (const TableRow &row : conversionTable("edition1_types"))
        m_types.emplace(row.at(0), row.at(1));
    for (const TableRow &row : conversionTable("edition1_roles"))
        m_roles[{row.at(0), row.at(1), row.at(2)}] = row.at(3);
    for (const TableRow &row : conversionTable("edition1_moves"))
        m_moves.emplace(row.at(1), parseMove(row));
    // The first rule that fits is taken.
    for (const char *table : {"edition1_remodelled", "edition1_labels"})
        for (const TableRow &row : conversionTable(table))
            m_values.emplace(row.at(1), parseValueRule(row));
}

const Rules &Rules::builtIn()
{
    static const Rules rules;
    return rules;
}

std::string_view Rules::type(std::string_view type) const
{
    const auto found = m_types.find(type);
    return found == m_types.end() ? type : found->second;
}

std::string_view Rules::role(std::string_view owner, std::string_view association,
                             std::string_view role) const
{
    using Key = decltype(m_roles)::key_type;
    for (const Key &key :
         {Key{owner, association, role}, Key{any, association, role}, Key{any, any, role}})
        if (const auto found = m_roles.find(key); found != m_roles.end())
            return found->second;
    return role;
}

const Move *Rules::move(std::string_view owner, std::string_view attribute) const
{
    for (auto [at, end] = m_moves.equal_range(attribute); at != end; ++at)
        if (const Move &move = at->second; move.owner == any || move.owner == owner)
            return &move;
    return nullptr;
}

const ValueRule *Rules::value(std::string_view owner, std::string_view attribute,
                              std::string_view label) const
{
    for (auto [at, end] = m_values.equal_range(attribute); at != end; ++at)
        if (const ValueRule &rule = at->second;
            (rule.owner == any || rule.owner == owner) && equalNoCase(rule.label, label))
            return &rule;
    return nullptr;
}

} // namespace s101::edition1
