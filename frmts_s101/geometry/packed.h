#pragma once

#include "base/bytes.h"
#include "geometry/outlines.h"

/// A geometry that stands by itself, in as few bytes as the chart takes for it: a Form, and then
/// counts and vertices nested as in well-known binary.
namespace s101
{

/// The first byte of a packed geometry.
enum class Form : std::uint8_t
{
    Point,
    MultiPoint,
    PointZ, ///< each vertex is followed by its depth
    MultiPointZ,
    LineString,
    MultiLineString,
    Polygon,
    MultiPolygon,
    Wkb, ///< for what has been cut, and so has left the grid
};

/// A sound feature as a point, points, lines or polygons; a spatial record as its nearest simple
/// type.
void packGeometry(const Outlines &outlines, const Record &record, ByteWriter &out);
/// Curves, each with whether it is reversed, as lines that are joined where they meet.
void packCurves(const Cell &cell, Span<std::pair<const Record *, bool>> curves, ByteWriter &out);
/// With no depths.
void packPoints(Span<Vertex> points, ByteWriter &out);
/// As a MultiLineString.
void packLine(Span<Vertex> line, ByteWriter &out);
/// Of one ring.
void packPolygon(Span<Vertex> ring, ByteWriter &out);

/// A view of a packed geometry as points. Any other has none.
class PackedPoints
{
  public:
    /// The bytes must outlive it.
    explicit PackedPoints(std::string_view packed)
        : m_form(packed.empty() ? Form::Wkb : static_cast<Form>(packed.front())),
          m_points(m_form <= Form::MultiPointZ ? packed.substr(1) : std::string_view())
    {
    }

    bool hasDepth() const { return m_form == Form::PointZ || m_form == Form::MultiPointZ; }
    /// Whether it is a multipoint, be it of one point.
    bool isSet() const { return m_form == Form::MultiPoint || m_form == Form::MultiPointZ; }
    std::size_t size() const { return m_points.size() / stride(); }
    /// One point as it is packed, for copying it.
    std::string_view bytesOf(std::size_t i) const
    {
        return m_points.substr(i * stride(), stride());
    }
    /// The index must be less than size().
    Vertex at(std::size_t i) const { return elementOf<Vertex>(m_points, hasDepth() ? 2 * i : i); }
    /// Not a number for a point that has none, though others do.
    double depth(std::size_t i) const { return elementOf<double>(m_points, 2 * i + 1); }

  private:
    std::size_t stride() const { return sizeof(Vertex) + (hasDepth() ? sizeof(double) : 0); }

    Form m_form;
    std::string_view m_points;
};

} // namespace s101
