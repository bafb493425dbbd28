#pragma once

#include "geometry/packed.h"

#include "ogr_geometry.h"

#include <memory>

/// The bridge to OGR's geometry, and through it to GEOS.
namespace s101
{

using Shape = std::unique_ptr<OGRGeometry>;

/// From a packed geometry. This is the one place where coordinates stop being integers. With
/// `multiPoint`, one point is a MultiPoint too. Throws Error if there is no memory for it.
Shape shapeOf(std::string_view packed, bool multiPoint = false);
/// One of the points, with its depth if it has one.
Shape shapeOf(const PackedPoints &points, std::size_t index);
/// A record's geometry, for those who keep no packed form.
Shape shapeOf(const Outlines &outlines, const Record &record);

/// As Form::Wkb.
void packShape(const OGRGeometry &shape, ByteWriter &out);
/// In degrees.
OGREnvelope envelopeOf(const Box &box);

/// The polygons within a geometry of any type.
std::vector<const OGRPolygon *> polygonsOf(const OGRGeometry *shape);
/// The union of the polygons of some shapes; null if there are none, or GEOS fails.
Shape unite(const std::vector<const OGRGeometry *> &shapes);
/// Whether a polygon is wider than the slivers that rounding to the grid leaves.
bool isSubstantial(const OGRPolygon &polygon);
/// A place on a geometry, within it if it is a polygon.
std::optional<Vertex> placeOn(const OGRGeometry &shape);

} // namespace s101
