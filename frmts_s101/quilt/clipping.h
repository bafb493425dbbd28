#pragma once

#include "quilt/linework.h"

/// Takes an area from a shape where that is a plain matter. GEOS spends thousands of instructions
/// on each vertex of a coast, though only a few edges meet those of the area. All that rounding
/// could get wrong, and all that is or may be invalid, is left to GEOS.
namespace s101
{

/// What is left of a shape.
struct Clipped
{
    bool isWhole = false;
    std::unique_ptr<OGRGeometryCollection> rest; ///< unless it is whole; it may be empty
};

/// Of lines or of one polygon; none if it is no plain matter. The area is that of valid polygons
/// with clear rings, and takes the lines that run along its edge.
std::optional<Clipped> clip(const OGRGeometry &shape, const Linework &area);

} // namespace s101
