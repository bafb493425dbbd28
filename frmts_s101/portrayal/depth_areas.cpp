#include "portrayal/depth_areas.h"

#include "base/limits.h"
#include "catalogue/well_known.h"

namespace s101
{

DepthAreas::DepthAreas(const Chart &chart) : m_chart(chart), m_index(chart.cell.vertices)
{
    const Cell &cell = chart.cell;
    std::size_t vertices = 0;
    for (const Record &area : cell.records)
    {
        const Outline &outline = chart.outlines.of(area);
        if (area.key.kind != Kind::Feature || !outline.sound ||
            outline.primitive != SurfacePrimitive ||
            (cell.name(area.type) != wellKnown::depthArea &&
             cell.name(area.type) != wellKnown::dredgedArea))
            continue;
        const Value least = parseValue(cell.valueOf(area, wellKnown::leastDepth), ValueType::Real);
        if (!least.known() || (vertices += outline.vertices) > limits::drawnVertices)
            continue;
        const auto number = static_cast<std::uint32_t>(m_depths.size());
        chart.outlines.forEachCurveOf(area, [&](const Record &curve, bool)
                                      { m_index.add(curve.vertices, number); });
        m_depths.push_back(least.real);
    }
    m_index.finish();
}

std::optional<double> DepthAreas::deepestAround(const Record &feature) const
{
    constexpr std::size_t mostPoints = 64;
    const Cell &cell = m_chart.cell;
    const Outline &outline = m_chart.outlines.of(feature);
    std::optional<double> deepest;
    std::size_t count = 0;
    const auto tryAt = [&](Vertex vertex)
    {
        if (count++ % (1 + outline.vertices / mostPoints) == 0)
            m_index.forEachAreaAt(
                placeOf(vertex), [&](std::uint32_t area, bool)
                { deepest = std::max(deepest.value_or(-HUGE_VAL), m_depths[area]); });
    };
    if (outline.sound && outline.primitive == PointPrimitive)
        tryAt(m_chart.outlines.positionAt(feature, 0).at);
    else if (outline.sound)
        m_chart.outlines.forEachCurveOf(feature,
                                        [&](const Record &curve, bool)
                                        {
                                            for (const Vertex vertex : cell.verticesOf(curve))
                                                tryAt(vertex);
                                        });
    return deepest;
}

} // namespace s101
