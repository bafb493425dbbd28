// The quality of positions and depths, as SpatialQuality (2.2.3).

#include "base/text.h"
#include "conversion/s57/conversion.h"

namespace s101::fromS57
{
namespace
{

constexpr std::string_view role = "theQualityInformation";

/// Makes one information record for each quality that a cell has.
class Qualities
{
  public:
    explicit Qualities(Conversion &conversion) : m_conversion(conversion) {}

    DraftObject &of(Tree attributes, Leftovers leftovers)
    {
        std::string key = keyOf(attributes);
        for (const auto &[name, value] : leftovers)
            appendKey(key, {name, value, {}});
        DraftObject *&record = m_records[key];
        if (!record)
        {
            constexpr std::uint32_t ids = 9999999;
            record = &m_conversion.draft.objects.emplace_back();
            record->kind = Kind::Information;
            record->id = 1 + stableHash(key) % ids; // the same after any update
            record->type = "SpatialQuality";
            record->attributes = std::move(attributes);
            record->unconverted = std::move(leftovers);
        }
        return *record;
    }

    DraftObject &of(const std::vector<s57::Value> &values)
    {
        m_key.clear();
        for (const s57::Value &value : values)
            m_key.append(value.acronym).append(value.text).push_back('\0');
        DraftObject *&record = m_byValues[m_key];
        if (!record)
        {
            Tree attributes;
            Leftovers leftovers = m_conversion.attributes.convert(
                values, m_conversion.type("SpatialQuality"), attributes);
            record = &of(std::move(attributes), std::move(leftovers));
        }
        return *record;
    }

  private:
    Conversion &m_conversion;
    std::unordered_map<std::string, DraftObject *> m_records;
    std::unordered_map<std::string, DraftObject *> m_byValues;
    std::string m_key;
};

/// Moves the accuracies that the zone of confidence implies, or that the object states, to a record
/// of their own (2.2.3.1). They may be in one place only, and must be there even if unknown (Annex
/// A 3.8.1).
void describeZone(const Item &item, Qualities &qualities)
{
    Node *zone = find(item.feature->attributes, "zoneOfConfidence");
    if (!zone)
        return;
    Tree accuracy;
    for (const auto &[acronym, name] : {std::pair("POSACC", "horizontalPositionUncertainty"),
                                        std::pair("SOUACC", "verticalUncertainty")})
        if (Node *uncertainty = find(zone->children, name))
        {
            // A stated accuracy comes first, and has no part that varies with the depth.
            if (toReal(valueOf(item.source, acronym)))
                uncertainty->children.resize(1);
            accuracy.push_back(*uncertainty);
            erase(zone->children, name);
        }
        else
            accuracy.push_back({name, {}, {{"uncertaintyFixed", {}, {}}}});

    item.feature->associations.push_back(
        {&qualities.of({{"spatialAccuracy", {}, std::move(accuracy)}}, {}),
         "QualityOfBathymetricDataComposition",
         role,
         {}});
}

using Accuracies = std::unordered_map<const s57::Vector *, std::string_view>;

/// Moves SOUACC from soundings and hazards to their nodes, where all on a node that have a depth
/// agree on it.
Accuracies takeDepthAccuracies(Conversion &conversion)
{
    const auto hasDepth = [](const Item &item)
    {
        return item.source.primitive == s57::Object::point &&
               (item.is("Sounding") || item.is("Wreck") || item.is("Obstruction") ||
                item.is("UnderwaterAwashRock"));
    };
    const auto nodeOf = [&](const s57::Pointer &pointer)
    { return conversion.dataset.find(pointer.kind, pointer.id); };

    Accuracies accuracies;
    const auto states = [&](const Item &item)
    { return toReal(valueOf(item.source, "SOUACC")) && hasDepth(item); };
    for (const Item &item : conversion.items)
        if (item.source.pointers.size() == 1 && states(item))
            accuracies.try_emplace(nodeOf(item.source.pointers.front()),
                                   valueOf(item.source, "SOUACC"));
    accuracies.erase(nullptr);
    if (accuracies.empty())
        return accuracies;

    for (const Item &item : conversion.items)
        if (hasDepth(item))
        {
            const std::string_view own = valueOf(item.source, "SOUACC");
            for (const s57::Pointer &pointer : item.source.pointers)
                if (const auto found = accuracies.find(nodeOf(pointer));
                    found != accuracies.end() && found->second != own)
                    accuracies.erase(found);
        }
    for (const Item &item : conversion.items)
        if (item.source.pointers.size() == 1 && states(item) &&
            accuracies.count(nodeOf(item.source.pointers.front())) > 0)
            eraseLeftover(item.feature->unconverted, "SOUACC");
    return accuracies;
}

} // namespace

void addSpatialQuality(Conversion &conversion)
{
    Qualities qualities(conversion);
    for (const Item &item : conversion.items)
        if (item.source.acronym == "M_QUAL" && item.type)
            describeZone(item, qualities);

    const Accuracies accuracies = takeDepthAccuracies(conversion);
    std::vector<s57::Value> values;
    for (const s57::Vector &vector : conversion.dataset.vectors)
    {
        if (vector.version == 0 || vector.kind == s57::VectorKind::Face)
            continue;
        values.assign(vector.attributes.begin(), vector.attributes.end());
        if (const auto found = accuracies.find(&vector); found != accuracies.end())
            values.push_back({"SOUACC", found->second});
        if (!values.empty() && conversion.draft.cell.find(conversion.geometry.keyOf(vector)))
            conversion.draft.spatialAssociations.push_back(
                {conversion.geometry.keyOf(vector),
                 {&qualities.of(values), "SpatialAssociation", role, {}}});
    }
}

} // namespace s101::fromS57
