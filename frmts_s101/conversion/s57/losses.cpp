#include "base/checks.h"
#include "base/text.h"
#include "catalogue/well_known.h"
#include "conversion/s57/conversion.h"

#include <set>

namespace s101::fromS57
{

namespace
{

/// An ENC may not give a depth its own datum or unit, and Edition 2.0 cannot. Nor may it misspell
/// one.
void checkDepths(const Item &item, Conversion &conversion)
{
    for (const auto &[name, value] : item.feature->unconverted)
    {
        if ((name == "VALSOU" || name == "DRVAL1" || name == "DRVAL2" || name == "VALDCO") &&
            !value.empty() && !toReal(trim(value)))
            conversion.doubt(item.feature, "its depth " + std::string(name) + ' ' + quote(value) +
                                               " is no number, and is given as unknown");
        const bool isUnit = name == "DUNITS" || name == "HUNITS";
        if ((!isUnit && name != "VERDAT") || value.empty() || (isUnit && toInteger(value) == 1))
            continue;
        const bool hasDepth = item.source.acronym == "SOUNDG" || find(item.source, "VALSOU") ||
                              find(item.source, "DRVAL1") || find(item.source, "VALDCO");
        if (isUnit || (hasDepth && toInteger(value) != conversion.dataset.parameters.soundingDatum))
            conversion.doubt(item.feature, "its " + std::string(name) + ' ' + quote(value) +
                                               " is not the cell's, and has not been applied");
    }
}

/// Whether a clearance above this datum is no more than that above high water, or is one that
/// Edition 2.0 can name.
bool suitsClearances(std::string_view datum, const Conversion &conversion)
{
    // The local high water reference level, the highest shipping heights, and the Dutch MHW.
    constexpr std::int64_t inlandHighWaters[] = {32, 35, 37, 43};
    return allows(*conversion.type("SpanFixed").binding(wellKnown::verticalDatum), datum) ||
           std::count(std::begin(inlandHighWaters), std::end(inlandHighWaters), toInteger(datum)) >
               0;
}

constexpr std::string_view clearances[] = {"VERCLR", "VERCCL", "VERCOP", "VERCSA"};

bool hasClearance(const Item &item)
{
    return item.type &&
           std::any_of(std::begin(clearances), std::end(clearances),
                       [&](std::string_view name) { return !valueOf(item.source, name).empty(); });
}

/// Without its own datum, a clearance would be read as above that of the cell (2.1.2).
void checkOwnDatum(const Item &item, Conversion &conversion)
{
    DraftObject &feature = *item.feature;
    const std::string_view datum = trim(findLeftover(feature.unconverted, "VERDAT").value_or(""));
    if (datum.empty() || !item.type)
        return;
    if (hasClearance(item) && !suitsClearances(datum, conversion))
    {
        for (Node &attribute : feature.attributes)
            if (Node *value = find(attribute.children, "verticalClearanceValue"))
                value->value = {};
        for (const std::string_view name : clearances)
            if (const s57::Value *value = find(item.source, name);
                value && !findLeftover(feature.unconverted, name))
                feature.unconverted.emplace_back(value->acronym, value->text);
        conversion.doubt(&feature, "its clearance is above VERDAT " + quote(datum) +
                                       ", which Edition 2.0 forbids, so it is given as unknown");
    }
    else if (toInteger(datum) != conversion.dataset.parameters.verticalDatum &&
             (!valueOf(item.source, "HEIGHT").empty() || !valueOf(item.source, "ELEVAT").empty()))
        conversion.doubt(&feature, "its height is above VERDAT " + quote(datum) +
                                       ", and not above the datum of the cell");
}

/// Warns of clearances that take from the header or from M_VDAT a datum which cannot be named.
void checkSharedDatums(Conversion &conversion)
{
    std::set<std::string> unsuitable;
    const auto check = [&](std::string datum)
    {
        if (!suitsClearances(datum, conversion))
            unsuitable.insert(std::move(datum));
    };
    if (const int code = conversion.dataset.parameters.verticalDatum; code != 0 && code != 255)
        check(std::to_string(code));
    for (const Item &item : conversion.items)
        if (item.source.acronym == "M_VDAT")
            check(std::string(valueOf(item.source, "VERDAT")));
    if (!unsuitable.empty() &&
        std::any_of(conversion.items.begin(), conversion.items.end(),
                    [](const Item &item)
                    { return hasClearance(item) && valueOf(item.source, "VERDAT").empty(); }))
        conversion.doubt(
            nullptr,
            "its clearances are above the vertical datum " + quote(*unsuitable.begin()) +
                ", which Edition 2.0 forbids, so there may be less headroom at high water");
}

/// Some objects become a type that has no place for their depth or their clearance.
void checkMeasures(const Item &item, Conversion &conversion)
{
    for (const auto &[name, value] : item.feature->unconverted)
    {
        const bool isDepth = name == "VALSOU";
        if (!isDepth && std::count(std::begin(clearances), std::end(clearances), name) == 0)
            continue;
        const auto takesIt = [&](const Binding &binding)
        { return startsWith(binding.code, isDepth ? "valueOfSounding" : "verticalClearance"); };
        if (item.type && toReal(trim(value)) &&
            std::none_of(item.type->bindings.begin(), item.type->bindings.end(), takesIt))
            conversion.doubt(item.feature, std::string("its type cannot have its ") +
                                               (isDepth ? "depth, " : "clearance, ") +
                                               std::string(name) + ", so that is not drawn");
    }
}

void checkRestriction(const Item &item, Conversion &conversion)
{
    const std::string_view restriction =
        findLeftover(item.feature->unconverted, "RESTRN").value_or("");
    if (!restriction.empty() && find(item.original, "RESTRN"))
        conversion.doubt(item.feature, "its type cannot have all of its restrictions, RESTRN " +
                                           quote(restriction) + ", so they are not drawn");
}

void checkDrawn(const Item &item, Conversion &conversion)
{
    const std::string_view acronym = item.source.acronym;
    const bool isThing =
        !startsWith(acronym, "M_") && !startsWith(acronym, "C_") && !startsWith(acronym, "$");
    if (item.type || !item.isLoss || !isThing || item.feature->geometry.empty() ||
        !inlandClassName(acronym).empty())
        return;
    if (conversion.waters.isWet(item.feature->geometry))
        conversion.doubt(
            item.feature,
            "this " + std::string(item.original.acronym) +
                " lies in the water, but is unconverted and not drawn: " +
                std::string(item.feature->reason.substr(0, item.feature->reason.size() - 1)));
}

/// The twins of inland attributes were only a means, and are not left over under their own names.
void forgetTwins(const Item &item)
{
    Leftovers &left = item.feature->unconverted;
    for (std::size_t i = item.original.attributes.size(); i < item.source.attributes.size(); ++i)
    {
        const s57::Value &twin = item.source.attributes[i];
        left.erase(std::remove_if(left.begin(), left.end(),
                                  [&](const auto &value) {
                                      return value.second.data() == twin.text.data() &&
                                             startsWith(value.first, twin.acronym);
                                  }),
                   left.end());
    }
}

void announceInland(Conversion &conversion)
{
    std::set<std::string_view> classes;
    bool isInland = conversion.dataset.id.isInland(), losesRestriction = false, hasOwnLevel = false;
    for (const Item &item : conversion.items)
    {
        if (!item.type && !inlandClassName(item.source.acronym).empty())
            classes.insert(item.source.acronym);
        if (&item.source == &item.original)
            continue;
        const Leftovers &left = item.feature->unconverted;
        losesRestriction |= item.type && find(item.original, "restrn") &&
                            !findLeftover(left, "RESTRN").value_or("").empty();
        hasOwnLevel |= hasClearance(item) && !findLeftover(left, "VERDAT").value_or("").empty();
        isInland |= item.source.acronym != item.original.acronym;
    }
    std::string message =
        "it is an inland chart, and S-101 has no fields for its inland attributes";
    for (const std::string_view acronym : classes)
        message.append(acronym == *classes.begin() ? ", and no type or symbol for its " : ", ")
            .append(acronym);
    if (losesRestriction)
        message += ". Some of its restrictions (restrn) are not drawn";
    if (hasOwnLevel)
        message += ". Some of its clearances are above a level of their own (verdat)";
    if (isInland || !classes.empty() || losesRestriction)
        conversion.report(checks::inlandChart, nullptr, std::move(message));
}

} // namespace

void reportLosses(Conversion &conversion)
{
    for (const Item &item : conversion.items)
    {
        if (!item.ownsFeature())
            continue;
        if (!item.feature->unconverted.empty())
        {
            checkDepths(item, conversion);
            checkOwnDatum(item, conversion);
            checkMeasures(item, conversion);
            checkRestriction(item, conversion);
        }
        checkDrawn(item, conversion);
    }
    checkSharedDatums(conversion);
    announceInland(conversion);
    for (const Item &item : conversion.items)
        forgetTwins(item);
}

} // namespace s101::fromS57
