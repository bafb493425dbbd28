#include "store/portrayal_rows.h"

#include "base/checks.h"
#include "base/text_parts.h"
#include "geometry/packed.h"
#include "portrayal/drawing.h"
#include "portrayal/portrayal.h"

namespace s101
{
namespace
{

using Drawn = DrawingCommand::Kind;
using Column = DrawingColumn;

/// An older edition's own catalogue would have drawn these. For S-57, the conversion tells.
void reportUndrawn(const Cell &cell, Findings &findings)
{
    for (const Record &record :
         cell.isConverted && !cell.header.id.isS57 ? cell.records : Span<Record>())
        if (record.key.kind == Kind::Feature && record.links.count > 0 &&
            cell.isUnconverted(record))
            findings.report(checks::portrayalUnconverted, cell.path, record.key,
                            "it is not drawn, because " +
                                std::string(cell.originOf(record)->reason));
}

class DrawingPacker
{
  public:
    DrawingPacker(const Chart &chart, const PortrayalCatalogue &catalogue, bool measures,
                  BlockWriter &writer)
        : m_chart(chart), m_catalogue(catalogue), m_measures(measures), m_writer(writer)
    {
    }

    void add(const RuleOutput::Emitted &emitted, Survey &survey)
    {
        FlatValues values(m_values);
        values.text(Column::FeatureType, m_chart.cell.name(emitted.feature->type));
        values.text(Column::Instructions, emitted.instructions);
        measure(emitted.instructions, survey);
        StoredRow row{emitted.feature->key};
        row.parts[StoredRow::Attributes] = m_values.view();
        m_writer.add(row);
    }

    void add(const Drawing &drawing, std::size_t sequence, Survey &survey)
    {
        FlatValues values(m_values);
        values.text(Column::FeatureType, m_chart.cell.name(drawing.feature->type));
        values.integer(Column::Sequence, static_cast<std::int64_t>(sequence));
        putVisibility(drawing, values);
        putStyle(drawing, values, survey);
        if (drawing.kind == Drawn::Line)
            putLine(drawing, values);
        else if (drawing.kind != Drawn::Area)
            putPoint(drawing, values);

        StoredRow row{drawing.feature->key};
        row.box = putGeometry(drawing);
        using Attachment = StoredRow::Attachment;
        row.attachment = drawing.origin   ? Attachment::Figure
                         : drawing.floats ? Attachment::Floating
                                          : Attachment::Own;
        survey.severalPoints |= drawing.kind > Drawn::Line && drawing.vertices.size() > 1;
        row.parts[StoredRow::Geometry] = m_geometry.view();
        row.parts[StoredRow::Attributes] = m_values.view();
        m_writer.add(row);
    }

  private:
    void measure(std::string_view text, Survey &survey) const
    {
        if (m_measures)
            survey.longTextParts = std::max(survey.longTextParts, partsFor(text));
    }

    void putVisibility(const Drawing &drawing, FlatValues &values)
    {
        const DrawingState &state = drawing.state;
        values.text(Column::Plane, state.plane);
        values.integer(Column::Priority, state.priority);
        m_json.reset().open('[');
        for (const std::string_view group : state.viewingGroups)
            m_json.string(group);
        values.text(Column::ViewingGroups, m_json.close(']').text());
        if (drawing.mode)
            values.text(Column::DisplayMode, m_catalogue.modes[*drawing.mode]);
        if (state.scaleMinimum)
            values.integer(Column::ScaleMinimum, *state.scaleMinimum);
        if (state.scaleMaximum)
            values.integer(Column::ScaleMaximum, *state.scaleMaximum);
        m_json.reset().open('[');
        for (const auto &[begin, end] : state.dates)
        {
            m_json.open('{');
            for (const auto &[key, date] : {std::pair("begin", begin), {"end", end}})
                if (!date.empty())
                    m_json.key(key).string(date);
            m_json.close('}');
        }
        if (!state.dates.empty())
            values.text(Column::Dates, m_json.close(']').text());
        values.text(Column::Alert, state.alert);
        values.integer(Column::Hover, state.hover ? 1 : 0);
    }

    void putStyle(const Drawing &drawing, FlatValues &values, Survey &survey) const
    {
        const auto colour = m_catalogue.colours.find(drawing.pen.colour);
        const std::string_view rgb =
            colour == m_catalogue.colours.end() ? std::string_view() : colour->second;
        values.text(drawing.kind == Drawn::Text ? Column::Text : Column::Symbol, drawing.symbol);
        values.text(Column::Colour, drawing.pen.colour);
        values.text(Column::Rgb, rgb);
        values.real(Column::Transparency, drawing.pen.transparency);
        values.text(Column::Catalogue, m_catalogue.version);
        const std::string style = styleOf(drawing, rgb);
        values.text(Column::Style, style);
        measure(style, survey);
    }

    void putLine(const Drawing &drawing, FlatValues &values)
    {
        const Pen &pen = drawing.pen;
        values.real(Column::Width, pen.width);
        if (pen.interval > 0)
        {
            values.real(Column::Interval, pen.interval);
            m_json.reset().open('[');
            for (const auto &[start, length] : pen.dashes)
                m_json.open('[').real(start).real(length).close(']');
            values.text(Column::Dashes, m_json.close(']').text());
        }
        values.integer(Column::Suppressed, drawing.suppressed ? 1 : 0);
        const AugmentedGeometry &made = drawing.state.augmented;
        if (!drawing.origin || made.geographic)
            return;
        const bool isArc = made.form == AugmentedGeometry::Form::Arc;
        values.text(Column::Figure, isArc ? "arc" : "ray");
        values.real(Column::OriginX, drawing.origin->longitude());
        values.real(Column::OriginY, drawing.origin->latitude());
        values.real(Column::OffsetX, made.x);
        values.real(Column::OffsetY, made.y);
        values.real(Column::Bearing, made.bearing);
        values.real(Column::Length, made.length);
        if (isArc)
            values.real(Column::Sweep, made.sweep);
    }

    static void putPoint(const Drawing &drawing, FlatValues &values)
    {
        const DrawingState &state = drawing.state;
        const bool isText = drawing.kind == Drawn::Text;
        values.real(Column::Rotation, state.rotation);
        values.text(Column::RotationCrs,
                    state.rotationIsGeographic ? "GeographicCRS" : "PortrayalCRS");
        values.real(Column::OffsetX, state.offsetX);
        values.real(Column::OffsetY, state.offsetY + (isText ? state.textOffset : 0));
        if (!isText)
            return values.real(Column::ScaleFactor, state.scaleFactor);
        values.real(Column::FontSize, state.fontSize);
        values.text(Column::FontSlant, state.fontSlant);
        values.text(Column::FontWeight, state.fontWeight);
        values.text(Column::AlignHorizontal, state.alignHorizontal);
        values.text(Column::AlignVertical, state.alignVertical);
    }

    Box putGeometry(const Drawing &drawing)
    {
        m_geometry.clear();
        const Outline &outline = m_chart.outlines.of(*drawing.feature);
        if (drawing.kind == Drawn::Area && outline.sound && outline.primitive == SurfacePrimitive &&
            drawing.state.augmented.form == AugmentedGeometry::Form::None)
        {
            packGeometry(m_chart.outlines, *drawing.feature, m_geometry);
            return outline.box;
        }
        Box box;
        for (const auto &[curve, reversed] : drawing.curves)
            box.add(m_chart.outlines.of(*curve).box);
        for (const Vertex vertex : drawing.vertices)
            box.add(vertex);
        if (!drawing.curves.empty())
            packCurves(m_chart.cell, drawing.curves, m_geometry);
        else if (!drawing.vertices.empty())
            (drawing.kind == Drawn::Line ? packLine : packPoints)(drawing.vertices, m_geometry);
        return box;
    }

    const Chart &m_chart;
    const PortrayalCatalogue &m_catalogue;
    bool m_measures;
    BlockWriter &m_writer;
    ByteWriter m_values, m_geometry;
    JsonWriter m_json;
};

} // namespace

void packPortrayal(const Chart &chart, const PortrayalCatalogue &catalogue,
                   const PackOptions &options, BlockWriter &writer, Groups &groups,
                   Findings &findings)
{
    const RuleOutput output = portray(chart, catalogue, options.portrayalSeconds, findings);
    reportUndrawn(chart.cell, findings);
    const std::vector<Drawing> drawings = makeDrawings(output, catalogue, chart, findings);

    DrawingPacker packer(chart, catalogue, options.shapefile, writer);
    Groups own;
    for (std::size_t kind = 0; kind < std::size(drawingGroups); ++kind)
    {
        Group &group = own[drawingGroup(kind)];
        for (std::size_t i = 0; i < drawings.size(); ++i)
            if (static_cast<std::size_t>(drawings[i].kind) == kind)
                packer.add(drawings[i], i + 1, group.survey);
        if (kind + 1 == std::size(drawingGroups))
            for (const RuleOutput::Emitted &emitted : output.emitted)
                packer.add(emitted, group.survey);
        group.blocks = writer.finish(nullptr);
    }
    groups.merge(own);
}

} // namespace s101
