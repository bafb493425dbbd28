// What covers the whole cell: its scales, its datums and the skin of the earth (2.1, 2.2.6).

#include "base/text.h"
#include "catalogue/well_known.h"
#include "chart/scales.h"
#include "conversion/s57/conversion.h"
#include "conversion/s57/cutting.h"

namespace s101::fromS57
{
namespace
{

/// The surfaces of the features that were made of a class.
std::vector<Link> surfacesOf(const Conversion &conversion, std::string_view acronym)
{
    return conversion.geometryOfAll([&](const Item &item)
                                    { return item.source.acronym == acronym && item.type; });
}

/// The optimum scale is the standard one at or next larger than the compilation scale, and the
/// maximum the one after that. The minimum depends on the other charts, so it stays unknown.
void setScales(DraftObject &coverage, std::int64_t compilationScale, Draft &draft)
{
    Tree &attributes = coverage.attributes;
    attributes.erase(std::remove_if(attributes.begin(), attributes.end(),
                                    [](const Node &attribute)
                                    { return endsWith(attribute.name, "DisplayScale"); }),
                     attributes.end());
    if (compilationScale <= 0)
        return;
    coverage.facts.statedScale =
        static_cast<int>(std::min<std::int64_t>(compilationScale, std::numeric_limits<int>::max()));
    const std::size_t band =
        bandOf(static_cast<int>(std::min<std::int64_t>(compilationScale, displayScales[0])));
    const std::size_t next = std::min(band + 1, std::size(displayScales) - 1);
    attributes.push_back(
        {wellKnown::optimumDisplayScale, draft.keep(std::to_string(displayScales[band])), {}});
    attributes.push_back(
        {wellKnown::maximumDisplayScale, draft.keep(std::to_string(displayScales[next])), {}});
}

void setOwnScale(const Item &item, Draft &draft)
{
    const std::optional<std::int64_t> scale = toInteger(valueOf(item.source, "CSCALE"));
    setScales(*item.feature, scale.value_or(0), draft);
    if (std::count(std::begin(displayScales), std::end(displayScales), scale) > 0)
        eraseLeftover(item.feature->unconverted, "CSCALE");
}

void divideCoverage(Conversion &conversion)
{
    const std::vector<Link> otherScales = surfacesOf(conversion, "M_CSCL");
    const Item *scaled = nullptr;
    for (const Item &item : conversion.items)
        if (item.source.acronym == "M_CSCL" && item.type)
        {
            setOwnScale(item, conversion.draft);
            scaled = &item;
        }

    for (Item &item : conversion.items)
    {
        if (item.source.acronym != "M_COVR" || !item.type)
            continue;
        DraftObject &coverage = *item.feature;
        setScales(coverage, conversion.dataset.id.compilationScale, conversion.draft);
        if (!scaled)
            continue;
        Cutter::Surfaces rest = conversion.cutter.subtract(coverage.geometry, otherScales);
        if (!rest)
            conversion.doubt(&coverage, "the areas of other scales cannot be cut out of it");
        else if (rest->empty())
            conversion.merge(item, *scaled);
        else
            conversion.reshape(coverage, std::move(*rest));
    }
}

/// The header's datum holds wherever there is data and no meta object gives another.
void addDatum(std::string_view type, int code, std::string_view exceptions, Conversion &conversion)
{
    const Binding &binding = *conversion.type(type).binding(wellKnown::verticalDatum);
    const std::string_view datum = conversion.draft.keep(std::to_string(code));
    // An unknown datum would hide the name that the depths have from the header.
    const bool hasNoFeature = type == wellKnown::soundingDatum && !allows(binding, datum);
    const std::vector<Link> others = surfacesOf(conversion, exceptions);
    for (const Item &item : conversion.items)
    {
        if (item.source.acronym != "M_COVR" || !item.type)
            continue;
        if (hasNoFeature)
        {
            item.feature->unconverted.emplace_back("SDAT", datum);
            continue;
        }
        Cutter::Surfaces rest = conversion.cutter.subtract(item.feature->geometry, others);
        if (!rest)
            conversion.doubt(item.feature, "the areas of other datums cannot be cut out of it, so "
                                           "the header's datum has no " +
                                               std::string(type));
        if (!rest || rest->empty())
            continue;
        DraftObject &area = conversion.derive(item, type);
        conversion.reshape(area, std::move(*rest));
        if (!add(area.attributes, {&binding}, datum))
            area.unconverted.emplace_back("VDAT", datum);
    }
}

/// Edition 2.0 cannot name every datum, and none of the rivers'.
void nameSoundingDatums(Conversion &conversion)
{
    for (const Item &item : conversion.items)
        if (item.is(wellKnown::soundingDatum))
            item.feature->facts.datum = conversion.draft.keep(datumName(
                toInteger(valueOf(item.source, "VERDAT")).value_or(0), conversion.dataset));
}

/// The ids of the curves around some surfaces, in ascending order.
std::vector<std::uint32_t> curvesAround(Span<Link> surfaces, const Cell &cell)
{
    std::vector<std::uint32_t> ids;
    for (const Link &part : surfaces)
        if (const Record *surface = cell.find(part.target))
            for (const Link &ring : cell.linksOf(*surface))
                forEachCurve(cell, ring,
                             [&](const Record *curve, bool)
                             { ids.push_back(curve ? curve->key.id : 0); });
    std::sort(ids.begin(), ids.end());
    return ids;
}

/// Whether an area lies within a system of marks. Most systems are the whole cell, which shows
/// without GEOS.
bool liesWithin(const Item &area, const Item &system, Span<std::uint32_t> aroundCell,
                Conversion &conversion)
{
    const std::vector<std::uint32_t> around =
        curvesAround(system.feature->geometry, conversion.draft.cell);
    if (!around.empty() &&
        std::equal(around.begin(), around.end(), aroundCell.begin(), aroundCell.end()))
        return true;
    const Cutter::Surfaces rest =
        conversion.cutter.subtract(area.feature->geometry, system.feature->geometry);
    if (rest)
        append<Link>(conversion.dropped, *rest);
    return rest && rest->empty();
}

/// An M_NSYS with an orientation is a local direction, which must name its system of marks, and
/// which does not stand for that system as it does in S-57 (12.2).
void completeSystemsOfMarks(Conversion &conversion)
{
    constexpr std::string_view name = "marksNavigationalSystemOf";
    const auto isLocal = [](const Item &item) { return item.is("LocalDirectionOfBuoyage"); };
    if (std::none_of(conversion.items.begin(), conversion.items.end(), isLocal))
        return;
    std::vector<const Item *> systems;
    for (const Item &item : conversion.items)
        if (item.is(wellKnown::systemOfMarks))
            systems.push_back(&item);
    std::vector<Link> covered = conversion.geometryOfAll(
        [](const Item &item) { return item.is(wellKnown::systemOfMarks); });
    const std::vector<std::uint32_t> aroundCell =
        curvesAround(conversion.geometryOfAll(
                         [](const Item &item)
                         { return item.is(wellKnown::dataCoverage) && item.ownsFeature(); }),
                     conversion.draft.cell);
    for (const Item &item : conversion.items)
    {
        if (!isLocal(item))
            continue;
        Tree &attributes = item.feature->attributes;
        if (const Node *own = find(attributes, name); own && !own->value.empty())
        {
            if (Cutter::Surfaces rest = conversion.cutter.subtract(item.feature->geometry, covered);
                rest && !rest->empty())
            {
                DraftObject &system = conversion.derive(item, wellKnown::systemOfMarks);
                system.attributes = {*own};
                append<Link>(covered, *rest);
                conversion.reshape(system, std::move(*rest));
            }
            continue;
        }
        for (const Item *system : systems)
            if (const Node *around = find(system->feature->attributes, name);
                around && liesWithin(item, *system, aroundCell, conversion))
            {
                erase(attributes, name);
                attributes.push_back(*around);
                break;
            }
    }
}

/// These belong to the skin of the earth in S-57 only, and would leave a hole in it (4.6.6.2).
void fillSkin(Conversion &conversion)
{
    for (const Item &item : conversion.items)
        if (item.source.group == 1 && item.source.primitive == s57::Object::area &&
            (item.is("FloatingDock") || item.is("Hulk") || item.is("Pontoon")))
            conversion.derive(item, "UnsurveyedArea");
}

} // namespace

void remodelCoverage(Conversion &conversion)
{
    const s57::Parameters &header = conversion.dataset.parameters;

    addDatum(wellKnown::soundingDatum, header.soundingDatum, "M_SDAT", conversion);
    nameSoundingDatums(conversion);
    addDatum("VerticalDatumOfData", header.verticalDatum, "M_VDAT", conversion);
    divideCoverage(conversion);
    completeSystemsOfMarks(conversion);
    fillSkin(conversion);
}

} // namespace s101::fromS57
