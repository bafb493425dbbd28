#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

namespace s101
{

/// Units per degree: the coordinate factor that S-101 prescribes. A file with another factor is
/// brought to this grid as it is decoded, so that a base and its updates compare exactly.
constexpr double gridFactor = 1e7;

/// `units / gridFactor` to the last bit, in a fraction of a division's time. The first product is
/// exact, as `high` has 22 bits; the sum is then nearer to the quotient than any quotient by 5^7
/// comes to a point where rounding changes.
constexpr double toDegrees(std::int32_t units)
{
    constexpr double high = 0x1.ad7f28p-24, low = 0x1.abcaf485787a6p-48; // together 1 / gridFactor
    return units * high + units * low;
}

/// A place on the grid, in the order of the encoding.
struct Vertex
{
    std::int32_t y = 0;
    std::int32_t x = 0;

    /// In degrees.
    double longitude() const { return toDegrees(x); }
    double latitude() const { return toDegrees(y); }

    /// One number, for comparing and hashing.
    std::uint64_t packed() const
    {
        return std::uint64_t{static_cast<std::uint32_t>(y)} << 32 | static_cast<std::uint32_t>(x);
    }

    bool operator==(const Vertex &other) const { return x == other.x && y == other.y; }
    bool operator!=(const Vertex &other) const { return !(*this == other); }
};

/// A bounding box on the grid; empty until something is added.
struct Box
{
    Vertex min{std::numeric_limits<std::int32_t>::max(), std::numeric_limits<std::int32_t>::max()};
    Vertex max{std::numeric_limits<std::int32_t>::min(), std::numeric_limits<std::int32_t>::min()};

    bool empty() const { return min.x > max.x; }
    /// Grows to take it in.
    void add(Vertex vertex) { add(Box{vertex, vertex}); }

    void add(const Box &other)
    {
        min = {std::min(min.y, other.min.y), std::min(min.x, other.min.x)};
        max = {std::max(max.y, other.max.y), std::max(max.x, other.max.x)};
    }

    /// To touch is enough.
    bool meets(const Box &other) const
    {
        return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y &&
               other.min.y <= max.y;
    }

    /// It must be on the globe, and not empty.
    Box grown(std::int32_t by) const
    {
        return {{min.y - by, min.x - by}, {max.y + by, max.x + by}};
    }

    /// Whether it lies within 180 degrees of longitude and 90 of latitude. An empty box does.
    bool onGlobe() const
    {
        constexpr std::int32_t pole = 900000000;
        return min.y >= -pole && max.y <= pole && min.x >= -2 * pole && max.x <= 2 * pole;
    }
};

} // namespace s101
