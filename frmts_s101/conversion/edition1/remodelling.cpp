#include "conversion/edition1/remodelling.h"

#include "base/text.h"
#include "catalogue/value.h"
#include "catalogue/well_known.h"

namespace s101::edition1
{
namespace
{

std::string_view regionOf(const Cell &cell)
{
    bool hasA = false, hasB = false;
    for (const Record &record : cell.records)
        if (record.isObject() && cell.name(record.type) == wellKnown::systemOfMarks)
        {
            const std::string_view text = cell.valueOf(record, "marksNavigationalSystemOf");
            const int system = parseValue(text, ValueType::Enumeration).integer;
            hasA |= system == 1;
            hasB |= system == 2;
        }
    return hasA == hasB ? "" : hasA ? "IALA A" : "IALA B";
}

/// Edition 1.2 replaced displayName by nameUsage. Only one name may be the default (Annex A
/// 2.5.8): of those to display, the first that is not marked as foreign, else the first. Edition 1
/// displays a name unless it says not to.
void nameUsages(Tree &nodes)
{
    Node *chosen = nullptr;
    bool isEnglish = false, hasDefault = false;
    for (Node &name : nodes)
    {
        if (name.name != "featureName")
            continue;
        if (const Node *usage = find(name.children, "nameUsage"))
        {
            hasDefault |= parseValue(usage->value, ValueType::Enumeration).integer == 1;
            continue;
        }
        Node *display = find(name.children, "displayName");
        if (!display)
            display = &name.children.emplace_back(Node{"displayName", {}, {}});
        else if (!display->value.empty() &&
                 parseValue(display->value, ValueType::Boolean).integer != 1)
            continue;
        display->name = "nameUsage";
        display->value = "2";
        const Node *language = find(name.children, "language");
        const bool english = !language || language->value.empty() || language->value == "eng";
        if (!chosen || (english && !isEnglish))
        {
            chosen = display;
            isEnglish = english;
        }
    }
    if (chosen && !hasDefault)
        chosen->value = "1";
}

/// In Edition 1.0 a maximum alone holds for both directions; with a minimum, they are the
/// easterly and the westerly anomaly.
void magneticAnomaly(Tree &nodes)
{
    constexpr std::string_view value = "magneticAnomalyValue", direction = "referenceDirection";
    constexpr std::string_view east = "5", west = "13";
    Node *anomaly = find(nodes, "valueOfLocalMagneticAnomaly");
    Node *maximum = anomaly ? find(anomaly->children, "magneticAnomalyValueMaximum") : nullptr;
    if (!maximum)
        return;
    maximum->name = value;
    const Node *minimum = find(anomaly->children, "magneticAnomalyValueMinimum");
    if (!minimum || !parseValue(minimum->value, ValueType::Real).known())
        return;
    const std::string_view size = minimum->value.substr(startsWith(minimum->value, "-") ? 1 : 0);
    Node westerly{anomaly->name, "", {{value, size, {}, minimum->source}, {direction, west, {}}}};
    anomaly->children.push_back({direction, east, {}});
    nodes.push_back(std::move(westerly));
}

/// Annex A Tables 30-1 to 30-3, in the sections that assume nothing of the depths around. Empty if
/// the hazard takes none.
std::string_view clearanceOf(std::string_view type, Tree &nodes)
{
    const auto code = [&](std::string_view name)
    {
        const Node *node = find(nodes, name);
        return node ? parseValue(node->value, ValueType::Enumeration).integer : 0;
    };
    enum WaterLevel
    {
        Submerged = 3,
        Awash = 5,
        Floating = 7
    };
    constexpr int nonDangerousWreck = 1, foulArea = 6, mangrove = 23;
    const int level = code("waterLevelEffect");
    if (type == "Wreck")
    {
        const int category = code("categoryOfWreck");
        if (category == nonDangerousWreck)
            return "20.1";
        return category == 0 && (level == Submerged || level == Awash) ? "0" : "-15";
    }
    if (level == Floating || code("categoryOfObstruction") == mangrove)
        return "";
    if (level == Submerged || code("categoryOfObstruction") == foulArea)
        return "0.1";
    return level == Awash ? "0" : "-15";
}

/// The early portrayals worked out a depth for a hazard that has none. In Edition 2.0 the cell must
/// carry it, and not as unknown (Annex A 30.1); without it the hazard is not drawn as a danger.
void defaultClearanceDepth(std::string_view type, Tree &nodes)
{
    constexpr std::string_view attribute = "defaultClearanceDepth";
    for (const Node &node : nodes)
        if ((node.name == "valueOfSounding" || node.name == "height" || node.name == attribute) &&
            parseValue(node.value, ValueType::Real).known())
            return;
    if (const std::string_view depth = clearanceOf(type, nodes); !depth.empty())
        nodes.insert(nodes.begin(), {attribute, depth, {}});
}

/// Of a bridge with several categories, one that opens makes it an opening bridge.
void openingBridge(Tree &nodes)
{
    const auto opens = [](const Node &node)
    { return node.name == "openingBridge" && node.value == "1"; };
    if (std::any_of(nodes.begin(), nodes.end(), opens))
        nodes.erase(std::remove_if(nodes.begin(), nodes.end(),
                                   [](const Node &node)
                                   { return node.name == "openingBridge" && node.value == "0"; }),
                    nodes.end());
}

const std::string *labelOf(const Node &node, const Catalogue &catalogue)
{
    const AttributeDefinition *definition = catalogue.attribute(node.name);
    return definition ? definition->label(parseValue(node.value, ValueType::Enumeration).integer)
                      : nullptr;
}

} // namespace

Remodelling::Remodelling(const Cell &cell, const Catalogue &source, const Catalogue &target)
    : m_source(source), m_target(target), m_region(regionOf(cell))
{
}

void Remodelling::apply(std::string_view type, Tree &nodes, const SourceTree &encoded) const
{
    nameUsages(nodes);
    if (type == wellKnown::dataCoverage)
        displayScales(nodes);
    else if (type == "Bridge")
        openingBridge(nodes);
    else if (type == "LocalMagneticAnomaly")
        magneticAnomaly(nodes);
    else if (type == "Obstruction" || type == "UnderwaterAwashRock" || type == "Wreck")
        defaultClearanceDepth(type, nodes);
    else if (type == "VirtualAISAidToNavigation")
        virtualLateralMark(nodes, encoded.nodes());
}

/// Before Edition 1.2 the maximum was the scale that the data is made for. That is now the optimum,
/// and the maximum is where the data becomes grossly overscaled, which such a cell does not say.
void Remodelling::displayScales(Tree &nodes) const
{
    if (m_source.attribute(wellKnown::optimumDisplayScale) ||
        find(nodes, wellKnown::optimumDisplayScale))
        return;
    if (Node *maximum = find(nodes, wellKnown::maximumDisplayScale))
        maximum->name = wellKnown::optimumDisplayScale;
}

/// "Port Lateral" has become "Port Lateral (IALA A)" and "Port Lateral (IALA B)".
void Remodelling::virtualLateralMark(Tree &nodes, Tree encoded) const
{
    constexpr std::string_view attribute = "virtualAISAidToNavigationType";
    constexpr std::string_view lateralCodes[] = {"5", "6", "7", "8"};
    const Node *mark = find(encoded, attribute);
    const std::string *label = mark ? labelOf(*mark, m_source) : nullptr;
    if (!label || m_region.empty())
        return;
    for (const std::string_view code : lateralCodes)
    {
        Node candidate{attribute, code, {}, mark->source};
        const std::string *now = labelOf(candidate, m_target);
        if (now && equalNoCase(*now, *label + " (" + std::string(m_region) + ")"))
            nodes.push_back(std::move(candidate));
    }
}

} // namespace s101::edition1
