#pragma once

#include "atlas/atlas.h"
#include "atlas/projection.h"
#include "base/cache.h"

namespace s101
{

/// A size of pixels. The pixel (0, 0) has its upper left corner at the projection's origin, so the
/// web's tiles are whole frames.
struct Level
{
    double pixelSize = 0; ///< in units of the projection
    double dpi = 96;

    double pixelsPerMillimetre() const { return dpi / 25.4; }
    Place toPixels(Place place) const { return {place.x / pixelSize, -place.y / pixelSize}; }
    Place toUnits(Place pixel) const { return {pixel.x * pixelSize, -pixel.y * pixelSize}; }

    Bounds toPixels(const Bounds &box) const
    {
        return box.empty() ? box : Bounds::around(toPixels(box.min), toPixels(box.max));
    }

    Path toPixels(Path path) const
    {
        for (Place &point : path.points)
            point = toPixels(point);
        return path;
    }

    /// The denominator, where a unit stands for so many metres.
    int scaleAt(double groundPerUnit) const
    {
        const double scale = pixelSize * groundPerUnit * 1000 * pixelsPerMillimetre();
        return static_cast<int>(std::lround(std::clamp(scale, 1.0, 2e9)));
    }
};

/// An atlas in one projection. It may be used from several threads.
class ProjectedAtlas
{
  public:
    /// Where a cell lies.
    struct Site
    {
        Bounds box; ///< empty if it cannot be shown
        /// At its middle. A cell has one scale at each level, or its parts would not match.
        double groundPerUnit = 1;
    };

    /// The rings of each of a cell's Known::areas.
    struct Coverage
    {
        std::vector<Path> areas;
        std::size_t footprint() const;
    };

    /// An empty `system` picks the default. Throws Error as Atlas and Projection do.
    ProjectedAtlas(const std::string &path, const PortfolioOptions &options,
                   const std::string &system);

    const Atlas &atlas() const { return m_atlas; }
    const Projection &projection() const { return m_projection; }
    /// Those of the atlas, and the cells that the projection cannot show.
    const Findings &findings() const { return m_findings; }
    /// One for each cell.
    const std::vector<Site> &sites() const { return m_sites; }
    /// Round all of them; empty if there is nothing to draw.
    const Bounds &extent() const { return m_extent; }
    /// Decodes the cell if need be.
    std::shared_ptr<const Coverage> coverageOf(std::size_t cell) const;

    /// With the pixel size of that level of the web's tiles.
    Level levelOfZoom(int zoom, double dpi) const;
    /// That which is exactly 1:`scale` in the middle of the extent.
    Level levelOfScale(int scale, double dpi) const;
    /// The first zoom that shows a cell at a scale that it states, or larger.
    int zoomFor(std::size_t cell, int statedScale, double dpi) const;
    /// That of the most detailed cell.
    int finestZoom(double dpi) const;

  private:
    Site place(const Atlas::Entry &cell);

    Atlas m_atlas;
    Projection m_projection;
    double m_metresPerUnit;
    Findings m_findings;
    std::vector<Site> m_sites;
    Bounds m_extent;
    Cache<std::size_t, Coverage> m_coverages;
};

} // namespace s101
