#include "writing/reversals.h"

#include "base/json_reader.h"
#include "base/text.h"
#include "changes/comparison.h"
#include "geometry/normal_form.h"
#include "writing/losses.h"

namespace s101::writing
{
namespace
{

/// All that can change by itself in a feature, by a path.
using Aspects = std::map<std::string, std::string>;

void addAspects(const Json &value, const std::string &path, Aspects &aspects)
{
    if (!value.isContainer())
        aspects[path] = value.text;
    for (std::size_t i = 0; i < value.items.size(); ++i)
        addAspects(value.items[i],
                   path + '/' +
                       (value.type == Json::Type::Array ? std::to_string(i) : value.items[i].key),
                   aspects);
}

Aspects aspectsOf(const Change::State &state)
{
    if (state.attributes.empty())
        return {};
    Aspects aspects{{"existence", "yes"},
                    {"geometry", normalFormOf(state.geometry)},
                    {"associations", state.associations}};
    addAspects(parseJson(state.attributes), "", aspects);
    return aspects;
}

bool takesBack(const Change &later, const Change &earlier)
{
    Aspects first = aspectsOf(earlier.before), second = aspectsOf(earlier.after),
            third = aspectsOf(later.after), all = first;
    all.insert(second.begin(), second.end());
    return std::any_of(all.begin(), all.end(),
                       [&](const auto &aspect)
                       {
                           const std::string &was = first[aspect.first];
                           return second[aspect.first] != was && third[aspect.first] == was;
                       });
}

} // namespace

void tellOfReversals(const Chart &copied, const Chart &base, const Chart &updated,
                     const std::string &path, Findings &findings)
{
    std::map<std::string, Change> earlier;
    for (Change &change : compareCharts(&copied, &base, false))
        earlier.emplace(std::string(change.foid), std::move(change));
    for (const Change &change : compareCharts(&base, &updated, false))
        if (const auto first = earlier.find(change.foid);
            first != earlier.end() && takesBack(change, first->second))
            findings.report(losses::staleSource, path, {Kind::Feature, change.recordId},
                            "it takes back what an earlier update did to this " +
                                quote(change.featureType) + " (" + change.foid + ")");
}

} // namespace s101::writing
