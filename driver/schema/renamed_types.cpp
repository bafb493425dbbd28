#include "schema/renamed_types.h"

#include "base/text.h"
#include "conversion/edition1/rules.h"

namespace s101
{

std::string warnOfRenamedTypes(const Portfolio &portfolio)
{
    if (portfolio.cells().size() < 2)
        return "";
    std::map<std::string_view, std::size_t> counts;
    for (const auto &[key, group] : portfolio.groups())
        for (const Block &block : group.blocks)
            if (key.role == Role::Feature)
                counts[key.type] += block.rows;

    std::string list;
    std::size_t features = 0;
    for (const auto &[type, count] : counts)
        if (const std::string_view later = edition1::Rules::builtIn().type(type);
            !equalNoCase(later, type) && counts.count(later) > 0)
        {
            list.append(list.empty() ? "" : ", ").append(later).append(" as ").append(type);
            features += count;
        }
    if (list.empty())
        return "";
    return "its cells are of several editions, and " + std::to_string(features) +
           (features == 1 ? " feature has" : " features have") +
           " an older name for a type than others do: " + list +
           ". Give EDITION=2.0 to have each type under one name.";
}

} // namespace s101
