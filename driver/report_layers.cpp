#include "report_layers.h"

#include "base/text.h"
#include "json.h"

namespace s101
{
namespace
{

/// A ListLayer whose columns are given as functions of a row's item.
template <class Item>
class Listed
{
  public:
    template <class Geometry>
    Listed(const std::string &name, std::vector<Item> items, OGRwkbGeometryType type,
           Geometry geometry, const LayerContext &context, LayerList &layers)
        : m_items(std::make_shared<const std::vector<Item>>(std::move(items)))
    {
        auto layer =
            std::make_unique<ListLayer>(name, m_items->size(), type, byRow(geometry), context);
        m_layer = layer.get();
        layers.push_back(std::move(layer));
    }

    template <class Value>
    void text(const char *name, Value value, FieldKind kind = FieldKind::Text)
    {
        m_layer->addText(name, byRow(value), kind);
    }

    template <class Value>
    void number(const char *name, Value value, FieldKind kind = FieldKind::Integer)
    {
        m_layer->addNumber(name, byRow(value), kind);
    }

  private:
    template <class Value>
    auto byRow(Value value) const
    {
        return [items = m_items, value](std::size_t row) { return value((*items)[row]); };
    }

    std::shared_ptr<const std::vector<Item>> m_items;
    ListLayer *m_layer;
};

std::optional<std::int64_t> ifAtLeast(std::int64_t value, std::int64_t lowest)
{
    return value >= lowest ? std::optional(value) : std::nullopt;
}

std::string textOf(std::optional<Trust> trust)
{
    return trust ? nameOf(*trust) : "";
}

/// The widest range over a cell's coverages.
std::optional<std::int64_t> scaleOf(const Coverage &coverage, int ScaleRange::*which)
{
    int widest = 0;
    for (const CoveredArea &area : coverage)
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
    return startsWith(id.name, "101")
               ? repairUtf8(id.name.substr(3, version[0] == 1 && version[1] == 0 ? 2 : 4))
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

/// The cause alone: what to do about it follows in a sentence of its own, for the warning.
std::string sentenceOf(const std::string &reason)
{
    std::string sentence = repairUtf8(reason);
    for (std::size_t at = 0; (at = sentence.find(". ", at)) != std::string::npos; ++at)
        if (isUpper(sentence[at + 2]))
            sentence.resize(at);
    sentence[0] = toUpper(sentence[0]);
    return sentence + ".";
}

struct ChangeRow
{
    const CellEntry *cell;
    const Change *change;
};

void addChangesLayer(const std::string &name, std::vector<ChangeRow> rows, OGRwkbGeometryType type,
                     const LayerContext &context, LayerList &layers)
{
    const auto geometry = [type](ChangeRow row)
    {
        Shape shape = row.change->geometry().empty() ? nullptr : shapeOf(row.change->geometry());
        return shape && wkbFlatten(type) == wkbMultiPoint
                   ? Shape(OGRGeometryFactory::forceToMultiPoint(shape.release()))
                   : std::move(shape);
    };
    Listed<ChangeRow> layer(name, std::move(rows), type, geometry, context, layers);
    layer.text("cell", [](ChangeRow row) { return row.cell->name; });
    layer.number("updateNumber", [](ChangeRow row) { return row.change->updateNumber; });
    layer.text("updateDate", [](ChangeRow row) { return row.change->updateDate; });
    layer.text("change", [](ChangeRow row) { return row.change->change; });
    layer.text("featureType", [](ChangeRow row) { return row.change->featureType; });
    layer.number(
        "recordId", [](ChangeRow row) { return row.change->recordId; }, FieldKind::Integer64);
    layer.text("foid", [](ChangeRow row) { return row.change->foid; });
    layer.text(
        "before", [](ChangeRow row) { return row.change->before.attributes; }, FieldKind::Json);
    layer.text(
        "after", [](ChangeRow row) { return row.change->after.attributes; }, FieldKind::Json);
    layer.text(
        "associationsBefore", [](ChangeRow row) { return row.change->before.associations; },
        FieldKind::Json);
    layer.text(
        "associationsAfter", [](ChangeRow row) { return row.change->after.associations; },
        FieldKind::Json);
    layer.number(
        "geometryChanged", [](ChangeRow row) { return row.change->geometryChanged ? 1 : 0; },
        FieldKind::Boolean);
}

/// A Shapefile holds one kind of geometry.
std::pair<std::string, OGRwkbGeometryType> shapefileFor(const Change &change)
{
    if (change.geometry().empty())
        return {"Changes_NoGeom", wkbNone};
    const Shape shape = shapeOf(change.geometry());
    if (shape->getDimension() > 0)
        return {shape->getDimension() == 1 ? "Changes_Line" : "Changes_Polygon",
                shape->getGeometryType()};
    return shape->Is3D() ? std::pair("Changes_Depth", wkbMultiPoint25D)
                         : std::pair("Changes_Point", wkbMultiPoint);
}

} // namespace

void addCellsLayer(const Portfolio &portfolio, const LayerContext &context, LayerList &layers)
{
    using Entry = const CellEntry *;
    std::vector<Entry> cells;
    for (const CellEntry &cell : portfolio.cells())
        cells.push_back(&cell);
    Listed<Entry> layer(
        "Cells", std::move(cells), wkbMultiPolygon, [](Entry c) { return outlineOf(c->coverage); },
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
    layer.text("productEdition", [](Entry c) { return c->provenance.id.productEdition; });
    layer.number("minimumDisplayScale",
                 [](Entry c) { return scaleOf(c->coverage, &ScaleRange::minimumScale); });
    layer.number("optimumDisplayScale",
                 [](Entry c) { return scaleOf(c->coverage, &ScaleRange::optimumScale); });
    layer.number("maximumDisplayScale",
                 [](Entry c) { return scaleOf(c->coverage, &ScaleRange::maximumScale); });
    layer.text("status", [](Entry c) { return nameOf(c->provenance.status); });
    layer.text("signature", [](Entry c) { return textOf(c->provenance.signature); });
    layer.text("catalogueSignature",
               [](Entry c) { return textOf(c->provenance.catalogueSignature); });
    layer.text("path", [](Entry c) { return repairUtf8(c->provenance.base->path); });
    layer.text("problem", [](Entry c) { return repairUtf8(c->provenance.fault); });
    layer.text(
        "dataReplacement", [](Entry c) { return arrayOf(c->provenance.replacements); },
        FieldKind::Json);
}

void addFilesLayer(const Portfolio &portfolio, const LayerContext &context, LayerList &layers)
{
    using Row = const FileAccount *;
    std::vector<Row> rows;
    for (const FileAccount &row : portfolio.account().rows())
        rows.push_back(&row);
    std::map<const CellFiles *, std::string> names;
    for (const CellEntry &cell : portfolio.cells())
        names[cell.files] = cell.name;
    const auto cellOf = [names](Row r) {
        return names.count(r->cell) > 0 ? names.at(r->cell)
               : r->cell                ? repairUtf8(r->cell->name)
                                        : "";
    };

    Listed<Row> layer(
        "Files", std::move(rows), wkbNone, [](Row) { return Shape(); }, context, layers);
    layer.text("path", [](Row r) { return repairUtf8(r->file->path); });
    layer.text("kind", [](Row r) { return nameOf(r->kind); });
    layer.text("cell", cellOf);
    layer.number("edition", [](Row r) { return ifAtLeast(r->edition, 0); });
    layer.number("updateNumber", [](Row r) { return ifAtLeast(r->update, 0); });
    layer.text("outcome", [](Row r) { return nameOf(r->verdict.outcome); });
    layer.text("reason", [](Row r) { return sentenceOf(r->verdict.reason); });
}

void addSupportFilesLayer(const Portfolio &portfolio, const LayerContext &context,
                          LayerList &layers)
{
    using File = const SupportFile &;
    const Unpacker *unpacker = &portfolio.unpacker();
    Listed<SupportFile> layer(
        "SupportFiles", portfolio.supportFiles(), wkbNone, [](File) { return Shape(); }, context,
        layers);
    layer.text("name", [](File f) { return f.name; });
    layer.text("path", [](File f) { return repairUtf8(f.openablePath); });
    layer.text("content",
               [unpacker](File f) { return f.isText ? readSupportText(f, *unpacker) : ""; });
    layer.number("edition", [](File f)
                 { return ifAtLeast(f.file->listing ? f.file->listing->edition : -1, 0); });
    layer.text("issueDate",
               [](File f) { return f.file->listing ? f.file->listing->issueDate : ""; });
    layer.text("signature", [](File f) { return textOf(f.trust); });
}

void addChangesLayers(const Portfolio &portfolio, const LayerContext &context, LayerList &layers)
{
    std::map<std::pair<std::string, OGRwkbGeometryType>, std::vector<ChangeRow>> rows;
    const std::pair<std::string, OGRwkbGeometryType> mixed{"Changes", wkbUnknown};
    if (!context.options.shapefile)
        rows[mixed];
    for (const CellEntry &cell : portfolio.cells())
        for (const Change &change : cell.changes)
            rows[context.options.shapefile ? shapefileFor(change) : mixed].push_back(
                {&cell, &change});
    for (auto &[layer, own] : rows)
        addChangesLayer(layer.first, std::move(own), layer.second, context, layers);
}

void addValidationLayer(Portfolio &portfolio, const LayerContext &context, LayerList &layers)
{
    struct Item
    {
        const Finding *finding;
        const CellEntry *cell;
        const Remark *remark;
    };
    std::vector<Item> items;
    for (const Finding &finding : portfolio.findings().all())
        items.push_back({&finding, nullptr, nullptr});
    for (const CellEntry &cell : portfolio.cells())
        for (const Remark &remark : cell.remarks)
            items.push_back({&remark.finding, &cell, &remark});

    const auto geometry = [](Item i) -> Shape
    {
        const std::optional<Vertex> &place = i.finding->place;
        return place ? std::make_unique<OGRPoint>(place->longitude(), place->latitude()) : nullptr;
    };
    const auto hasRecord = [](Item i) { return i.finding->record.kind != Kind::None; };
    Listed<Item> layer("Validation", std::move(items), wkbPoint, geometry, context, layers);
    layer.text("checkId", [](Item i) { return i.finding->check->id; });
    layer.text("severity", [](Item i) { return nameOf(i.finding->check->severity); });
    layer.text("message",
               [=](Item i)
               {
                   return repairUtf8((hasRecord(i) ? describe(i.finding->record) + ": " : "") +
                                     i.finding->message);
               });
    layer.text("clause", [](Item i) { return i.finding->check->clause; });
    layer.text("cell", [](Item i) { return i.cell ? i.cell->name : ""; });
    layer.text("file", [](Item i) { return repairUtf8(fileNameOf(i.finding->file)); });
    layer.text("recordType",
               [=](Item i) { return hasRecord(i) ? nameOf(i.finding->record.kind) : ""; });
    layer.number(
        "recordId",
        [=](Item i)
        { return ifAtLeast(hasRecord(i) ? std::int64_t{i.finding->record.id} : -1, 0); },
        FieldKind::Integer64);
    layer.text("featureType", [](Item i) { return i.remark ? i.remark->type : ""; });
    layer.text("foid", [](Item i) { return i.remark ? i.remark->foid : ""; });
}

} // namespace s101
