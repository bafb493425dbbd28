// The attributes that come from what lies under a feature (Annex A 30).

#include "base/text.h"
#include "catalogue/well_known.h"
#include "conversion/s57/conversion.h"

#include <cmath>

namespace s101::fromS57
{
namespace
{

// Values of waterLevelEffect.
constexpr int partlySubmerged = 1, dry = 2, submerged = 3, awash = 5, floating = 7;
/// The depth that stands for a hazard which may dry by any height.
constexpr std::string_view drying = "-15";

/// Of a converted attribute; 0 if it is absent or unknown.
std::int64_t codeOf(Tree &tree, std::string_view name)
{
    const Node *attribute = find(tree, name);
    return attribute ? toInteger(attribute->value).value_or(0) : 0;
}

bool isKnown(Tree &tree, std::string_view name)
{
    const Node *attribute = find(tree, name);
    return attribute && !attribute->value.empty();
}

/// Table 30-3.
std::string_view clearanceOfWreck(Tree &wreck, const Underlying &under, Draft &draft)
{
    constexpr int nonDangerous = 1;
    constexpr double leastSafe = 20.1, tallestWreck = 66;
    const std::int64_t level = codeOf(wreck, "waterLevelEffect");
    if (codeOf(wreck, "categoryOfWreck") == nonDangerous)
    {
        if (under.hasUnknownDepth)
            return level == submerged || level == 0 ? "20.1" : drying;
        const double above = toReal(under.shoalest).value_or(0) - tallestWreck;
        std::string depth;
        appendReal(depth, std::max(leastSafe, std::round(above * 100) / 100));
        return draft.keep(std::move(depth));
    }
    const bool hasCategory = under.hasUnknownDepth ? isKnown(wreck, "categoryOfWreck")
                                                   : find(wreck, "categoryOfWreck") != nullptr;
    return !hasCategory && (level == submerged || level == awash) ? "0" : drying;
}

/// Tables 30-1 to 30-3. Empty if the hazard has a depth. The tables also give none to what stays
/// above water, but the portrayal rules fail without one.
std::string_view defaultClearance(const Item &item, const Underlying &under, Draft &draft)
{
    constexpr int withinRange = 1, deeper = 3, foulArea = 6;
    Tree &hazard = item.feature->attributes;
    if (isKnown(hazard, "valueOfSounding"))
        return {};
    // A depth that cannot be read may be any.
    if (isKnown(hazard, "height") || !valueOf(item.source, "VALSOU").empty())
        return drying;
    const std::int64_t level = codeOf(hazard, "waterLevelEffect");
    const std::int64_t exposition = codeOf(hazard, "expositionOfSounding");
    if (!under.hasUnknownDepth && level == submerged &&
        (exposition == withinRange || exposition == deeper))
        return under.shoalest;
    if (item.is("Wreck"))
        return clearanceOfWreck(hazard, under, draft);
    if (level == partlySubmerged || level == dry || level == floating)
        return drying;
    if (level == submerged || codeOf(hazard, "categoryOfObstruction") == foulArea)
        return "0.1";
    return level == awash ? "0" : drying;
}

void addDepths(const Item &hazard, Conversion &conversion)
{
    const Underlying under = conversion.waters.under(hazard.feature->geometry);
    Tree &attributes = hazard.feature->attributes;
    const std::string_view clearance = defaultClearance(hazard, under, conversion.draft);
    if (!clearance.empty())
        attributes.push_back({"defaultClearanceDepth", clearance, {}});
    // It may not be unknown (Annex A 30.4), and 0 is what an unsurveyed area gives.
    attributes.push_back(
        {wellKnown::surroundingDepth, under.deepest.empty() ? "0" : under.deepest, {}});
    hazard.feature->facts.hasUnknownSurroundings = under.deepest.empty() && !under.isUnsurveyed;
}

} // namespace

void addUnderlyingDepths(Conversion &conversion)
{
    enum class Need
    {
        Nothing,
        Depths,
        Wetness,
    };
    std::unordered_map<const TypeDefinition *, Need> needs;
    for (const Item &item : conversion.items)
    {
        if (!item.ownsFeature())
            continue;

        const auto [need, isNew] = needs.try_emplace(item.type, Need::Nothing);
        if (isNew && item.type && item.type->binding(wellKnown::surroundingDepth))
            need->second = Need::Depths;
        else if (isNew && item.type && item.type->binding("inTheWater"))
            need->second = Need::Wetness;

        if (need->second == Need::Depths)
            addDepths(item, conversion);
        else if (need->second == Need::Wetness && conversion.waters.isWet(item.feature->geometry))
            item.feature->attributes.push_back({"inTheWater", "1", {}});
    }
    if (conversion.waters.gaveUp())
        conversion.doubt(nullptr, "its depth areas are too intricate to search, so some hazards "
                                  "have a surrounding depth of 0 and some bridges no span");
}

} // namespace s101::fromS57
