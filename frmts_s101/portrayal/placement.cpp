#include "portrayal/placement.h"

#include "base/limits.h"
#include "base/plane.h"
#include "geometry/shapes.h"

#include <algorithm>
#include <cmath>

namespace s101
{
namespace
{

using Made = AugmentedGeometry::Form;
using Drawn = DrawingCommand::Kind;

Vertex toGrid(double longitude, double latitude)
{
    const auto round = [](double degrees, double most) {
        return static_cast<std::int32_t>(
            std::lround(std::clamp(degrees, -most, most) * gridFactor));
    };
    return {round(latitude, 90), round(longitude, 210)};
}

/// The metres in a degree of longitude and of latitude, on WGS 84.
std::pair<double, double> metresPerDegree(double latitude)
{
    constexpr double radius = 6378137, eccentricitySquared = 0.00669437999014;
    const double angle = std::clamp(latitude, -89.99, 89.99) * degree;
    const double w = std::sqrt(1 - eccentricitySquared * std::sin(angle) * std::sin(angle));
    return {degree * radius * std::cos(angle) / w,
            degree * radius * (1 - eccentricitySquared) / (w * w * w)};
}

/// Along a rhumb line, as bearings are on a chart.
Vertex moved(Vertex from, double east, double north)
{
    const double halfway = from.latitude() + north / metresPerDegree(from.latitude()).second / 2;
    const auto [perLongitude, perLatitude] = metresPerDegree(halfway);
    return toGrid(from.longitude() + east / perLongitude, from.latitude() + north / perLatitude);
}

/// The point so far along some curves: a fraction of their length, or else metres.
Vertex pointAlong(const Cell &cell, const std::vector<DirectedCurve> &curves, double amount,
                  bool inMetres)
{
    Vertex last = cell.verticesOf(*curves.front().first).front();
    const std::pair<double, double> metres = metresPerDegree(last.latitude());
    const auto walk = [&](double wanted)
    {
        double walked = 0;
        for (const auto &[curve, reversed] : curves)
        {
            const Span<Vertex> line = cell.verticesOf(*curve);
            for (std::size_t i = 1; i < line.size(); ++i)
            {
                const Vertex from = line[reversed ? line.size() - i : i - 1];
                last = line[reversed ? line.size() - i - 1 : i];
                const double dx = last.longitude() - from.longitude(),
                             dy = last.latitude() - from.latitude();
                const double length = std::sqrt(dx * dx * metres.first * metres.first +
                                                dy * dy * metres.second * metres.second);
                if (length > 0 && walked + length >= wanted)
                {
                    const double share = std::max(wanted - walked, 0.0) / length;
                    last = toGrid(from.longitude() + share * dx, from.latitude() + share * dy);
                    return wanted;
                }
                walked += length;
            }
        }
        return walked;
    };
    walk(inMetres ? amount : amount * walk(HUGE_VAL));
    return last;
}

double nominalScaleOf(const Chart &chart)
{
    constexpr int usual = 22000;
    int finest = 0;
    for (const Chart::Coverage &coverage : chart.coverages())
        if (const int scale = coverage.loadingScale();
            scale != 0 && (finest == 0 || scale < finest))
            finest = scale;
    return finest == 0 ? usual : finest;
}

} // namespace

Placer::Placer(const Chart &chart)
    : m_chart(chart), m_cell(chart.cell), m_metresPerMillimetre(nominalScaleOf(chart) / 1000)
{
}

void Placer::turnTo(const Record &feature)
{
    if (m_feature == &feature)
        return;
    m_feature = &feature;
    m_insidePoints.reset();
    m_masked.clear();
    std::vector<DirectedCurve> masked;
    for (const Link &mask : m_cell.masksOf(feature))
        if (const Record *line = m_cell.find(mask.target); line && isLinear(line->key.kind))
            addCurves(*line, false, masked);
    for (const auto &[curve, reversed] : masked)
        m_masked.insert(curve);
}

void Placer::addCurves(const Record &spatial, bool reversed, std::vector<DirectedCurve> &curves)
{
    if (!m_chart.outlines.of(spatial).sound)
        return;
    if (spatial.key.kind == Kind::Surface)
        for (const Link &ring : m_cell.linksOf(spatial))
            addCurves(*m_cell.find(ring.target), ring.reversed(), curves);
    if (!isLinear(spatial.key.kind))
        return;
    if ((m_steps += m_chart.outlines.of(spatial).vertices) > limits::drawnVertices)
        throw Error("its lines have more than the limit of " +
                    std::to_string(limits::drawnVertices) + " vertices");
    m_chart.outlines.forEachCurve(spatial, reversed,
                                  [&](const Record &curve, bool backwards)
                                  {
                                      if (m_masked.count(&curve) == 0)
                                          curves.emplace_back(&curve, backwards);
                                  });
}

bool Placer::findCurves(const DrawingState &state, std::vector<DirectedCurve> &curves)
{
    bool found = true;
    for (const auto &[key, reversed] : state.curves)
        if (const Record *spatial = key.kind == Kind::None ? nullptr : m_cell.find(key))
            addCurves(*spatial, reversed, curves);
        else
            found = false;
    if (state.curves.empty() && m_chart.outlines.of(*m_feature).sound)
        m_chart.outlines.forEachPart(*m_feature, [&](const Record &part, bool reversed)
                                     { addCurves(part, reversed, curves); });
    return found;
}

std::vector<Vertex> Placer::anchorsOf(const DrawingState &state,
                                      const std::vector<DirectedCurve> &curves)
{
    if (!curves.empty())
        return {
            pointAlong(m_cell, curves,
                       state.placement * (state.placementIsAbsolute ? m_metresPerMillimetre : 1),
                       state.placementIsAbsolute)};
    const Outline &outline = m_chart.outlines.of(*m_feature);
    std::vector<Vertex> points;
    if (!outline.sound || !state.curves.empty() || outline.primitive == CurvePrimitive)
        return points;
    if (outline.primitive == SurfacePrimitive)
    {
        if (m_insidePoints)
            return *m_insidePoints;
        m_chart.outlines.forEachPart(
            *m_feature,
            [&](const Record &surface, bool)
            {
                // Where GEOS finds no point in a broken polygon, its symbol must still show.
                const Box &box = m_chart.outlines.of(surface).box;
                const Vertex middle{box.min.y / 2 + box.max.y / 2, box.min.x / 2 + box.max.x / 2};
                points.push_back(placeOn(*shapeOf(m_chart.outlines, surface)).value_or(middle));
            });
        return *(m_insidePoints = std::move(points));
    }
    if ((m_steps += outline.vertices) > limits::drawnVertices)
        throw Error("its symbols have more than the limit of " +
                    std::to_string(limits::drawnVertices) + " points");
    m_chart.outlines.forEachPart(*m_feature,
                                 [&](const Record &part, bool)
                                 {
                                     for (const Position &position : m_cell.positionsOf(part))
                                         points.push_back(position.at);
                                 });
    return points;
}

void Placer::placeAugmented(Drawing &drawing, Vertex origin) const
{
    DrawingState &state = drawing.state;
    const AugmentedGeometry &made = state.augmented;
    // East and north of the origin, at a share of the way along it.
    const auto at = [&](double share) -> std::pair<double, double>
    {
        const double angle = (made.bearing + share * made.sweep) * degree;
        const double reach = made.length * (made.form == Made::Ray ? share : 1);
        return {made.x + reach * std::sin(angle), made.y + reach * std::cos(angle)};
    };
    if (drawing.kind == Drawn::Point || drawing.kind == Drawn::Text)
    {
        const auto [east, north] = at(!state.placementIsAbsolute ? state.placement
                                      : made.length == 0         ? 0
                                                                 : state.placement / made.length);
        drawing.vertices = {made.geographic ? moved(origin, east, north) : origin};
        state.offsetX += made.geographic ? 0 : std::round(east * 1000) / 1000;
        state.offsetY += made.geographic ? 0 : std::round(north * 1000) / 1000;
        return;
    }
    if (made.form == Made::Point)
        return;
    drawing.origin = origin;
    constexpr double degreesPerStep = 3;
    const int steps = 1 + static_cast<int>(std::min(std::abs(made.sweep), 360.0) / degreesPerStep);
    const double metres = made.geographic ? 1 : m_metresPerMillimetre;
    for (int step = 0; step <= steps; ++step)
    {
        const auto [east, north] = at(static_cast<double>(step) / steps);
        drawing.vertices.push_back(moved(origin, east * metres, north * metres));
    }
}

bool Placer::place(Drawing &drawing, std::size_t anchor)
{
    m_anchorCount = 0;
    turnTo(*drawing.feature);
    const DrawingState &state = drawing.state;
    const AugmentedGeometry &made = state.augmented;
    const bool atPoint = drawing.kind == Drawn::Point || drawing.kind == Drawn::Text;
    if (made.form == Made::Point && made.geographic)
    {
        if (atPoint)
            drawing.vertices = {toGrid(made.x, made.y)};
        return atPoint;
    }
    if (drawing.kind == Drawn::Area)
        return made.form == Made::None;

    const bool followsCurves = (drawing.kind == Drawn::Line && made.form == Made::None) ||
                               !state.curves.empty() ||
                               m_chart.outlines.of(*m_feature).primitive == CurvePrimitive;
    std::vector<DirectedCurve> curves;
    const bool found = !followsCurves || findCurves(state, curves);
    if (drawing.kind == Drawn::Line && made.form == Made::None)
        drawing.curves = std::move(curves);
    else if (std::vector<Vertex> anchors = anchorsOf(state, curves); made.form == Made::None)
    {
        drawing.vertices = std::move(anchors);
        drawing.floats =
            m_chart.outlines.of(*m_feature).primitive > PointSetPrimitive && state.curves.empty();
    }
    else if (anchor < (m_anchorCount = anchors.size()))
        placeAugmented(drawing, anchors[anchor]);
    return found;
}

} // namespace s101
