#include "layers/report_layers.h"

#include "base/text.h"
#include "chart/json.h"
#include "layers/listed.h"

namespace s101
{

void addValidationLayer(const Portfolio &portfolio, const Findings &findings,
                        const LayerContext &context, LayerList &layers)
{
    struct Item
    {
        const Finding *finding;
        const CellEntry *cell;
        const LocatedFinding *located;
    };
    std::vector<Item> items;
    for (const Finding &finding : findings.all())
        items.push_back({&finding, nullptr, nullptr});
    for (const CellEntry &cell : portfolio.cells())
        for (const LocatedFinding &located : cell.validation)
            items.push_back({&located.finding, &cell, &located});

    const auto geometry = [](Item i) -> Shape
    {
        const std::optional<Vertex> &place = i.finding->place;
        return place ? std::make_unique<OGRPoint>(place->longitude(), place->latitude()) : nullptr;
    };
    const auto hasRecord = [](Item i) { return i.finding->record.kind != Kind::None; };
    Listed<Item> layer("Validation", std::move(items), wkbPoint, geometry, context, layers);
    layer.text("checkId", [](Item i) { return i.finding->check->id; });
    layer.text("severity", [](Item i) { return nameOf(severityOf(*i.finding)); });
    layer.text(
        "message", [=](Item i)
        { return (hasRecord(i) ? describe(i.finding->record) + ": " : "") + i.finding->message; });
    layer.text("clause", [](Item i) { return i.finding->check->clause; });
    layer.text("cell", [](Item i) { return i.cell ? i.cell->name : ""; });
    layer.text("file", [](Item i) { return std::string(fileNameOf(i.finding->file)); });
    layer.text("recordType",
               [=](Item i) { return hasRecord(i) ? nameOf(i.finding->record.kind) : ""; });
    layer.number(
        "recordId",
        [=](Item i)
        { return ifAtLeast(hasRecord(i) ? std::int64_t{i.finding->record.id} : -1, 0); },
        FieldKind::Integer64);
    layer.text("featureType", [](Item i) { return i.located ? i.located->type : ""; });
    layer.text("foid", [](Item i) { return i.located ? i.located->foid : ""; });
    layer.text(
        "s158",
        [](Item i)
        {
            JsonWriter json;
            json.open('[');
            for (const std::string_view number : split(i.finding->s158, ' '))
                json.string(number);
            return json.close(']').text();
        },
        FieldKind::Json);
}

} // namespace s101
