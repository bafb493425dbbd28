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

/// A bridge of a kind that does not open may still have the clearances of one that does. Only the
/// closed one can be counted on.
void keepClosed(const Item &span, Conversion &conversion)
{
    const std::string_view closed = valueOf(span.source, "VERCCL");
    if (closed.empty() && valueOf(span.source, "VERCOP").empty())
        return;
    conversion.doubt(span.feature, "it has the clearances of an opening bridge, but is of a fixed "
                                   "kind, and is taken as fixed");
    const Path path = pathOf(*span.type, "verticalClearanceFixed.verticalClearanceValue");
    Tree &attributes = span.feature->attributes;
    if (!toReal(closed) || add(attributes, path, closed))
        return;
    Node &fixed = *find(siblingsAt(attributes, path), path.back()->code);
    if (fixed.value.empty() || toReal(closed) < toReal(fixed.value))
    {
        span.feature->unconverted.emplace_back("VERCLR", fixed.value);
        fixed.value = closed;
    }
}

/// Gives the bridge what the span's object says of the whole. What neither of them takes, or the
/// spans disagree on, is left over on the span.
void addSpan(DraftObject &bridge, const Item &span, Conversion &conversion)
{
    Tree whole;
    const Leftovers notOfBridge =
        conversion.attributes.convert(span.source.attributes, conversion.type("Bridge"), whole);
    if (span.is("SpanFixed"))
        keepClosed(span, conversion);
    else
    {
        if (Node *opening = find(whole, "openingBridge"))
            opening->value = "1";
        else
            whole.push_back({"openingBridge", "1", {}});
        // Without VERCOP nothing limits the clearance, unless the span is said to be fixed as well.
        const std::vector<std::string_view> categories = split(valueOf(span.source, "CATBRG"), ',');
        const bool saysFixed = std::count(categories.begin(), categories.end(), "1") > 0;
        const std::string_view clearance = valueOf(span.source, "VERCLR");
        const bool alsoFixed = saysFixed || !clearance.empty();
        // Inland charts give each arch of any bridge its VERCLR.
        if (saysFixed || (alsoFixed && span.source.acronym == span.original.acronym))
            conversion.doubt(span.feature,
                             "it is both a fixed and an opening bridge, so it may not open");
        if (toReal(clearance) && !find(span.source, "VERCCL"))
            add(span.feature->attributes,
                pathOf(*span.type, "verticalClearanceClosed.verticalClearanceValue"), clearance);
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

/// Gives a bridge the geometry of its spans together: their areas, or if none has one their lines.
void shapeLike(DraftObject &bridge, const std::vector<const Item *> &spans, Conversion &conversion)
{
    std::vector<Link> areas, lines;
    for (const Item *span : spans)
        append<Link>(span->source.primitive == s57::Object::area ? areas : lines,
                     span->feature->geometry);
    if (Cutter::Surfaces whole =
            spans.size() > 1 && areas.size() > 1 ? conversion.cutter.unite(areas) : std::nullopt)
    {
        bridge.geometry = std::move(*whole);
        return;
    }
    bridge.geometry = areas.empty() ? lines : areas;
    for (const Item *span : spans)
        if (areas.empty() || span->source.primitive == s57::Object::area)
            append<Link>(bridge.masks, span->feature->masks);
}

/// A bridge shows for as long as any of its spans does.
void showWith(DraftObject &bridge, const std::vector<const Item *> &spans)
{
    const auto limitOf = [](const Item *span)
    {
        return toInteger(valueOf(span->source, "SCAMIN"))
            .value_or(std::numeric_limits<std::int64_t>::max());
    };
    const auto last =
        std::max_element(spans.begin(), spans.end(),
                         [&](const Item *a, const Item *b) { return limitOf(a) < limitOf(b); });
    if (last == spans.end())
        return;
    erase(bridge.attributes, "scaleMinimum");
    if (const Node *limit = find((*last)->feature->attributes, "scaleMinimum"))
        bridge.attributes.push_back(*limit);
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
        bridge.sources.push_back(&span->original);
        for (const char *state : {"CONDTN", "STATUS", "DATSTA", "DATEND"})
            if (valueOf(span->source, state) != valueOf(spans.front()->source, state))
                conversion.doubt(&bridge, std::string("its spans differ in ") + state +
                                              ", and the bridge has the value of one of them");
    }
    shapeLike(bridge, spans, conversion);
    if (!find(collection.source, "SCAMIN"))
        showWith(bridge, spans);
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

            addSpan(bridge, item, conversion);
            addComponent(bridge, item, conversion);
        }
}

} // namespace s101::fromS57
