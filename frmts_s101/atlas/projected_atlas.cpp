#include "atlas/projected_atlas.h"

#include "base/checks.h"
#include "base/limits.h"

namespace s101
{
namespace
{

std::string systemFor(const Atlas &atlas, const std::string &wanted)
{
    std::vector<Bounds> extents;
    for (const Atlas::Entry &cell : atlas.cells())
        if (!cell.extent.empty())
            extents.push_back(cell.extent);
    return wanted.empty() ? defaultSystemFor(extents) : wanted;
}

} // namespace

std::size_t ProjectedAtlas::Coverage::footprint() const
{
    std::size_t size = 0;
    for (const Path &area : areas)
        size += sizeof area + footprintOfAll(area.points, area.ends);
    return size;
}

ProjectedAtlas::ProjectedAtlas(const std::string &path, const PortfolioOptions &options,
                               const std::string &system)
    : m_atlas(path, options), m_projection(systemFor(m_atlas, system)),
      m_metresPerUnit(m_projection.crs().GetLinearUnits()), m_findings(m_atlas.findings()),
      m_coverages(16 * limits::mebibyte)
{
    for (const Atlas::Entry &cell : m_atlas.cells())
        m_extent.add(m_sites.emplace_back(cell.extent.empty() ? Site() : place(cell)).box);
    constexpr double edge = Projection::worldSize / 2;
    if (m_projection.isWebMercator() && m_extent.max.x > edge)
        m_extent = {{-edge, m_extent.min.y}, {edge, m_extent.max.y}};
}

ProjectedAtlas::Site ProjectedAtlas::place(const Atlas::Entry &cell)
{
    const auto report = [&](const std::string &message)
    { m_findings.report(checks::pictureProjection, cell.expected.path, message); };
    Bounds extent = cell.extent;
    if (constexpr double reach = Projection::mercatorReach;
        m_projection.isWebMercator() && std::max(-extent.min.y, extent.max.y) > reach)
    {
        report("what it has beyond 85 degrees of latitude is not drawn, as Mercator ends there");
        if (extent.min.y >= reach || extent.max.y <= -reach)
            return {};
        extent.min.y = std::max(extent.min.y, -reach);
        extent.max.y = std::min(extent.max.y, reach);
    }
    try
    {
        return {m_projection.projectBox(extent), m_projection.groundPerUnit(extent.centre())};
    }
    catch (const Error &error)
    {
        report(std::string("it is not drawn, because ") + error.what());
        return {};
    }
}

std::shared_ptr<const ProjectedAtlas::Coverage> ProjectedAtlas::coverageOf(std::size_t cell) const
{
    const auto project = [&]
    {
        Coverage coverage;
        for (const Atlas::Known::Area &area : m_atlas.known(cell).areas)
        {
            Path &rings = coverage.areas.emplace_back();
            area.rings.forEachLine(
                [&](const Place *points, std::size_t count)
                {
                    m_projection.projectLine({points, count}, rings.points);
                    rings.finishLine();
                });
        }
        return coverage;
    };
    return m_coverages.get(cell, project);
}

Level ProjectedAtlas::levelOfZoom(int zoom, double dpi) const
{
    constexpr int tileSize = 256;
    return {std::ldexp(Projection::worldSize / tileSize, -zoom) / m_metresPerUnit, dpi};
}

Level ProjectedAtlas::levelOfScale(int scale, double dpi) const
{
    const double ground = m_projection.groundPerUnit(m_projection.unproject(m_extent.centre()));
    return {scale / (1000 * Level{0, dpi}.pixelsPerMillimetre() * ground), dpi};
}

int ProjectedAtlas::zoomFor(std::size_t cell, int statedScale, double dpi) const
{
    constexpr int usualScale = 22000;
    int zoom = 0;
    while (zoom < limits::deepestZoom &&
           levelOfZoom(zoom, dpi).scaleAt(m_sites[cell].groundPerUnit) >
               (statedScale != 0 ? statedScale : usualScale))
        ++zoom;
    return zoom;
}

int ProjectedAtlas::finestZoom(double dpi) const
{
    int zoom = 0;
    for (std::size_t cell = 0; cell < m_sites.size(); ++cell)
        if (!m_sites[cell].box.empty())
            zoom = std::max(zoom, zoomFor(cell, m_atlas.cells()[cell].expected.statedScale, dpi));
    return zoom;
}

} // namespace s101
