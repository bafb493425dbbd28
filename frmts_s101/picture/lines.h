#pragma once

#include "base/span.h"
#include "drawing/image.h"

#include <optional>

/// Plane geometry for drawing lines and areas.
namespace s101
{

template <class Visit>
void forEachPoint(Span<Place> curve, bool reversed, Visit visit)
{
    for (std::size_t i = 0; i < curve.size(); ++i)
        visit(curve[reversed ? curve.size() - 1 - i : i]);
}

/// Adds those points of a line that keep it within `tolerance` (Douglas and Peucker).
void addSimplified(Span<Place> line, double tolerance, std::vector<Place> &out);

/// The shares of the way from `a` to `b` between which that lies in a box, if it meets it.
std::optional<std::pair<double, double>> partWithin(Place a, Place b, const Bounds &box);

/// Cuts closed rings to a box. Parts of the box's edge take the place of what is outside.
void cutRings(Path &rings, const Bounds &box);

/// A line moved to its right, as it is seen with y down. No two points in a row may be the same.
std::vector<Place> movedAside(Span<Place> line, double distance);

} // namespace s101
