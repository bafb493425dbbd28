#include "picture/scene.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "catalogue/well_known.h"
#include "portrayal/drawing.h"
#include "portrayal/portrayal.h"

namespace s101
{
namespace
{

using Drawn = DrawingCommand::Kind;

/// Whether an S-57 class is about the data or the rules of a waterway, and nothing that is there.
bool isAbstract(const Origin &origin)
{
    constexpr std::string_view ofInland[] = {"lg_sdm", "lg_vsp", "tisdge",
                                             "wtware", "wtwaxs", "wtwprf"};
    const std::string_view acronym = origin.objects.empty() ? "" : origin.objects.front().first;
    return wellKnown::isAmong(ofInland, acronym) || startsWith(upper(acronym), "M_");
}

/// The rules are not told of an S-57 object that has no type in S-101. It may be a danger, so it
/// gets the mark for an unknown object.
void markUnconverted(const Chart &chart, const PortrayalCatalogue &catalogue, RuleOutput &output)
{
    if (!catalogue.hasSymbol("QUESMRK1"))
        return;
    for (const Record &record : chart.cell.records)
    {
        if (record.key.kind != Kind::Feature || !chart.cell.isUnconverted(record) ||
            isAbstract(*chart.cell.originOf(record)))
            continue;
        std::string instructions = "DrawingPriority:15;";
        if (catalogue.leastModes.count("21010") > 0)
            instructions += "ViewingGroup:21010;";
        for (const auto &[name, value] : chart.cell.originOf(record)->unconverted)
            if (name == "SCAMIN" && allDigits(value) && value.size() < 10)
                instructions += "ScaleMinimum:" + std::string(value) + ";";
        output.emitted.push_back({&record, instructions + "PointInstruction:QUESMRK1"});
    }
}

Look lookOf(const Drawing &drawing)
{
    Look look{drawing.kind, drawing.symbol, drawing.pen, drawing.hasOwnPen};
    if (drawing.kind != Drawn::Text)
        return look;
    const DrawingState &state = drawing.state;
    look.fontSize = state.fontSize;
    look.italic = state.fontSlant == "Italics";
    look.weight = state.fontWeight == "Bold" ? 700 : state.fontWeight == "Light" ? 300 : 400;
    const auto share = [](std::string_view word) {
        return word == "Center" ? 0.5 : word == "End" || word == "Bottom" ? 1 : 0;
    };
    look.alignment = {share(state.alignHorizontal), share(state.alignVertical)};
    return look;
}

/// The index of a value in `all`, to which it is added if it is new.
template <class Value>
std::uint32_t intern(Value value, std::map<Value, std::uint32_t> &index, std::vector<Value> &all)
{
    const auto [entry, isNew] =
        index.try_emplace(std::move(value), static_cast<std::uint32_t>(all.size()));
    if (isNew)
        all.push_back(entry->first);
    return entry->second;
}

class SceneMaker
{
  public:
    SceneMaker(const Chart &chart, const Atlas::Known &known, const Projection &projection,
               Scene &scene)
        : m_chart(chart), m_cell(chart.cell), m_known(known), m_projection(projection),
          m_scene(scene), m_curves(m_cell.records.size())
    {
        for (const Chart::Coverage &coverage : chart.coverages())
        {
            const Range<Stretch> rings = addRings(*coverage.feature);
            for (const Stretch &stretch : rings.in(scene.stretches))
                scene.curves[stretch.curve].isExact = true;
        }
    }

    void add(const Drawing &drawing)
    {
        const DrawingState &state = drawing.state;
        Scene::Item item{intern(lookOf(drawing), m_looks, m_scene.looks),
                         intern(Conditions(state), m_conditions, m_scene.conditions),
                         {drawing.planeOrder, state.priority}};
        if (drawing.kind == Drawn::Point || drawing.kind == Drawn::Text)
            return addAtPoints(drawing, item);
        if (drawing.kind == Drawn::Area && state.augmented.form == AugmentedGeometry::Form::None)
        {
            item.stretches = addRings(*drawing.feature);
            item.isLand = m_cell.name(drawing.feature->type) == wellKnown::landArea;
        }
        else if (!drawing.origin)
        {
            item.stretches = addLines(drawing.curves);
            item.isSuppressible = drawing.suppressible;
        }
        else if (state.augmented.geographic)
        {
            const Stretch whole{addCurve(drawing.vertices), false, true};
            item.stretches = append(m_scene.stretches, {&whole, 1});
            m_scene.curves.back().isRay = state.augmented.form == AugmentedGeometry::Form::Ray;
        }
        else
        {
            anchor(item, *drawing.origin, true);
            item.figure = m_scene.figures.size();
            m_scene.figures.push_back(state.augmented);
        }
        if (item.figure || item.stretches.count > 0)
            m_scene.items.push_back(item);
    }

  private:
    void anchor(Scene::Item &item, Vertex at, bool turnsWithNorth) const
    {
        const Place degrees = m_known.degreesOf(at);
        item.anchor = m_projection.project(degrees);
        item.angle += turnsWithNorth ? m_projection.northAt(degrees) : 0;
    }

    void addAtPoints(const Drawing &drawing, Scene::Item item)
    {
        const DrawingState &state = drawing.state;
        const bool isText = drawing.kind == Drawn::Text;
        item.offset = {state.offsetX, -state.offsetY - (isText ? state.textOffset : 0)};
        item.scale = state.scaleFactor;
        if (!isText && wellKnown::isAmong(wellKnown::hazards, m_cell.name(drawing.feature->type)))
        {
            const auto valueOf = [&](std::string_view name)
            { return parseValue(m_cell.valueOf(*drawing.feature, name), ValueType::Real); };
            const Value sounded = valueOf(wellKnown::valueOfSounding),
                        assumed = valueOf(wellKnown::defaultClearanceDepth);
            item.hasSoundedDepth = sounded.known();
            item.dangerDepth = sounded.known() ? sounded.real : assumed.known() ? assumed.real : 0;
        }
        if (const Box &box = m_chart.outlines.of(*drawing.feature).box; drawing.floats)
            item.featureSize = (m_known.degreesOf(box.max) - m_known.degreesOf(box.min)).length();
        for (const Vertex vertex : drawing.vertices)
        {
            item.angle = state.rotation;
            anchor(item, vertex, state.rotationIsGeographic);
            item.sounding = isText ? Scene::noSounding : soundingAt(*drawing.feature, vertex);
            m_scene.items.push_back(item);
        }
    }

    std::uint32_t soundingAt(const Record &feature, Vertex vertex)
    {
        if (m_cell.name(feature.type) != wellKnown::sounding || !m_chart.outlines.of(feature).sound)
            return Scene::noSounding;
        const auto [entry, isNew] = m_soundings.try_emplace(&feature);
        auto &numbers = entry->second;
        const auto addPart = [&](const Record &part, bool)
        {
            for (const Position &position : m_cell.positionsOf(part))
            {
                const double depth = position.frame != 0 ? m_cell.depthOf(position) : 0;
                const auto [number, isFirst] =
                    numbers.emplace(std::pair(position.at.x, position.at.y), m_scene.depths.size());
                if (isFirst)
                    m_scene.depths.push_back(depth);
                m_scene.depths[number->second] = std::min(m_scene.depths[number->second], depth);
            }
        };
        if (isNew)
            m_chart.outlines.forEachPart(feature, addPart);
        const auto found = numbers.find({vertex.x, vertex.y});
        return found == numbers.end() ? Scene::noSounding : found->second;
    }

    std::uint32_t addCurve(Span<Vertex> vertices)
    {
        m_degrees.clear();
        for (const Vertex vertex : vertices)
            m_degrees.push_back(m_known.degreesOf(vertex));
        const std::size_t start = m_scene.points.size();
        m_projection.projectLine(m_degrees, m_scene.points);
        m_scene.curves.push_back({Range<Place>::since(start, m_scene.points)});
        checkSize();
        return static_cast<std::uint32_t>(m_scene.curves.size() - 1);
    }

    void checkSize() const
    {
        if (m_scene.points.size() + m_scene.stretches.size() > limits::drawnVertices)
            throw Error("its lines have more than the limit of " +
                        std::to_string(limits::drawnVertices) + " vertices");
    }

    void addStretch(const Record &curve, bool reversed)
    {
        std::optional<std::uint32_t> &index = m_curves[m_cell.placeOf(curve)];
        const std::uint32_t known =
            index ? *index : index.emplace(addCurve(m_cell.verticesOf(curve)));
        m_scene.stretches.push_back({known, reversed});
    }

    Range<Stretch> addLines(const std::vector<DirectedCurve> &curves)
    {
        const auto endOf = [&](const DirectedCurve &curve, bool first)
        {
            const Span<Vertex> line = m_cell.verticesOf(*curve.first);
            return first == curve.second ? line.back() : line.front();
        };
        const std::size_t start = m_scene.stretches.size();
        for (std::size_t i = 0; i < curves.size(); ++i)
        {
            addStretch(*curves[i].first, curves[i].second);
            m_scene.stretches.back().isLast =
                i + 1 == curves.size() || endOf(curves[i], false) != endOf(curves[i + 1], true);
        }
        return Range<Stretch>::since(start, m_scene.stretches);
    }

    Range<Stretch> addRings(const Record &feature)
    {
        const Outlines &outlines = m_chart.outlines;
        const std::size_t start = m_scene.stretches.size();
        const auto addSurface = [&](const Record &surface, bool)
        {
            for (const Link &ring : m_cell.linksOf(surface))
            {
                outlines.forEachCurve(*m_cell.find(ring.target), ring.reversed(),
                                      [&](const Record &curve, bool reversed)
                                      { addStretch(curve, reversed); });
                m_scene.stretches.back().isLast = true;
            }
        };
        if (outlines.of(feature).sound && outlines.of(feature).primitive == SurfacePrimitive)
            outlines.forEachPart(feature, addSurface);
        checkSize();
        return Range<Stretch>::since(start, m_scene.stretches);
    }

    const Chart &m_chart;
    const Cell &m_cell;
    const Atlas::Known &m_known;
    const Projection &m_projection;
    Scene &m_scene;
    std::vector<std::optional<std::uint32_t>> m_curves; ///< by place
    std::map<Look, std::uint32_t> m_looks;
    std::map<Conditions, std::uint32_t> m_conditions;
    std::map<const Record *, std::map<std::pair<int, int>, std::uint32_t>> m_soundings;
    std::vector<Place> m_degrees;
};

} // namespace

bool Look::operator<(const Look &other) const
{
    const auto tied = [](const Look &look)
    {
        const Pen &pen = look.pen;
        return std::tie(look.kind, look.name, pen.colour, pen.width, pen.transparency, pen.interval,
                        pen.dashes, look.hasOwnPen, look.fontSize, look.italic, look.weight,
                        look.alignment.x, look.alignment.y);
    };
    return tied(*this) < tied(other);
}

Scene::Scene(const ProjectedAtlas &map, std::size_t cell, const PortrayalCatalogues &catalogues)
{
    const Atlas &atlas = map.atlas();
    const std::unique_ptr<Chart> chart = atlas.chart(cell);
    catalogue = chooseCatalogue(catalogues, chart->cell, findings);
    const PortrayalCatalogue &rules = *catalogues[catalogue];
    try
    {
        RuleOutput output = portray(*chart, rules, atlas.options().portrayalSeconds, findings);
        markUnconverted(*chart, rules, output);
        SceneMaker maker(*chart, atlas.known(cell), map.projection(), *this);
        for (const Drawing &drawing : makeDrawings(output, rules, *chart, findings))
            maker.add(drawing);
        std::stable_sort(items.begin(), items.end(),
                         [&](const Item &a, const Item &b)
                         {
                             return std::tuple(a.priority, looks[a.look].kind, b.dangerDepth) <
                                    std::tuple(b.priority, looks[b.look].kind, a.dangerDepth);
                         });
        CPLDebug("S101", "Portrayed %s", atlas.cells()[cell].files->name.c_str());
    }
    catch (const Error &error)
    {
        items.clear();
        fault = error.what();
        findings.report(checks::portrayalFailed, chart->cell.path,
                        "it is drawn as an area with no data, because " + fault);
    }
}

std::size_t Scene::footprint() const
{
    std::size_t size =
        footprintOfAll(items, looks, conditions, stretches, curves, points, figures, depths);
    for (const Look &look : looks)
        size += look.name.size();
    return size;
}

} // namespace s101
