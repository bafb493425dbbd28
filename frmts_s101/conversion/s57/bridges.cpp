// A bridge of S-57 as a span, which has the clearances, and a bridge, which has the rest (4.8.10).

#include "base/text.h"
#include "conversion/s57/conversion.h"

#include <unordered_set>

namespace s101::fromS57
{
namespace
{

bool isSpan(const Item &item)
{
    return item.source.acronym == "BRIDGE" && (item.is("SpanFixed") || item.is("SpanOpening"));
}

/// Adds the attributes that a bridge lacks. Returns whether those that it had are the same.
bool unite(Tree &bridge, const Tree &part)
{
    std::unordered_set<std::string_view> had;
    for (const Node &attribute : bridge)
        had.insert(attribute.name);
    std::unordered_set<std::string_view> shared;
    for (const Node &attribute : part)
        if (had.count(attribute.name) == 0)
            bridge.push_back(attribute);
        else if (attribute.name != "openingBridge") // one opening span makes it so
            shared.insert(attribute.name);
    const auto isShared = [&](std::string_view name) { return shared.count(name) > 0; };
    return keyOf(bridge, isShared) == keyOf(part, isShared);
}

/// Gives the bridge what the span's object says of the whole. What neither of them takes, or the
/// spans disagree on, is left over on the span.
void addSpan(DraftObject &bridge, const Item &span, Conversion &conversion)
{
    Tree whole;
    const Leftovers notOfBridge =
        conversion.attributes.convert(span.source.attributes, conversion.type("Bridge"), whole);
    if (span.is("SpanOpening"))
    {
        if (Node *opening = find(whole, "openingBridge"))
            opening->value = "1";
        else
            whole.push_back({"openingBridge", "1", {}});
        // Without VERCOP nothing limits the clearance, unless the span is said to be fixed as well.
        const std::vector<std::string_view> categories = split(valueOf(span.source, "CATBRG"), ',');
        const bool alsoFixed = std::count(categories.begin(), categories.end(), "1") > 0 ||
                               !valueOf(span.source, "VERCLR").empty();
        if (alsoFixed)
            conversion.doubt(span.feature,
                             "it is both a fixed and an opening bridge, so it may not open");
        if (!find(span.source, "VERCOP"))
            span.feature->attributes.push_back(
                {"verticalClearanceOpen",
                 {},
                 {{"verticalClearanceUnlimited", alsoFixed ? "" : "1", {}}}});
    }

    if (!unite(bridge.attributes, whole))
        return;
    std::unordered_set<std::string_view> names;
    for (const auto &[name, value] : notOfBridge)
        names.insert(name);
    Leftovers &left = span.feature->unconverted;
    left.erase(std::remove_if(left.begin(), left.end(),
                              [&](const auto &value) { return names.count(value.first) == 0; }),
               left.end());
}

void addComponent(DraftObject &bridge, const Item &part, const Conversion &conversion)
{
    if (const AssociationBinding *binding =
            bindingBetween(conversion.type("Bridge"), part.type, {"theComponent"}))
        associate(bridge, *binding, *part.feature);
}

void assemble(const Item &collection, std::unordered_set<const Item *> &placed,
              Conversion &conversion)
{
    DraftObject &bridge = *collection.feature;
    std::vector<const Item *> spans;
    for (Item *member : collection.members)
    {
        if (member->source.acronym == "BRIDGE" && member->is("Bridge"))
            conversion.convert(*member, conversion.type("SpanFixed"));
        if (!member->ownsFeature() || !placed.insert(member).second)
            continue;
        addComponent(bridge, *member, conversion);
        if (isSpan(*member))
            spans.push_back(member);
    }
    std::stable_partition(spans.begin(), spans.end(),
                          [](const Item *span) { return span->is("SpanOpening"); });
    for (const Item *span : spans)
    {
        addSpan(bridge, *span, conversion);
        bridge.sources.push_back(&span->source);
        for (const char *state : {"CONDTN", "STATUS", "DATSTA", "DATEND"})
            if (valueOf(span->source, state) != valueOf(spans.front()->source, state))
                conversion.doubt(&bridge, std::string("its spans differ in ") + state +
                                              ", and the bridge has the value of one of them");
    }
    if (spans.size() == 1)
    {
        bridge.geometry = spans.front()->feature->geometry;
        bridge.masks = spans.front()->feature->masks;
    }
}

} // namespace

void remodelBridges(Conversion &conversion)
{
    std::unordered_set<const Item *> placed;
    for (const Item &item : conversion.items)
        if (!item.members.empty() && item.is("Bridge") && item.ownsFeature())
            assemble(item, placed, conversion);
    for (const Item &item : conversion.items)
        if (isSpan(item) && placed.count(&item) == 0)
        {
            DraftObject &bridge = conversion.derive(item, "Bridge");
            bridge.foid = item.source.foid;
            addSpan(bridge, item, conversion);
            addComponent(bridge, item, conversion);
        }
}

} // namespace s101::fromS57
