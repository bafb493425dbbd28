// Aids to navigation: topmarks, lights, and what carries them (12).

#include "base/text.h"
#include "chart/ties.h"
#include "conversion/s57/conversion.h"

#include <set>
#include <utility>

namespace s101::fromS57
{
namespace
{

/// A light with more sectors becomes several.
constexpr std::size_t mostSectors = 100;

/// What a light may have of each of its sectors, though it is said of the whole.
bool isRemark(std::string_view name)
{
    return name == "information" || name == "featureName";
}

/// Sectors are of one light if they share their node and structure, and all that Edition 2.0 says
/// only of the whole: its height, dates, status and so on.
std::string lightKey(const Item &item)
{
    Tree whole;
    for (const Node &attribute : item.feature->attributes)
        if (attribute.name != "sectorCharacteristics" && !isRemark(attribute.name) &&
            (!attribute.value.empty() || !attribute.children.empty()))
            whole.push_back(attribute);
    return describe(item.feature->geometry.front().target) + ' ' +
           (item.master ? item.master->source.foid.text() : "") + ' ' + keyOf(whole);
}

bool liesElsewhere(const Item &topmark, const Item &structure, const Cell &cell)
{
    const auto placeOf = [&](const Item &item) -> std::optional<Vertex>
    {
        const std::vector<Link> &parts = item.feature->geometry;
        const Record *node = parts.size() == 1 ? cell.find(parts.front().target) : nullptr;
        return node && node->positions.count == 1
                   ? std::optional(cell.positionsOf(*node).front().at)
                   : std::nullopt;
    };
    return placeOf(topmark) && placeOf(topmark) != placeOf(structure);
}

/// Moves the texts that not all sectors of a light have into those that do (Annex A 19.3.1).
void keepRemarksWithSectors(const std::vector<Item *> &sectors)
{
    const auto isText = [](Node &attribute)
    { return attribute.name == "information" && find(attribute.children, "text"); };
    std::map<std::string, std::set<const Item *>> owners;
    for (Item *sector : sectors)
        for (Node &attribute : sector->feature->attributes)
            if (isText(attribute))
                owners[keyOf(attribute.children)].insert(sector);
    for (Item *sector : sectors)
    {
        Tree &attributes = sector->feature->attributes;
        const auto isGeneral = [&](Node &attribute) {
            return !isText(attribute) || owners[keyOf(attribute.children)].size() == sectors.size();
        };
        const auto own = std::stable_partition(attributes.begin(), attributes.end(), isGeneral);
        Node *character = find(attributes, "sectorCharacteristics");
        Node *arc = character ? find(character->children, "lightSector") : nullptr;
        if (!arc)
            continue;
        for (auto remark = own; remark != attributes.end(); ++remark)
            arc->children.push_back({"sectorInformation", {}, std::move(remark->children)});
        attributes.erase(own, attributes.end());
    }
}

/// A sectored light that is being put together.
class SectoredLight
{
  public:
    explicit SectoredLight(Item &first) : m_first(&first)
    {
        add(std::exchange(first.feature->attributes, {}), true);
    }

    void add(Item &sector, Conversion &conversion)
    {
        add(std::move(sector.feature->attributes), false);
        conversion.merge(sector, *m_first);
    }

  private:
    void add(Tree attributes, bool isFirst)
    {
        Tree &light = m_first->feature->attributes;
        for (Node &attribute : attributes)
        {
            const bool isCharacter = attribute.name == "sectorCharacteristics";
            if (isCharacter || isRemark(attribute.name))
            {
                const std::string key =
                    std::string(attribute.name) +
                    keyOf(attribute.children, [](auto name) { return name != "lightSector"; });
                const auto [known, isNew] = m_places.try_emplace(key, light.size());
                if (isNew)
                    light.push_back(std::move(attribute));
                else if (Node *sector = find(attribute.children, "lightSector"))
                    light[known->second].children.push_back(std::move(*sector));
            }
            else if (isFirst)
                light.push_back(std::move(attribute));
        }
    }

    Item *m_first;
    std::unordered_map<std::string, std::size_t> m_places; ///< of characters and remarks
};

} // namespace

// One that lies elsewhere, or that its structure has no room for, stays a daymark (12.6).
void mergeTopmarks(Conversion &conversion)
{
    for (Item &item : conversion.items)
    {
        if (item.source.acronym != "TOPMAR" || !item.master || !item.master->type ||
            !item.master->ownsFeature())
            continue;
        const Binding *binding = item.master->type->binding("topmark");
        Tree &structure = item.master->feature->attributes;
        if (!binding || find(structure, binding->code) ||
            liesElsewhere(item, *item.master, conversion.draft.cell))
            continue;
        Tree topmark;
        item.feature->unconverted =
            conversion.attributes.convert(item.source.attributes, *binding->attribute, topmark);
        structure.push_back({binding->code, {}, std::move(topmark)});
        conversion.merge(item, *item.master);
    }
}

void remodelLights(Conversion &conversion)
{
    constexpr double majorRange = 10; // nautical miles (12.8.1)
    std::unordered_map<std::string, std::size_t> places;
    std::vector<std::vector<Item *>> lights;
    for (Item &item : conversion.items)
        if (item.is("LightAllAround") && toReal(valueOf(item.source, "VALNMR")) >= majorRange)
            item.feature->attributes.push_back({"majorLight", "1", {}});
        else if (item.is("LightSectored") && item.feature->geometry.size() == 1)
        {
            std::size_t &place = places.try_emplace(lightKey(item), lights.size()).first->second;
            if (place == lights.size() || lights[place].size() == mostSectors)
            {
                place = lights.size();
                lights.emplace_back();
            }
            lights[place].push_back(&item);
        }
    for (const std::vector<Item *> &sectors : lights)
    {
        keepRemarksWithSectors(sectors);
        SectoredLight light(*sectors.front());
        for (std::size_t i = 1; i < sectors.size(); ++i)
            light.add(*sectors[i], conversion);
    }
}

void associateEquipment(Conversion &conversion)
{
    for (const Item &item : conversion.items)
    {
        const Item *structure = item.master;
        if (!structure || !structure->feature || !item.type || structure->feature == item.feature)
            continue;
        if (isEquipment(*item.type) && !item.feature->facts.structure)
            item.feature->facts.structure = structure->feature->foid;
        if (!structure->type || !item.ownsFeature())
            continue;
        if (const AssociationBinding *binding =
                bindingBetween(*structure->type, item.type, {"theEquipment"}))
            associate(*structure->feature, *binding, *item.feature);
    }
}

// The S-57 way is a landmark on the platform (11.7.2).
void mergeFlareStacks(Conversion &conversion)
{
    std::vector<const Item *> platforms;
    for (const Item &item : conversion.items)
        if (item.is("OffshorePlatform") && item.ownsFeature())
            platforms.push_back(&item);
    if (platforms.empty())
        return;
    std::size_t comparisons = 0;
    for (Item &item : conversion.items)
    {
        if (!item.is("Landmark") || item.source.primitive != s57::Object::point ||
            item.feature->geometry.empty() || toInteger(valueOf(item.source, "CATLMK")) != 6)
            continue;
        const auto carries = [&](const Item *platform)
        {
            return platform->source.primitive == s57::Object::area
                       ? conversion.cutter.holds(platform->feature->geometry,
                                                 item.feature->geometry)
                       : !liesElsewhere(item, *platform, conversion.draft.cell);
        };
        constexpr std::size_t mostComparisons = 1000000;
        comparisons += platforms.size();
        if (comparisons > mostComparisons)
            return; // the rest stay landmarks
        const auto platform = std::find_if(platforms.begin(), platforms.end(), carries);
        if (platform == platforms.end() ||
            !add((*platform)->feature->attributes, pathOf(*(*platform)->type, "flareStack"), "1"))
            continue;
        item.feature->unconverted.clear();
        for (const s57::Value &value : item.original.attributes)
            if (value.acronym != "CATLMK")
                item.feature->unconverted.emplace_back(value.acronym, value.text);
        conversion.merge(item, **platform);
    }
}

// 12.14.1
void addPhysicalAisAids(Conversion &conversion)
{
    const TypeDefinition &type = conversion.type("PhysicalAISAidToNavigation");
    for (const Item &item : conversion.items)
    {
        if (!item.type || item.source.primitive != s57::Object::point ||
            !says(item.source, "Automatic Identification System (AIS) aid to navigation"))
            continue;
        DraftObject &aid = conversion.derive(item, type.code);
        for (const Node &attribute : item.feature->attributes)
            if (attribute.name == "scaleMinimum" || endsWith(attribute.name, "DateRange"))
                if (type.binding(attribute.name))
                    aid.attributes.push_back(attribute);
        for (const Item *structure : {&item, static_cast<const Item *>(item.master)})
            if (const AssociationBinding *binding =
                    structure && structure->type
                        ? bindingBetween(*structure->type, &type, {"theEquipment"})
                        : nullptr)
            {
                associate(*structure->feature, *binding, aid);
                break;
            }
    }
}

void addWaterwayDistances(Conversion &conversion)
{
    // From hunits to distanceUnitOfMeasurement. Feet and hectometres have no value there.
    constexpr std::pair<int, std::string_view> units[] = {{1, "1"}, {3, "3"}, {5, "4"}, {6, "5"}};
    for (const Item &item : conversion.items)
    {
        if (&item.source == &item.original || !item.is("DistanceMark"))
            continue;
        const std::string_view distance = valueOf(item.source, "wtwdis");
        Tree &attributes = item.feature->attributes;
        for (const auto &[inland, unit] : units)
            if (toInteger(valueOf(item.source, "hunits")) == inland && toReal(distance) &&
                !find(attributes, "measuredDistanceValue"))
                attributes.push_back({"measuredDistanceValue",
                                      {},
                                      {{"waterwayDistance", distance, {}},
                                       {"distanceUnitOfMeasurement", unit, {}}}});
    }
}

} // namespace s101::fromS57
