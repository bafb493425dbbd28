#include "schema/layer_plans.h"

#include "base/text.h"
#include "schema/names.h"

namespace s101
{
namespace
{

using GroupKeys = std::vector<const GroupKey *>;

constexpr std::pair<Primitives, const char *> suffixes[] = {
    {PointPrimitive | PointSetPrimitive, "_Point"},
    {CurvePrimitive, "_Line"},
    {SurfacePrimitive, "_Polygon"},
    {NoGeometry, "_NoGeom"},
};

/// The one primitive that a type can have in every catalogue; 0 if there are more, or none is
/// known.
Primitives onlyPrimitive(const GroupKeys &groups, const Portfolio &portfolio)
{
    const bool feature = groups.front()->role == Role::Feature;
    Primitives allowed = 0;
    for (const GroupKey *group : groups)
    {
        allowed |= feature ? builtin::primitives(group->type) : 0;
        for (const TypeDefinition *type : portfolio.surveyOf(*group).definitions)
            allowed |= feature ? type->primitives : Primitives{NoGeometry};
    }
    return (allowed & (allowed - 1)) == 0 ? allowed : 0;
}

GroupKeys having(const GroupKeys &groups, Primitives primitives)
{
    GroupKeys some;
    std::copy_if(groups.begin(), groups.end(), std::back_inserter(some),
                 [&](const GroupKey *group) { return (group->primitive & primitives) != 0; });
    return some;
}

std::shared_ptr<const Survey> surveyOf(const GroupKeys &groups, const Portfolio &portfolio)
{
    if (groups.size() == 1)
        return {std::shared_ptr<void>(), &portfolio.surveyOf(*groups.front())}; // lent
    auto merged = std::make_shared<Survey>();
    for (const GroupKey *group : groups)
        merged->merge(portfolio.surveyOf(*group));
    return merged;
}

LayerPlan withGeometry(LayerPlan plan, Primitives primitives, const Portfolio &portfolio,
                       const Options &options)
{
    plan.survey = surveyOf(plan.groups, portfolio);
    const bool present = having(plan.groups, NoGeometry).size() < plan.groups.size();
    const bool multi = plan.survey->severalPoints || primitives == PointSetPrimitive;
    plan.split = multi && options.splitMultiPoint && plan.groups.front()->role == Role::Feature;
    if (primitives == NoGeometry)
        plan.geometry = wkbNone;
    else if (primitives == CurvePrimitive)
        plan.geometry = wkbMultiLineString;
    else if (primitives == SurfacePrimitive)
        plan.geometry = wkbMultiPolygon;
    else if (primitives == 0 || (primitives & ~suffixes[0].first) != 0)
        plan.geometry = wkbUnknown;
    else
        plan.geometry = OGR_GT_SetModifier(multi && !plan.split ? wkbMultiPoint : wkbPoint,
                                           plan.survey->hasDepth || (multi && !present), FALSE);
    return plan;
}

void planType(const GroupKeys &groups, const Portfolio &portfolio, const Options &options,
              UniqueNames &names, LayerPlans &plans)
{
    const std::string stem = sanitise(groups.front()->type), name = names.claim(stem);
    if (options.singleLayer)
        return plans.unlisted.push_back({name, wkbNone, groups});
    if (options.layersByType ||
        (portfolio.surveyOf(*groups.front()).hasNoType && !options.shapefile))
        return plans.listed.push_back(completed({name, wkbNone, groups}, portfolio, options));

    const Primitives only = onlyPrimitive(groups, portfolio);
    const Primitives plain = only == 0 ? 0 : only | NoGeometry;
    if (GroupKeys some = having(groups, plain); !some.empty())
        plans.listed.push_back(
            withGeometry({name, wkbNone, std::move(some)}, only, portfolio, options));
    else
        plans.unlisted.push_back({name, wkbNone, groups});
    for (const auto &[primitives, suffix] : suffixes)
        if (GroupKeys some = having(groups, primitives & ~plain); !some.empty())
            plans.listed.push_back(
                withGeometry({names.claim(stem + suffix), wkbNone, std::move(some)}, primitives,
                             portfolio, options));
}

LayerPlan planAllFeatures(const Portfolio &portfolio, const Options &options)
{
    LayerPlan plan{"Features", wkbUnknown};
    for (const auto &[key, group] : portfolio.groups())
        if (key.role == Role::Feature)
            plan.groups.push_back(&key);
    plan.survey = surveyOf(plan.groups, portfolio);
    plan.split = options.splitMultiPoint;
    plan.severalTypes = plan.attributesAsOne = true;
    return plan;
}

/// What S-57 objects became, where the catalogues do not say so, or not which of two.
struct Heir
{
    std::string_view acronym, type;
    Primitives primitives = 0xFF;
};

constexpr Heir heirs[] = {
    {"LIGHTS", "LightFogDetector"},
    {"MORFAC", "Bollard"},
    {"MORFAC", "Dolphin"},
    {"MORFAC", "MooringBuoy"},
    {"TSELNE", "SeparationZoneOrLine", CurvePrimitive},
    {"TSEZNE", "SeparationZoneOrLine", SurfacePrimitive},
};

/// Those of a type's primitives that an acronym stands for.
Primitives primitivesOf(const TypeDefinition &type, std::string_view acronym)
{
    for (const Heir &heir : heirs)
        if (heir.type == type.code && equalNoCase(heir.acronym, acronym))
            return heir.primitives;
    const bool named =
        std::any_of(type.acronyms.begin(), type.acronyms.end(),
                    [&](const std::string &own) { return equalNoCase(own, acronym); });
    return named && !type.information ? Heir().primitives : 0;
}

LayerPlan planSpatial(const GroupKey &group, const Portfolio &portfolio, const Options &options)
{
    LayerPlan plan = withGeometry({"Primitive_" + group.type, wkbNone, {&group}}, group.primitive,
                                  portfolio, options);
    if (group.type == nameOf(Kind::Curve))
        plan.geometry = wkbLineString;
    if (group.type == nameOf(Kind::Surface))
        plan.geometry = wkbPolygon;
    return plan;
}

} // namespace

LayerPlan completed(LayerPlan plan, const Portfolio &portfolio, const Options &options)
{
    const Primitives only = onlyPrimitive(plan.groups, portfolio);
    const bool uniform =
        only != 0 && having(plan.groups, only | NoGeometry).size() == plan.groups.size();
    const bool information = plan.groups.front()->role == Role::Information;
    return withGeometry(std::move(plan),
                        information ? Primitives{NoGeometry}
                        : uniform   ? only
                                    : 0,
                        portfolio, options);
}

bool hasClass(const Portfolio &portfolio, std::string_view acronym)
{
    const auto &groups = portfolio.groups();
    return std::any_of(groups.begin(), groups.end(),
                       [&](const auto &entry)
                       { return entry.second.survey.acronyms.count(acronym) > 0; });
}

std::optional<LayerPlan> planByAcronym(std::string_view acronym, const Portfolio &portfolio,
                                       const Options &options)
{
    // By the catalogues and not the data, so that the layer has the same fields in every cell.
    std::set<const Catalogue *> catalogues;
    for (const CellEntry &cell : portfolio.cells())
        if (cell.provenance.catalogue)
            catalogues.insert(cell.provenance.catalogue);
    std::map<std::string, Primitives> types;
    const auto note = [&](const TypeDefinition &type)
    {
        if (const Primitives primitives = primitivesOf(type, acronym))
            types[upper(type.code)] |= primitives;
    };
    for (const Catalogue *catalogue : catalogues)
        for (const auto &[code, type] : catalogue->types)
            note(type);

    // An inland class has the acronym of its maritime twin in small letters.
    LayerPlan plan{upper(acronym)};
    for (const std::string &spelling : {std::string(CPLString(std::string(acronym)).tolower()),
                                        upper(acronym), std::string(acronym)})
        if (hasClass(portfolio, spelling))
            plan.name = spelling;
    plan.acronym = plan.name;
    for (const auto &[key, group] : portfolio.groups())
    {
        for (const TypeDefinition *type : group.survey.definitions)
            note(*type);
        if (key.role != Role::Feature)
            continue;
        const auto found = types.find(upper(key.type));
        const bool isOfType = found != types.end() && (found->second & key.primitive) != 0;
        if (!isOfType && group.survey.acronyms.count(plan.acronym) == 0)
            continue;
        plan.groups.push_back(&key);
        if (!isOfType)
            plan.convertedOnly.push_back(&key);
        plan.severalTypes |= found == types.end();
    }
    plan.severalTypes |= types.size() > 1;
    return plan.groups.empty() ? std::nullopt
                               : std::optional(completed(std::move(plan), portfolio, options));
}

LayerPlans planLayers(const Portfolio &portfolio, const Options &options)
{
    UniqueNames names;
    for (const char *own : {"Cells", "SupportFiles", "Associations", "Validation", "Changes",
                            "Changes_Depth", "Primitive_MultiPoint", "Primitive_Curve",
                            "Primitive_CompositeCurve", "Primitive_Surface"})
        names.reserve(own);
    if (options.files)
        names.reserve("Files");
    if (options.singleLayer)
        names.reserve("Features");
    for (const auto &[key, group] : portfolio.groups())
        if (key.role == Role::Drawing)
            names.reserve("Portrayal_" + key.type);
    for (const auto &[primitives, suffix] : suffixes)
        for (const char *own : {"Changes", "Primitive"})
            names.reserve(std::string(own) + suffix);

    // Types that no catalogue knows come last, so that they never take a known one's name.
    std::map<std::tuple<bool, Role, std::string>, GroupKeys> types;
    for (const auto &[key, group] : portfolio.groups())
        if (key.role == Role::Feature || key.role == Role::Information)
        {
            // Editions spell a few codes in different cases, and mean one type.
            const bool builtIn = key.role == Role::Feature && builtin::primitives(key.type) != 0;
            const bool unknown = !builtIn && !group.survey.definitions.latest();
            types[{unknown, key.role, upper(key.type) + (builtIn ? "" : ' ' + key.type)}].push_back(
                &key);
        }

    LayerPlans plans;
    if (options.singleLayer)
        plans.listed.push_back(planAllFeatures(portfolio, options));
    for (const auto &[type, groups] : types)
        planType(groups, portfolio, options, names, plans);
    for (const auto &[key, group] : portfolio.groups())
        if (key.role == Role::Spatial)
            plans.listed.push_back(planSpatial(key, portfolio, options));
        else if (key.role == Role::Drawing)
            plans.listed
                .emplace_back(withGeometry({"Portrayal_" + key.type, wkbNone, {&key}},
                                           key.primitive, portfolio, options))
                .countsRows = true;

    if (options.associations)
    {
        GroupKeys groups;
        if (const auto found = portfolio.groups().find({Role::Association, "", NoGeometry});
            found != portfolio.groups().end())
            groups.push_back(&found->first);
        plans.listed.push_back(
            {"Associations", wkbNone, groups, surveyOf(groups, portfolio), false, true});
    }
    return plans;
}

} // namespace s101
