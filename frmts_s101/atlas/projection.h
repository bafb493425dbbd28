#pragma once

#include "base/span.h"
#include "drawing/image.h"

#include "ogr_spatialref.h"

#include <memory>
#include <mutex>

namespace s101
{

/// From longitude and latitude to the units of a projected system, with x east and y north. Its
/// methods throw Error for what it cannot map. It may be used from several threads.
class Projection
{
  public:
    static constexpr const char *webMercator = "EPSG:3857";
    /// The side of the square of the web's tiles, in its metres, and the latitude of its edge.
    static constexpr double worldSize = 40075016.68557849, mercatorReach = 85.0511287798066;

    /// From anything that GDAL knows a system by. Throws Error unless that is a projected one.
    explicit Projection(const std::string &definition);

    const OGRSpatialReference &crs() const { return m_crs; }
    /// It takes longitudes past 180 as they come, and so has a copy of the world at either side.
    bool isWebMercator() const { return !m_forward; }

    Place project(Place degrees) const;
    /// Adds the course of some rhumb lines, with more points where they bend.
    void projectLine(Span<Place> degrees, std::vector<Place> &line) const;
    /// The box round a box of degrees.
    Bounds projectBox(const Bounds &degrees) const;
    Place unproject(Place place) const;

    /// The metres on the ground that a unit stands for at a place, along its parallel.
    double groundPerUnit(Place degrees) const;
    /// How far true north is turned clockwise from the y axis there, in degrees.
    double northAt(Place degrees) const;

  private:
    void transform(OGRCoordinateTransformation &way, Place *places, std::size_t count) const;

    OGRSpatialReference m_crs;
    /// Web Mercator has none, as its formula is many times quicker.
    std::unique_ptr<OGRCoordinateTransformation> m_forward, m_backward;
    mutable std::mutex m_mutex;
};

/// The system for cells with these extents, where the user names none: Web Mercator, unless they
/// lie near a pole or astride 180 degrees.
const char *defaultSystemFor(const std::vector<Bounds> &extents);

} // namespace s101
