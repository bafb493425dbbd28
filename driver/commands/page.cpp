#include "commands/page.h"

#include "base/text.h"
#include "chart/json.h"

namespace s101
{
namespace
{

void writeCell(const Atlas &atlas, std::size_t cell, JsonWriter &json)
{
    const Provenance &provenance = atlas.known(cell).provenance;
    json.key("cell").string(repairUtf8(atlas.cells()[cell].files->name));
    json.key("edition").integer(provenance.id.edition);
    json.key("update").integer(provenance.updateNumber);
    json.key("date").string(repairUtf8(provenance.id.referenceDate));
    json.key("status").string(nameOf(provenance.status));
}

} // namespace

Bounds degreesOfChart(const ProjectedAtlas &map)
{
    Bounds plain, eastward;
    for (std::size_t cell = 0; cell < map.sites().size(); ++cell)
        if (const Bounds &extent = map.atlas().cells()[cell].extent; !map.sites()[cell].box.empty())
        {
            plain.add(extent);
            eastward.add(extent.moved({extent.min.x < 0 ? 360.0 : 0, 0}));
        }
    Bounds box = eastward.size().x < plain.size().x - 1e-6 ? eastward : plain;
    box.min.y = std::max(box.min.y, -Projection::mercatorReach);
    box.max.y = std::min(box.max.y, Projection::mercatorReach);
    return box;
}

std::string describeChart(const Renderer &renderer, const PictureOptions &options,
                          const PageFacts &facts)
{
    constexpr const char *palettes[] = {"DAY", "DUSK", "NIGHT"},
                         *texts[] = {"THINNED", "ALL", "NO"};
    const Atlas &atlas = renderer.map().atlas();
    const Bounds box = degreesOfChart(renderer.map());
    const Style &style = options.style;
    JsonWriter json;
    json.open('{')
        .key("title")
        .string(repairUtf8(facts.title))
        .key("status")
        .string(atlas.status());
    json.key("cells").integer(static_cast<std::int64_t>(atlas.cells().size()));
    json.key("bounds").open('[').real(box.min.x).real(box.min.y).real(box.max.x).real(box.max.y);
    json.close(']')
        .key("minZoom")
        .integer(facts.leastZoom)
        .key("maxZoom")
        .integer(facts.deepestZoom);
    json.key("generation").integer(facts.generation).key("dpi").real(options.dpi);
    json.key("palette").string(palettes[static_cast<int>(style.palette)]);
    json.key("mode").string(nameOfMode(style.mode));
    json.key("text").string(texts[static_cast<int>(style.text)]);
    const auto catalogues = renderer.cataloguesFor(style);
    for (const ContextParameter &parameter : latestOf(*catalogues).parameters)
        if (parameter.name == "SafetyContour")
            json.key("safety").real(toReal(parameter.value).value_or(0));
    json.key("warnings").open('[');
    for (const std::string &warning : facts.warnings)
        json.string(warning);
    return json.close(']').close('}').text();
}

std::string describePicked(const Atlas &atlas, const std::vector<Picked> &features)
{
    constexpr std::size_t most = 100;
    JsonWriter json;
    json.open('{').key("count").integer(static_cast<std::int64_t>(features.size()));
    json.key("features").open('[');
    for (const Picked &feature : Span(features.data(), std::min(features.size(), most)))
    {
        json.open('{').key("type").string(repairUtf8(feature.type));
        writeCell(atlas, feature.cell, json);
        json.key("attributes").open('[');
        for (const auto &[depth, name, value] : feature.lines)
        {
            json.open('{').key("depth").integer(depth).key("name").string(repairUtf8(name));
            json.key("value").string(repairUtf8(value)).close('}');
        }
        json.close(']').close('}');
    }
    return json.close(']').close('}').text();
}

} // namespace s101
