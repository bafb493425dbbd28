#include "layers/report_layers.h"

#include "base/text.h"
#include "layers/listed.h"

namespace s101
{
namespace
{

struct ChangeRow
{
    const std::string *cell;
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
    layer.text("cell", [](ChangeRow row) { return *row.cell; });
    layer.number("updateNumber",
                 [](ChangeRow row) { return ifAtLeast(row.change->updateNumber, 0); });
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
    if (context.options.changesSince.empty())
        return;
    layer.text("foidBefore", [](ChangeRow row) { return row.change->foidBefore; });
    layer.text("cellChange", [](ChangeRow row) { return row.change->cellChange; });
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

void addChangesLayers(const Portfolio &portfolio, const LayerContext &context, LayerList &layers)
{
    std::map<std::pair<std::string, OGRwkbGeometryType>, std::vector<ChangeRow>> rows;
    const std::pair<std::string, OGRwkbGeometryType> mixed{"Changes", wkbUnknown};
    if (!context.options.shapefile)
        rows[mixed];
    const auto addRowsOf = [&](const auto &cells)
    {
        for (const auto &cell : cells)
            for (const Change &change : cell.changes)
                rows[context.options.shapefile ? shapefileFor(change) : mixed].push_back(
                    {&cell.name, &change});
    };
    addRowsOf(portfolio.cells());
    addRowsOf(portfolio.goneCells());
    for (auto &[layer, own] : rows)
        addChangesLayer(layer.first, std::move(own), layer.second, context, layers);
}

} // namespace s101
