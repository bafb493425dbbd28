#include "atlas/pick.h"

#include "atlas/mosaic.h"
#include "base/text.h"
#include "catalogue/well_known.h"
#include "chart/json.h"
#include "chart/light_description.h"
#include "geometry/area_index.h"
#include "platform/numbers.h"

namespace s101
{
namespace
{

double distanceFromOrigin(Place a, Place b)
{
    const Place step = b - a;
    const double squared = step.x * step.x + step.y * step.y;
    const double share = squared > 0 ? -(a.x * step.x + a.y * step.y) / squared : 0;
    return (a + step * std::clamp(share, 0.0, 1.0)).length();
}

/// Looks in one chart. Its places are pixels from the one that is picked.
class Picker
{
  public:
    Picker(const ProjectedAtlas &map, const Level &level, const Mosaic::Instance &instance,
           Place pixel, double tolerance)
        : m_map(map), m_level(level), m_known(map.atlas().known(instance.cell)),
          m_chart(map.atlas().chart(instance.cell)), m_cell(m_chart->cell), m_index(instance.cell),
          m_pixel(pixel - Place{static_cast<double>(instance.shift), 0}), m_tolerance(tolerance),
          m_nearCurves(m_cell.records.size())
    {
    }

    /// Without `isUnder`, the chart shows only near the pixel, so its areas do not count.
    void addTo(std::vector<Picked> &all, bool isUnder)
    {
        for (const Record &feature : m_cell.records)
        {
            const Outline &outline = m_chart->outlines.of(feature);
            if (feature.key.kind != Kind::Feature || !outline.sound)
                continue;
            if (outline.primitive == PointPrimitive || outline.primitive == PointSetPrimitive)
                addPoints(feature, all);
            else if (const Approach approach = approachOf(feature);
                     outline.primitive == CurvePrimitive && approach.distance <= m_tolerance)
                all.push_back(describeFeature(feature, {1, approach.distance}));
            else if (outline.primitive == SurfacePrimitive && isUnder &&
                     (approach.surrounds || (approach.distance <= m_tolerance && isTiny(outline))))
                all.push_back(describeFeature(feature, {2, sizeOf(outline)}));
        }
    }

  private:
    /// Of some curves: how near they come, and whether they cross the ray to the right oddly often.
    struct Approach
    {
        double distance = HUGE_VAL;
        bool surrounds = false;
    };

    Place relative(Place place) const { return m_level.toPixels(place) - m_pixel; }
    Place relative(Vertex vertex) const
    {
        return relative(m_map.projection().project(m_known.degreesOf(vertex)));
    }

    double sizeOf(const Outline &outline) const
    {
        return (relative(outline.box.max) - relative(outline.box.min)).length();
    }

    bool isTiny(const Outline &outline) const { return sizeOf(outline) < 4 * m_tolerance; }

    const Approach &approachOfCurve(const Record &curve)
    {
        std::optional<Approach> &approach = m_nearCurves[m_cell.placeOf(curve)];
        if (approach)
            return *approach;
        std::vector<Place> degrees, line;
        for (const Vertex vertex : m_cell.verticesOf(curve))
            degrees.push_back(m_known.degreesOf(vertex));
        m_map.projection().projectLine(degrees, line);
        Approach found;
        for (std::size_t i = 1; i < line.size(); ++i)
        {
            const Place a = relative(line[i - 1]), b = relative(line[i]);
            found.distance = std::min(found.distance, distanceFromOrigin(a, b));
            found.surrounds ^= (a.y > 0) != (b.y > 0) && (turn(a, b, {}) > 0) == (b.y > 0);
        }
        return approach.emplace(found);
    }

    Approach approachOf(const Record &feature)
    {
        Approach all;

        const auto addCurve = [&](const Record &curve, bool)
        {
            const Approach &own = approachOfCurve(curve);
            all = {std::min(all.distance, own.distance), all.surrounds != own.surrounds};
        };
        m_chart->outlines.forEachCurveOf(feature, addCurve);
        return all;
    }

    void addPoints(const Record &feature, std::vector<Picked> &all) const
    {
        const auto addPart = [&](const Record &part, bool)
        {
            for (const Position &position : m_cell.positionsOf(part))
            {
                const double distance = relative(position.at).length();
                if (distance > m_tolerance)
                    continue;
                Picked &picked = all.emplace_back(describeFeature(feature, {0, distance}));
                if (position.frame == 0)
                    continue;
                std::string depth;
                appendDouble(depth, m_cell.depthOf(position), false);
                picked.lines.insert(picked.lines.begin(), {0, "Depth", depth + " m"});
            }
        };
        m_chart->outlines.forEachPart(feature, addPart);
    }

    std::string nameOfType(const Record &object) const
    {
        const TypeDefinition *type = m_chart->dictionary.type(object);
        return type && !type->name.empty() ? type->name : std::string(m_cell.name(object.type));
    }

    static std::string wordsFor(const Attribute &attribute, const AttributeDefinition *definition)
    {
        const ValueType type = definition ? definition->type : ValueType::Text;
        const Value value = parseValue(attribute.value, type);
        if (attribute.value.empty())
            return "unknown";
        if (value.known() && type == ValueType::Enumeration)
            return labelOf(*definition, value.integer);
        if (value.known() && type == ValueType::Boolean)
            return value.integer != 0 ? "yes" : "no";
        const std::string unit = value.known() && definition ? definition->unit : "";
        return std::string(attribute.value) + (unit.empty() ? "" : " " + unit);
    }

    void addLines(Span<Attribute> siblings, int depth, std::vector<Picked::Line> &lines) const
    {
        for (const Attribute *at = siblings.begin(); at != siblings.end(); at = at->nextSibling())
        {
            const AttributeDefinition *definition = m_chart->dictionary.attribute(at->name);
            lines.push_back({depth,
                             definition && !definition->name.empty()
                                 ? definition->name
                                 : std::string(m_cell.name(at->name)),
                             at->descendants > 0 ? "" : wordsFor(*at, definition)});
            addLines(at->children(), depth + 1, lines);
        }
    }

    Picked describeFeature(const Record &feature, std::pair<int, double> order) const
    {
        Picked picked{m_index, nameOfType(feature), {}, order};
        const Span<Attribute> attributes = m_cell.attributesOf(feature);
        if (wellKnown::isAmong(wellKnown::lights, m_cell.name(feature.type)))
            picked.lines.push_back({0, "Light", describeLight(attributes, m_chart->dictionary)});
        addLines(attributes, 0, picked.lines);
        if (const Origin *origin = m_cell.originOf(feature))
        {
            if (m_cell.isUnconverted(feature) && !origin->objects.empty())
                picked.type += " (" + std::string(origin->objects.front().first) + ")";
            for (const auto &[name, value] : origin->unconverted)
                picked.lines.push_back({0, std::string(name), std::string(value)});
        }
        for (const Association &association : m_cell.associationsOf(feature))
            if (const Record *note = m_cell.find(association.target);
                note && note->key.kind == Kind::Information)
            {
                picked.lines.push_back({0, nameOfType(*note), ""});
                addLines(m_cell.attributesOf(*note), 1, picked.lines);
            }
        return picked;
    }

    const ProjectedAtlas &m_map;
    const Level &m_level;
    const Atlas::Known &m_known;
    std::unique_ptr<Chart> m_chart;
    const Cell &m_cell;
    std::size_t m_index;
    Place m_pixel;
    double m_tolerance;
    std::vector<std::optional<Approach>> m_nearCurves; ///< by place
};

} // namespace

std::vector<Picked> pick(const ProjectedAtlas &map, const Level &level, Place pixel,
                         double tolerance, Findings &findings)
{
    const Frame spot = Frame::around(Bounds{pixel, pixel + Place{1e-3, 1e-3}});
    const Mosaic mosaic(map, level, Frame::around(Bounds{pixel, pixel}.grown(tolerance)), 0);
    for (const std::size_t cell : mosaic.consulted)
        findings.mergeSummaries(map.atlas().known(cell).findings);
    std::vector<Picked> all;
    for (const Mosaic::Instance &overlay : mosaic.overlays)
        Picker(map, level, overlay, pixel, tolerance).addTo(all, true);
    for (const Mosaic::Piece &piece : mosaic.pieces)
        if (!piece.isSpeck)
            Picker(map, level, piece, pixel, tolerance).addTo(all, piece.region.meets(spot));
    std::stable_sort(all.begin(), all.end(),
                     [](const Picked &a, const Picked &b) { return a.order < b.order; });
    return all;
}

} // namespace s101
