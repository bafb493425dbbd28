#pragma once

#include "geometry/packed.h"

#include "ogr_geometry.h"

/// A figure is a feature's geometry, packed as packGeometry() does it, so that what a layer has can
/// be compared with what some records make.
namespace s101::writing
{

/// Brings the geometries of one layer to the grid. Z is never transformed.
class FigureMaker
{
  public:
    /// Without a system, coordinates are taken for degrees. Throws Error if there is no way from
    /// it to EPSG:4326.
    explicit FigureMaker(const OGRSpatialReference *system);

    /// Empty for a geometry that is. Points keep their Z if `withDepths`. Throws Error for what
    /// S-101 cannot hold.
    std::string make(const OGRGeometry &shape, bool withDepths);
    /// Whether the last one had a Z other than 0 that was not kept.
    bool lostHeights() const { return m_lostHeights; }
    /// Whether the system says that Z is anything but metres downwards.
    bool hasOtherAxis() const { return m_hasOtherAxis; }
    /// Whether the system's datum is taken for WGS 84, for want of anything better.
    bool guessesShift() const { return m_guessesShift; }

  private:
    void putPoints(const std::vector<const OGRGeometry *> &points, bool withDepths);
    void putLine(const OGRSimpleCurve &line, bool isRing);
    void toGrid();

    std::unique_ptr<OGRCoordinateTransformation> m_transformation;
    bool m_hasOtherAxis = false;
    bool m_guessesShift = false;
    bool m_lostHeights = false;
    std::vector<double> m_x, m_y;
    std::vector<Vertex> m_vertices;
    ByteWriter m_out;
};

/// A line, or a ring of a polygon.
struct Path
{
    std::vector<Vertex> vertices;
    std::uint8_t usage = 0; ///< Link::exterior or Link::interior; 0 for a line
};

/// Whether it is of lines or polygons.
bool hasPaths(std::string_view figure);
/// Throws Error if a path is too short to have a length or an area.
void checkPaths(std::string_view figure);
/// With no vertex twice in a row. Each exterior runs clockwise, and is followed by its holes, which
/// run the other way. It throws as checkPaths() does.
std::vector<Path> pathsOf(std::string_view figure);
/// The reverse of pathsOf().
std::string figureOf(const std::vector<Path> &paths);

/// Adds the vertices of a figure of one line, as they are; nothing for any other figure.
void appendLine(std::string_view figure, std::vector<Vertex> &out);
/// Adds the points of a figure. Their depths, if any, must be in the steps of that frame.
void appendPositions(std::string_view figure, std::uint32_t frame, const Vocabulary &frames,
                     std::vector<Position> &out);

/// Rounds depths to steps of 1 / `factor`, always to the shallower, and counts those that change.
std::size_t roundDepths(std::string &figure, double factor);

} // namespace s101::writing
