#include "base/text.h"
#include "conversion/s57/conversion.h"

namespace s101::fromS57
{

namespace
{

bool isCaution(const Item &item, std::string_view phrase)
{
    return item.is("CautionArea") && item.source.primitive == s57::Object::area &&
           item.ownsFeature() && says(item.source, phrase);
}

bool isDispute(const Item &item)
{
    return isCaution(item, "In dispute");
}

/// The limit is a line, which S-57 can only give as a narrow area (11.13.5).
void makeLimit(Item &item, Conversion &conversion)
{
    const Cell &cell = conversion.draft.cell;
    std::vector<Link> lines;
    for (const Link &part : item.feature->geometry)
        if (const Record *surface = cell.find(part.target);
            surface && surface->key.kind == Kind::Surface)
            for (const Link &ring : cell.linksOf(*surface))
                lines.push_back({ring.target, ring.orientation});
    if (lines.empty())
        return;
    conversion.convert(item, conversion.type("CollisionRegulationsLimit"));
    const std::vector<Link> masks = item.feature->masks;
    conversion.reshape(*item.feature, std::move(lines));
    item.feature->masks = masks;
}

/// Parts an area into what is disputed and what is not (11.2.1). Returns the former, if it has any.
DraftObject *partition(const Item &area, Span<Link> disputes, Conversion &conversion)
{
    DraftObject &feature = *area.feature;
    Cutter::Surfaces inside = conversion.cutter.intersect(feature.geometry, disputes);
    if (!inside || inside->empty())
        return nullptr;
    Cutter::Surfaces outside = conversion.cutter.subtract(feature.geometry, disputes);
    if (!outside)
        return nullptr;
    DraftObject *disputed = &feature;
    if (!outside->empty())
    {
        disputed = &conversion.derive(area, feature.type);
        disputed->attributes = feature.attributes;
        disputed->unconverted = feature.unconverted;
        conversion.reshape(feature, std::move(*outside));
    }
    conversion.reshape(*disputed, std::move(*inside));
    erase(disputed->attributes, "inDispute");
    disputed->attributes.push_back({"inDispute", "1", {}});
    return disputed;
}

/// Whether a caution says no more than that its area is disputed.
bool saysNoMore(const s57::Object &caution)
{
    return std::all_of(caution.attributes.begin(), caution.attributes.end(),
                       [](const s57::Value &value)
                       {
                           return value.acronym == "INFORM"
                                      ? !contains(value.text, ";")
                                      : value.text.empty() || value.acronym == "SCAMIN" ||
                                            startsWith(value.acronym, "SOR");
                       });
}

void markDisputes(Conversion &conversion)
{
    const std::vector<Link> disputes = conversion.geometryOfAll(isDispute);
    if (disputes.empty())
        return;
    std::vector<DraftObject *> disputed;
    for (const Item &item : conversion.items)
        if (item.type && item.source.primitive == s57::Object::area && item.ownsFeature() &&
            item.type->binding("inDispute"))
            if (DraftObject *part = partition(item, disputes, conversion))
                disputed.push_back(part);

    // A caution goes only if one such part now says all that it said, wherever it said it.
    for (Item &caution : conversion.items)
    {
        if (!isDispute(caution) || !saysNoMore(caution.source))
            continue;
        for (DraftObject *part : disputed)
        {
            const Cutter::Surfaces rest =
                conversion.cutter.subtract(caution.feature->geometry, part->geometry);
            if (!rest)
                break;
            append<Link>(conversion.dropped, *rest);
            if (!rest->empty())
                continue;
            conversion.merge(caution, {*part->sources.front(),
                                       *part->sources.front(),
                                       part,
                                       conversion.catalogue.type(part->type),
                                       nullptr,
                                       {}});
            break;
        }
    }
}

/// The district of that name, or else a nameless one that the place lies in.
const Item *districtOf(const Item &place, const std::vector<const Item *> &districts,
                       Conversion &conversion)
{
    for (const Item *district : districts)
        for (Node &attribute : district->feature->attributes)
            if (const Node *name =
                    attribute.name == "featureName" ? find(attribute.children, "name") : nullptr)
                if (equalNoCase(name->value, valueOf(place.source, "PILDST")) ||
                    equalNoCase(name->value, valueOf(place.source, "NPLDST")))
                    return district;
    for (const Item *district : districts)
        if (!find(district->feature->attributes, "featureName") &&
            conversion.cutter.holds(district->feature->geometry, place.feature->geometry))
            return district;
    return nullptr;
}

} // namespace

void remodelCautionAreas(Conversion &conversion)
{
    for (Item &item : conversion.items)
        if (isCaution(item, "Collision regulations limit"))
            makeLimit(item, conversion);
    markDisputes(conversion);
}

// S-57 names the district at the boarding place, and Edition 2.0 at the district (13.1.2).
void joinPilotageDistricts(Conversion &conversion)
{
    constexpr std::size_t mostDistricts = 100;
    std::vector<const Item *> districts;
    for (const Item &item : conversion.items)
        if (item.is("PilotageDistrict") && districts.size() < mostDistricts)
            districts.push_back(&item);
    for (const Item &place : conversion.items)
    {
        if (!place.is("PilotBoardingPlace") || !place.ownsFeature())
            continue;
        std::vector<s57::Value> names, remarks;
        for (const auto &[own, name, remark] :
             {std::tuple("PILDST", "OBJNAM", "INFORM"), {"NPLDST", "NOBJNM", "NINFOM"}})
            if (const std::string_view text = valueOf(place.source, own); !text.empty())
            {
                names.push_back({name, text});
                remarks.push_back(
                    {remark, conversion.draft.keep("Pilotage district: " + std::string(text))});
            }
        const Item *district = names.empty() ? nullptr : districtOf(place, districts, conversion);
        if (!district)
        {
            conversion.attributes.convert(remarks, *place.type, place.feature->attributes);
            continue;
        }
        if (!find(district->feature->attributes, "featureName"))
            conversion.attributes.convert(names, *district->type, district->feature->attributes);
        associate(*district->feature,
                  *bindingBetween(*district->type, place.type, {"theComponent"}), *place.feature);
    }
}

} // namespace s101::fromS57
