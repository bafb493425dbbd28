// Aids to navigation: topmarks, lights, and what carries them (12).

#include "base/text.h"
#include "conversion/s57/conversion.h"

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

/// A sectored light that is being put together.
class SectoredLight
{
  public:
    explicit SectoredLight(Item &first) : m_first(&first)
    {
        add(std::exchange(first.feature->attributes, {}), true);
    }

    bool isFull() const { return m_first->feature->sources.size() >= mostSectors; }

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
    std::unordered_map<std::string, SectoredLight> lights;
    for (Item &item : conversion.items)
        if (item.is("LightAllAround") && toReal(valueOf(item.source, "VALNMR")) >= majorRange)
            item.feature->attributes.push_back({"majorLight", "1", {}});
        else if (item.is("LightSectored") && item.feature->geometry.size() == 1)
        {
            const auto [known, isNew] = lights.try_emplace(lightKey(item), item);
            if (!isNew && known->second.isFull())
                known->second = SectoredLight(item);
            else if (!isNew)
                known->second.add(item, conversion);
        }
}

void associateEquipment(Conversion &conversion)
{
    for (const Item &item : conversion.items)
    {
        const Item *structure = item.master;
        if (!structure || !structure->type || !item.ownsFeature() ||
            structure->feature == item.feature)
            continue;
        if (const AssociationBinding *binding =
                bindingBetween(*structure->type, item.type, {"theEquipment"}))
            associate(*structure->feature, *binding, *item.feature);
    }
}

} // namespace s101::fromS57
