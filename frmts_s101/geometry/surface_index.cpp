#include "geometry/surface_index.h"

namespace s101
{
namespace
{

enum class Side
{
    Elsewhere,
    West, ///< a ray to the east crosses the edge
    On,
};

Side sideOf(Vertex point, Vertex south, Vertex north)
{
    if (point.y < south.y || point.y > north.y || point.x > std::max(south.x, north.x))
        return Side::Elsewhere;
    // An edge leaves out its northern end, so that a ray through a vertex counts it once.
    const Side west = point.y < north.y ? Side::West : Side::Elsewhere;
    if (point.x < std::min(south.x, north.x))
        return west;
    // On the globe, each product is below 2^63; their difference need not be.
    const auto from = [](std::int64_t start, std::int64_t end) { return end - start; };
    const std::int64_t ofEdge = from(south.x, north.x) * from(south.y, point.y);
    const std::int64_t ofPoint = from(south.x, point.x) * from(south.y, north.y);
    return ofPoint == ofEdge ? Side::On : ofPoint < ofEdge ? west : Side::Elsewhere;
}

} // namespace

SurfaceIndex::SurfaceIndex(const Outlines &outlines, const std::vector<const Record *> &surfaces)
{
    const Cell &cell = outlines.cell();
    std::vector<Edge> edges;
    for (std::uint32_t surface = 0; surface < surfaces.size(); ++surface)
    {
        m_box.add(outlines.of(*surfaces[surface]).box);
        const auto addEdges = [&](const Record &curve, bool)
        {
            const Span<Vertex> line = cell.verticesOf(curve);
            for (std::size_t i = 1; i < line.size(); ++i)
                edges.push_back(line[i - 1].y < line[i].y ? Edge{line[i - 1], line[i], surface}
                                                          : Edge{line[i], line[i - 1], surface});
        };
        for (const Link &ring : cell.linksOf(*surfaces[surface]))
            outlines.forEachCurve(*cell.find(ring.target), false, addEdges);
    }
    if (!edges.empty())
        sortIntoBands(edges);
}

void SurfaceIndex::sortIntoBands(const std::vector<Edge> &edges)
{
    // With bands as high as the mean edge, an edge lies in three at most, on average.
    std::int64_t heights = std::int64_t{m_box.max.y} - m_box.min.y;
    for (const Edge &edge : edges)
        heights += std::int64_t{edge.north.y} - edge.south.y;
    while (heights >> m_bandBits > static_cast<std::int64_t>(edges.size()))
        ++m_bandBits;

    m_bands.resize(bandOf(m_box.max.y) + 1);
    for (const Edge &edge : edges)
        for (std::size_t band = bandOf(edge.south.y); band <= bandOf(edge.north.y); ++band)
            m_bands[band].push_back(edge);
}

void SurfaceIndex::find(Vertex point, std::vector<std::uint32_t> &found) const
{
    found.clear();
    if (m_bands.empty() || point.y < m_box.min.y || point.y > m_box.max.y)
        return;
    const std::vector<Edge> &band = m_bands[bandOf(point.y)];
    for (auto edge = band.begin(); edge != band.end();)
    {
        const std::uint32_t surface = edge->surface;
        bool inside = false, on = false;
        for (; edge != band.end() && edge->surface == surface; ++edge)
        {
            const Side side = sideOf(point, edge->south, edge->north);
            inside ^= side == Side::West;
            on |= side == Side::On;
        }
        if (inside || on)
            found.push_back(surface);
    }
}

std::size_t SurfaceIndex::worstSearch() const
{
    std::size_t most = 0;
    for (const std::vector<Edge> &band : m_bands)
        most = std::max(most, band.size());
    return most;
}

} // namespace s101
