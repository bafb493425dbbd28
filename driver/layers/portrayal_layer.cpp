#include "layers/portrayal_layer.h"

#include "store/portrayal_rows.h"

namespace s101
{

using Own = DrawingColumn;

PortrayalLayer::PortrayalLayer(const LayerPlan &plan, const LayerContext &context)
    : FlatLayer(plan, context)
{
    const std::string &kind = plan.groups.front()->type;
    const std::size_t parts = plan.survey->longTextParts;
    addColumn(Own::FeatureType, {"featureType"});
    if (kind == "Instructions")
    {
        addColumn(Own::Instructions, {"instructions", FieldKind::Text, nullptr, parts});
        return;
    }
    addColumn(Own::Sequence, {"sequence", FieldKind::Integer});
    addColumn(Own::Plane, {"plane"});
    addColumn(Own::Priority, {"priority", FieldKind::Integer});
    addColumn(Own::ViewingGroups, {"viewingGroups", FieldKind::Json});
    addColumn(Own::DisplayMode, {"displayMode"});
    addColumn(Own::ScaleMinimum, {"scaleMinimum", FieldKind::Integer64});
    addColumn(Own::ScaleMaximum, {"scaleMaximum", FieldKind::Integer64});
    addColumn(Own::Dates, {"dates", FieldKind::Json});
    addColumn(Own::Symbol, {"symbol"});
    addColumn(Own::Colour, {"colour"});
    addColumn(Own::Rgb, {"rgb"});
    addColumn(Own::Transparency, {"transparency", FieldKind::Real});
    if (kind == "Line")
        addLineColumns();
    else if (kind != "Area")
        addPointColumns(kind == "Text", parts);
    addColumn(Own::Alert, {"alert"});
    addColumn(Own::Hover, {"hover", FieldKind::Boolean});
    addColumn(Own::Catalogue, {"catalogue"});
    // GDAL takes a field of this name for the style, so formats that have no styles keep it.
    addColumn(Own::Style, {"OGR_STYLE", FieldKind::Text, "OGR_STYLE", parts});
}

void PortrayalLayer::addLineColumns()
{
    addColumn(Own::Width, {"width", FieldKind::Real});
    addColumn(Own::Interval, {"interval", FieldKind::Real});
    addColumn(Own::Dashes, {"dashes", FieldKind::Json});
    addColumn(Own::Suppressed, {"suppressed", FieldKind::Boolean});
    addColumn(Own::Figure, {"figure"});
    for (const auto &[number, name] : {std::pair(Own::OriginX, "originX"),
                                       {Own::OriginY, "originY"},
                                       {Own::OffsetX, "offsetX"},
                                       {Own::OffsetY, "offsetY"},
                                       {Own::Bearing, "bearing"},
                                       {Own::Length, "length"},
                                       {Own::Sweep, "sweep"}})
        addColumn(number, {name, FieldKind::Real});
}

void PortrayalLayer::addPointColumns(bool isText, std::size_t textParts)
{
    addColumn(Own::Rotation, {"rotation", FieldKind::Real});
    addColumn(Own::RotationCrs, {"rotationCRS"});
    addColumn(Own::OffsetX, {"offsetX", FieldKind::Real});
    addColumn(Own::OffsetY, {"offsetY", FieldKind::Real});
    if (!isText)
        return addColumn(Own::ScaleFactor, {"scaleFactor", FieldKind::Real});
    addColumn(Own::Text, {"text", FieldKind::Text, nullptr, textParts});
    addColumn(Own::FontSize, {"fontSize", FieldKind::Real});
    addColumn(Own::FontSlant, {"fontSlant"});
    addColumn(Own::FontWeight, {"fontWeight"});
    addColumn(Own::AlignHorizontal, {"alignHorizontal"});
    addColumn(Own::AlignVertical, {"alignVertical"});
}

} // namespace s101
