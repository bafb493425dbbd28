#include "validation/inspection.h"

#include "base/text.h"
#include "catalogue/tables.h"
#include "catalogue/well_known.h"

#include <set>

namespace s101
{
namespace
{

/// A row of data/validation/lists.tsv.
std::vector<std::string_view> typesListedAs(std::string_view name)
{
    for (const TableRow &row : tableAmong(embedded::validationTables(), "lists"))
        if (row[0] == name)
            return split(row[1], ' ');
    return {};
}

/// The known dates at a path.
std::vector<std::string_view> datesOf(const Inspection &in, const Record &feature,
                                      std::string_view path)
{
    std::vector<std::string_view> dates;
    for (const Attribute *date : in.attributesAt(in.cell.attributesOf(feature), path))
        if (!date->value.empty())
            dates.push_back(date->value);
    return dates;
}

/// Only as far as both are known: `2020----` is neither before nor after `20200615`.
bool isBefore(std::string_view one, std::string_view other)
{
    for (std::size_t i = 0; i < std::min(one.size(), other.size()); ++i)
        if (one[i] != other[i])
            return isDigit(one[i]) && isDigit(other[i]) && one[i] < other[i];
    return false;
}

/// Equipment cannot be there while its structure is not.
void inspectDates(const Inspection &in, const Record &equipment, const Record &structure)
{
    constexpr struct
    {
        std::string_view path, ifAbsent;
        bool isStart;
    } bounds[] = {{"fixedDateRange.dateStart", "101_1014", true},
                  {"periodicDateRange.dateStart", "101_1015", true},
                  {"fixedDateRange.dateEnd", "101_1016", false},
                  {"periodicDateRange.dateEnd", "101_1017", false}};
    const TypeDefinition *type = in.chart.dictionary.type(equipment);
    for (const auto &bound : bounds)
    {
        const std::vector<std::string_view> limits = datesOf(in, structure, bound.path);
        if (limits.empty() || !type || !type->binding(bound.path.substr(0, bound.path.find('.'))))
            continue;
        const auto exceeds = [&](std::string_view date)
        {
            return std::all_of(limits.begin(), limits.end(),
                               [&](std::string_view limit) {
                                   return bound.isStart ? isBefore(date, limit)
                                                        : isBefore(limit, date);
                               });
        };
        const std::vector<std::string_view> own = datesOf(in, equipment, bound.path);
        const std::string its = "its structure, " + describe(structure.key);
        if (own.empty())
            in.report(checks::equipmentDates.as(bound.ifAbsent), equipment.key,
                      "it lacks the " + quote(bound.path) + " of " + its);
        else if (std::any_of(own.begin(), own.end(), exceeds))
            in.report(checks::equipmentDates.as(bound.isStart ? "101_1012" : "101_1013"),
                      equipment.key,
                      "its " + quote(bound.path) + (bound.isStart ? " is before" : " is after") +
                          " that of " + its);
    }
}

/// An aid to navigation and its equipment stand on one point record.
void inspectPoints(const Inspection &in, const Record &owner, const Record &target)
{
    const auto isOnePoint = [&](const Record &feature) {
        return feature.links.count == 1 &&
               in.chart.outlines.of(feature).primitive == PointPrimitive;
    };
    if (isOnePoint(owner) && isOnePoint(target) &&
        in.cell.linksOf(owner).front().target != in.cell.linksOf(target).front().target)
        in.report(checks::equipmentApart.as("101_1317"), owner.key,
                  "it forms one aid with " + describe(target.key) +
                      ", but they do not share a point");
}

/// What equipment in the water may stand on.
class Footings
{
  public:
    Footings(const Inspection &in, const std::vector<std::string_view> &equipment)
        : m_in(in), m_equipment(equipment), m_features(in.featuresOf(typesListedAs("footings")))
    {
        constexpr int floodBarrage = 3;
        for (const Record *dam : in.featuresOf({"Dam"}))
            if (in.numberAt(*dam, "categoryOfDam") == floodBarrage)
                m_features.push_back(dam);
        for (const Record &record : in.cell.records)
            if (record.key.kind == Kind::Feature && isStructure(record))
                m_features.push_back(&record);
        std::vector<Box> boxes;
        boxes.reserve(m_features.size());
        for (const Record *feature : m_features)
            boxes.push_back(in.chart.outlines.of(*feature).box);
        m_boxes = BoxTree(boxes);
    }

    /// Whether its catalogue lets it carry equipment, and it is no mere equipment itself.
    bool isStructure(const Record &feature) const
    {
        const TypeDefinition *type = m_in.chart.dictionary.type(feature);
        return type && mayCarryEquipment(*type) &&
               !wellKnown::isAmong(wellKnown::lights, type->code) &&
               std::count(m_equipment.begin(), m_equipment.end(), type->code) == 0;
    }

    bool isUnder(Vertex point) const
    {
        bool found = false;
        m_boxes.search(Box{point, point}.grown(gridTolerance), [&](std::uint32_t i)
                       { found = found || covers(*m_features[i], placeOf(point)); });
        return found;
    }

  private:
    bool covers(const Record &feature, Place place) const
    {
        const Outlines &outlines = m_in.chart.outlines;
        const Primitive primitive = outlines.of(feature).primitive;
        bool found = primitive == PointPrimitive ||
                     (primitive == SurfacePrimitive && m_in.terrain.locate(feature, place));
        outlines.forEachCurveOf(feature,
                                [&](const Record &curve, bool)
                                {
                                    const Span<Vertex> line = m_in.cell.verticesOf(curve);
                                    const Box &box = outlines.of(curve).box;
                                    if (!Bounds{placeOf(box.min), placeOf(box.max)}
                                             .grown(gridTolerance)
                                             .meets({place, place}))
                                        return;
                                    for (std::size_t i = 1; i < line.size() && !found; ++i)
                                        found = distanceToEdge(place, placeOf(line[i - 1]),
                                                               placeOf(line[i])) <= gridTolerance;
                                });
        return found;
    }

    const Inspection &m_in;
    const std::vector<std::string_view> &m_equipment;
    std::vector<const Record *> m_features;
    BoxTree m_boxes;
};

void inspectFootings(const Inspection &in)
{
    const std::vector<std::string_view> types = typesListedAs("equipment");
    const Footings footings(in, types);
    for (const Record *equipment : in.featuresOf(types))
    {
        bool isCarried = false;
        for (const Span<Tie> ties : {in.ties.from(*equipment), in.ties.to(*equipment)})
            for (const Tie &tie : ties)
                if (const Record *carrier = in.ties.carrierIn(tie))
                    isCarried |= footings.isStructure(*carrier);
        const Outline &outline = in.chart.outlines.of(*equipment);
        // A distance mark may be no more than a figure on the chart.
        const Value visible =
            parseValue(in.cell.valueOf(*equipment, "distanceMarkVisible"), ValueType::Boolean);
        const bool isOnlyCharted = visible.known() && visible.integer == 0;
        if (isCarried || isOnlyCharted || !outline.sound || outline.primitive != PointPrimitive)
            continue;
        if (const std::optional<Vertex> place = in.terrain.water().partWithin(*equipment);
            place && !footings.isUnder(*place))
            in.report(checks::equipmentAfloat.as("101_1318"), equipment->key,
                      "it stands in the water, with no structure to carry it", place);
    }
}

void inspectRangeSystem(const Inspection &in, const Record &system)
{
    constexpr double tolerance = 3;
    std::map<std::string_view, std::set<const Record *>> members;
    for (const Span<Tie> ties : {in.ties.from(system), in.ties.to(system)})
        for (const Tie &tie : ties)
            if (tie.target != RecordIndex::absent &&
                in.cell.name(tie.association->name) == "RangeSystemAggregation")
                for (const std::uint32_t end : {tie.owner, tie.target})
                    members[in.cell.name(in.cell.records[end].type)].insert(&in.cell.records[end]);
    const std::set<const Record *> &lines = members["NavigationLine"],
                                   &tracks = members["RecommendedTrack"];
    if (lines.size() != 1 || tracks.size() != 1)
        return;
    const Record &line = **lines.begin(), &track = **tracks.begin();
    const auto one = in.numberAt(line, "orientation.orientationValue"),
               other = in.numberAt(track, "orientationValue");
    if (one && other && angleBetween(*one, *other, true) > tolerance)
        in.report(checks::bearingDiffers.as("101_1289"), track.key,
                  "its orientation is more than 3 degrees off that of its leading line, " +
                      describe(line.key));
}

} // namespace

void inspectAids(const Inspection &in)
{
    std::set<std::pair<std::uint32_t, std::uint32_t>> seen; // as both ends may encode one link
    std::map<const Record *, const Record *> structures;    // by equipment
    for (const Record &owner : in.cell.records)
        for (const Tie &tie : in.ties.from(owner))
        {
            if (tie.target == RecordIndex::absent ||
                in.cell.name(tie.association->name) != wellKnown::structureEquipment ||
                !seen.insert(std::minmax(tie.owner, tie.target)).second)
                continue;
            const Record &target = in.cell.records[tie.target];
            inspectPoints(in, owner, target);
            const Record *structure = in.ties.carrierIn(tie);
            if (!structure)
                continue;
            const Record &equipment = structure == &owner ? target : owner;
            inspectDates(in, equipment, *structure);
            if (const auto [first, isNew] = structures.emplace(&equipment, structure); !isNew)
                in.report(checks::associationInvalid.as("100_0012"), equipment.key,
                          "it may have one structure, and has both " +
                              describe(first->second->key) + " and " + describe(structure->key));
        }
    inspectFootings(in);
    for (const Record *system : in.featuresOf({"RangeSystem"}))
        inspectRangeSystem(in, *system);
}

} // namespace s101
