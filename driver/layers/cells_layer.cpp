#include "layers/report_layers.h"

#include "base/text.h"
#include "chart/json.h"
#include "layers/listed.h"

namespace s101
{
namespace
{

/// The widest range over a cell's coverages.
std::optional<std::int64_t> scaleOf(const Footprint &cell, int ScaleRange::*which)
{
    int widest = 0;
    for (const CoveredArea &area : cell.areas)
        if (const int scale = area.*which; scale != 0)
            widest = widest == 0                          ? scale
                     : which == &ScaleRange::minimumScale ? std::max(widest, scale)
                                                          : std::min(widest, scale);
    return ifAtLeast(widest, 1);
}

/// It follows "101" in a cell's name: two letters in Edition 1.0, and four characters since.
std::string producerCodeOf(const Identification &id)
{
    const std::array<int, 3> version = id.productVersion();
    if (id.isS57)
        return id.name.substr(0, 2);
    return startsWith(id.name, "101")
               ? id.name.substr(3, version[0] == 1 && version[1] == 0 ? 2 : 4)
               : "";
}

std::string arrayOf(const std::vector<std::string> &names)
{
    JsonWriter json;
    json.open('[');
    for (const std::string &name : names)
        json.string(name);
    return names.empty() ? "" : json.close(']').text();
}

} // namespace

void addCellsLayer(const Portfolio &portfolio, const LayerContext &context, LayerList &layers)
{
    using Entry = const CellEntry *;
    std::vector<Entry> cells;
    for (const CellEntry &cell : portfolio.cells())
        cells.push_back(&cell);
    Listed<Entry> layer(
        "Cells", std::move(cells), wkbMultiPolygon, [](Entry c) { return outlineOf(c->footprint); },
        context, layers);
    layer.text("cell", [](Entry c) { return c->name; });
    layer.text("title", [](Entry c) { return c->provenance.id.title; });
    layer.number("edition", [](Entry c) { return ifAtLeast(c->provenance.id.edition, 0); });
    layer.number("updateNumber", [](Entry c) { return c->provenance.updateNumber; });
    layer.text("issueDate", [](Entry c) { return c->provenance.baseDate; });
    layer.text("updateDate", [](Entry c) { return c->provenance.id.referenceDate; });
    layer.text("producer",
               [](Entry c)
               {
                   const Listing *listing = c->provenance.base->listing;
                   return listing && !listing->producer.empty() ? listing->producer
                                                                : producerCodeOf(c->provenance.id);
               });
    layer.text("producerCode", [](Entry c) { return producerCodeOf(c->provenance.id); });
    layer.text("productEdition",
               [](Entry c)
               {
                   return c->provenance.id.isS57 ? "S-57 " + c->provenance.id.encodingEdition
                                                 : c->provenance.id.productEdition;
               });
    layer.number("minimumDisplayScale",
                 [](Entry c) { return scaleOf(c->footprint, &ScaleRange::minimumScale); });
    layer.number("optimumDisplayScale",
                 [](Entry c) { return scaleOf(c->footprint, &ScaleRange::optimumScale); });
    layer.number("maximumDisplayScale",
                 [](Entry c) { return scaleOf(c->footprint, &ScaleRange::maximumScale); });
    layer.text("status", [](Entry c) { return nameOf(c->provenance.status); });
    layer.text("signature", [](Entry c) { return textOf(c->provenance.signature); });
    layer.text("catalogueSignature",
               [](Entry c) { return textOf(c->provenance.catalogueSignature); });
    layer.text("path", [](Entry c) { return c->provenance.base->path; });
    layer.text("problem", [](Entry c) { return c->provenance.fault; });
    layer.text(
        "dataReplacement", [](Entry c) { return arrayOf(c->provenance.replacements); },
        FieldKind::Json);
    layer.number("compilationScale",
                 [](Entry c) { return ifAtLeast(c->footprint.statedScale, 1); });
    layer.number(
        "overlay", [](Entry c) { return c->footprint.isOverlay() ? 1 : 0; }, FieldKind::Boolean);
    layer.text("product", [](Entry c) { return nameOf(c->provenance.id.product); });

    const auto sheetOf = [&portfolio, sheets = std::make_shared<std::vector<SheetPlace>>()](Entry c)
    {
        if (sheets->empty())
            *sheets = portfolio.sheets();
        return (*sheets)[static_cast<std::size_t>(c - portfolio.cells().data())];
    };
    layer.number("sheet", [sheetOf](Entry c) { return ifAtLeast(sheetOf(c).sheet, 1); });
    layer.number("sheetScaleLimit",
                 [sheetOf](Entry c) { return ifAtLeast(sheetOf(c).scaleLimit, 1); });
    layer.number(
        "sheetIsExact", [sheetOf](Entry c) { return sheetOf(c).isExact ? 1 : 0; },
        FieldKind::Boolean);
}

} // namespace s101
