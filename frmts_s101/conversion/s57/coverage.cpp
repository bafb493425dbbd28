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
    std::vector<Link> surfaces;
    for (const Item &item : conversion.items)
        if (item.source.acronym == acronym && item.type)
            append<Link>(surfaces, item.feature->geometry);
    return surfaces;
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
    if (std::count(std::begin(displayScales), std::end(displayScales), scale) == 0)
        return;
    Leftovers &left = item.feature->unconverted;
    left.erase(std::remove_if(left.begin(), left.end(),
                              [](const auto &value) { return value.first == "CSCALE"; }),
               left.end());
}

void divideCoverage(Conversion &conversion, Cutter &cutter)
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
        setScales(coverage, conversion.dataset.parameters.compilationScale, conversion.draft);
        if (!scaled)
            continue;
        std::optional<std::vector<Link>> rest = cutter.subtract(coverage.geometry, otherScales);
        if (!rest)
            conversion.doubt(&coverage, "the areas of other scales cannot be cut out of it");
        else if (rest->empty())
            conversion.merge(item, *scaled);
        else if (rest->front().target != coverage.geometry.front().target)
        {
            coverage.geometry = std::move(*rest);
            coverage.masks.clear();
        }
    }
}

/// The header's datum holds wherever there is data and no meta object gives another.
void addDatum(std::string_view type, int code, std::string_view exceptions, Conversion &conversion,
              Cutter &cutter)
{
    const Binding &binding = *conversion.type(type).binding(wellKnown::verticalDatum);
    const std::string_view datum = conversion.draft.keep(std::to_string(code));
    // An unknown datum would hide the name that the depths have from the header.
    if (type == wellKnown::soundingDatum && !allows(binding, datum))
        return;
    const std::vector<Link> others = surfacesOf(conversion, exceptions);
    for (const Item &item : conversion.items)
    {
        if (item.source.acronym != "M_COVR" || !item.type)
            continue;
        std::optional<std::vector<Link>> rest = cutter.subtract(item.feature->geometry, others);
        if (!rest)
            conversion.doubt(item.feature, "the areas of other datums cannot be cut out of it, so "
                                           "the header's datum has no " +
                                               std::string(type));
        if (!rest || rest->empty())
            continue;
        DraftObject &area = conversion.derive(item, type);
        area.geometry = std::move(*rest);
        if (!others.empty())
            area.masks.clear();
        if (!add(area.attributes, {&binding}, datum))
            area.unconverted.emplace_back("VDAT", datum);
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
    Cutter cutter(conversion.draft.cell);
    addDatum(wellKnown::soundingDatum, header.soundingDatum, "M_SDAT", conversion, cutter);
    addDatum("VerticalDatumOfData", header.verticalDatum, "M_VDAT", conversion, cutter);
    divideCoverage(conversion, cutter);
    fillSkin(conversion);
}

} // namespace s101::fromS57
