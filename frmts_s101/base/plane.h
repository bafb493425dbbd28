#pragma once

#include "base/coordinates.h"
#include "base/span.h"

#include <array>
#include <cmath>

/// Points and boxes on a plane, in whatever units their user has.
namespace s101
{

constexpr double degree = 3.14159265358979323846 / 180;

/// A point, or a step from one to another.
struct Place
{
    double x = 0;
    double y = 0;

    Place operator+(Place other) const { return {x + other.x, y + other.y}; }
    Place operator-(Place other) const { return {x - other.x, y - other.y}; }
    Place operator*(double factor) const { return {x * factor, y * factor}; }
    bool operator==(Place other) const { return x == other.x && y == other.y; }
    double length() const { return std::sqrt(x * x + y * y); }

    /// About (0, 0), by degrees from the x axis towards the y axis.
    Place turned(double angle) const
    {
        const double sine = std::sin(angle * degree), cosine = std::cos(angle * degree);
        return {x * cosine - y * sine, x * sine + y * cosine};
    }
};

/// A vertex in units of the grid.
inline Place placeOf(Vertex vertex)
{
    return {static_cast<double>(vertex.x), static_cast<double>(vertex.y)};
}

inline Place placeOf(Place place)
{
    return place;
}

/// What lies within so many units of the grid, about two centimetres, may differ only by rounding.
constexpr std::int32_t gridTolerance = 2;

inline double distanceToEdge(Place place, Place from, Place to)
{
    const Place edge = to - from, step = place - from;
    const double square = edge.x * edge.x + edge.y * edge.y;
    const double along = square > 0 ? (edge.x * step.x + edge.y * step.y) / square : 0;
    return (step - edge * std::clamp(along, 0.0, 1.0)).length();
}

/// Twice the area between a line and `origin`; negative where it runs clockwise round that.
inline double sweepOf(Span<Vertex> line, Vertex origin)
{
    double sum = 0;
    for (std::size_t i = 1; i < line.size(); ++i)
    {
        const Place a = placeOf(line[i - 1]) - placeOf(origin),
                    b = placeOf(line[i]) - placeOf(origin);
        sum += a.x * b.y - a.y * b.x;
    }
    return sum;
}

/// A box in the same units as a Place; empty until something is added.
struct Bounds
{
    Place min{HUGE_VAL, HUGE_VAL};
    Place max{-HUGE_VAL, -HUGE_VAL};

    /// The box of an edge.
    static Bounds around(Place a, Place b)
    {
        return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
    }

    bool empty() const { return min.x > max.x; }
    Place size() const { return max - min; }
    Place centre() const { return (min + max) * 0.5; }
    Bounds grown(double by) const { return {min - Place{by, by}, max + Place{by, by}}; }
    Bounds moved(Place by) const { return {min + by, max + by}; }

    /// Grows to take it in.
    void add(Place place) { add(Bounds{place, place}); }
    void add(const Bounds &other)
    {
        min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
        max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
    }

    std::array<Place, 4> corners() const { return {{min, {max.x, min.y}, max, {min.x, max.y}}}; }

    /// The box round it once it is turned as a Place is.
    Bounds turned(double angle) const
    {
        if (angle == 0)
            return *this;
        Bounds all;
        for (const Place corner : corners())
            all.add(corner.turned(angle));
        return all;
    }

    /// To touch is enough.
    bool meets(const Bounds &other) const
    {
        return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y &&
               other.min.y <= max.y;
    }

    bool contains(const Bounds &other) const
    {
        return min.x <= other.min.x && other.max.x <= max.x && min.y <= other.min.y &&
               other.max.y <= max.y;
    }
};

} // namespace s101
