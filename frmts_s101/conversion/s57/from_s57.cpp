#include "conversion/s57/from_s57.h"

#include "base/text.h"
#include "catalogue/well_known.h"
#include "conversion/s57/conversion.h"

#include <unordered_set>

namespace s101
{
namespace fromS57
{
namespace
{

void addItems(Conversion &conversion)
{
    conversion.items.reserve(conversion.dataset.objects.size());
    for (const s57::Object &source : conversion.dataset.objects)
    {
        if (source.version == 0)
            continue;
        s57::Geometry geometry = conversion.geometry.geometryOf(source);
        DraftObject &feature = conversion.draft.objects.emplace_back();
        feature.id = source.id;
        feature.version = source.version;
        feature.foid = source.foid;
        feature.geometry = std::move(geometry.parts);
        feature.masks = std::move(geometry.masks);
        feature.sources = {&source};
        conversion.items.push_back(
            {source, conversion.twins.of(source), &feature, nullptr, nullptr, {}});
    }
    for (const Item &item : conversion.items)
        conversion.waters.add(item.source, item.feature->geometry);
}

// Of objects that share an identifier, the first is meant. A slave has the first master.
void followRelations(std::vector<Item> &items)
{
    std::unordered_map<std::uint64_t, Item *> byFoid; // of the few that are pointed at
    for (const Item &item : items)
        for (const s57::Relation &relation : item.source.relations)
            byFoid.try_emplace(relation.target.packed());
    for (Item &item : items)
        if (const auto found = byFoid.find(item.source.foid.packed());
            found != byFoid.end() && !found->second)
            found->second = &item;
    for (Item &item : items)
    {
        std::unordered_set<const Item *> seen;
        for (const s57::Relation &relation : item.source.relations)
        {
            Item *other = byFoid.at(relation.target.packed());
            if (!other || other == &item || !seen.insert(other).second)
                continue;
            if (item.source.acronym == "C_AGGR" || item.source.acronym == "C_ASSO" ||
                item.source.acronym == "c_brga")
                item.members.push_back(other);
            else if (relation.indicator == s57::Relation::slave && !other->master)
                other->master = &item;
            else if (relation.indicator == s57::Relation::master && !item.master)
                item.master = other;
        }
    }
}

struct PrimitiveNames
{
    char letter;
    Primitives allowed;
    const char *phrase;
};

PrimitiveNames primitiveOf(const s57::Object &object)
{
    switch (object.primitive)
    {
        case s57::Object::point:
            return {'P', PointPrimitive | PointSetPrimitive, "that is a point"};
        case s57::Object::line:
            return {'L', CurvePrimitive, "that is a line"};
        case s57::Object::area:
            return {'A', SurfacePrimitive, "that is an area"};
        default:
            return {'N', NoGeometry, "without geometry"};
    }
}

const TypeRule *ruleFor(const Item &item, Waters &waters)
{
    const auto &types = Rules::get().types;
    const auto found = types.find(item.source.acronym);
    if (found == types.end())
        return nullptr;
    const auto holds = [&](const Condition &condition)
    {
        return condition.acronym.empty() ? waters.isWet(item.feature->geometry)
                                         : meets(item.source, condition);
    };
    const char letter = primitiveOf(item.source).letter;
    for (const TypeRule &rule : found->second)
        if ((rule.primitives.empty() || rule.primitives.find(letter) != std::string_view::npos) &&
            std::all_of(rule.conditions.begin(), rule.conditions.end(), holds))
            return &rule;
    return nullptr;
}

void applyTables(Item &item, Conversion &conversion)
{
    DraftObject &feature = *item.feature;
    const TypeRule *rule = ruleFor(item, conversion.waters);
    const PrimitiveNames primitive = primitiveOf(item.source);
    if (rule && rule->type && (rule->type->primitives & primitive.allowed) != 0)
    {
        conversion.convert(item, *rule->type);
        AttributeConverter::apply(rule->effects, *rule->type, feature.attributes);
        return;
    }

    feature.type = wellKnown::unconverted;
    item.isLoss = !rule || rule->type || rule->isLoss;
    if (const std::string_view name = inlandClassName(item.source.acronym); !name.empty())
        feature.reason = conversion.draft.keep("Edition 2.0 has no type for the inland class " +
                                               quote(name) + '.');
    else if (!rule)
        feature.reason = "Edition 2.0 has no type for its class.";
    else if (!rule->type)
        feature.reason = rule->effects;
    else
        feature.reason = conversion.draft.keep("Edition 2.0 has no " + rule->type->code + ' ' +
                                               primitive.phrase + '.');
    for (const s57::Value &value : item.source.attributes)
        feature.unconverted.emplace_back(value.acronym, value.text);
}

void convert(Conversion &conversion)
{
    addItems(conversion);
    followRelations(conversion.items);
    for (Item &item : conversion.items)
        applyTables(item, conversion);
    mergeTopmarks(conversion);
    remodelLights(conversion);
    mergeFlareStacks(conversion);
    convertCollections(conversion);
    remodelBridges(conversion);
    associateEquipment(conversion);
    addPhysicalAisAids(conversion);
    addWaterwayDistances(conversion);
    remodelCautionAreas(conversion);
    joinPilotageDistricts(conversion);
    addUnderlyingDepths(conversion);
    remodelCoverage(conversion);
    reportLosses(conversion);
    wrapLongitudes(conversion);
    removeOrphans(conversion);
    addSpatialQuality(conversion);
    tidyAttributes(conversion);
}

} // namespace
} // namespace fromS57

Cell convertS57(const s57::Dataset &dataset, std::string_view language, Findings &findings)
{
    Draft draft;
    Cell &cell = draft.cell;
    cell.path = dataset.path;
    cell.framing = dataset.framing;
    cell.fileSize = dataset.fileSize;
    cell.header.id = dataset.id;
    cell.vocabulary = dataset.texts;
    cell.vocabulary.add({static_cast<double>(dataset.parameters.soundingFactor), 0,
                         fromS57::datumName(dataset.parameters.soundingDatum, dataset)});
    cell.isConverted = true;

    fromS57::Conversion conversion(dataset, language, draft, findings);
    fromS57::convert(conversion);
    return finish(std::move(draft));
}

} // namespace s101
