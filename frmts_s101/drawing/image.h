#pragma once

#include "base/plane.h"

#include <vector>

/// Pixels, and the shapes that are drawn on them. Here x runs to the right and y down, and the
/// pixel (0, 0) reaches from the place (0, 0) to (1, 1).
namespace s101
{

/// A rectangle of whole pixels. `right` and `bottom` lie just outside it.
struct Frame
{
    std::int64_t left = 0, top = 0, right = 0, bottom = 0;

    /// The least that holds a box. It is cut off far past the edge of any picture.
    static Frame around(const Bounds &box)
    {
        const auto whole = [](double value)
        { return static_cast<std::int64_t>(std::clamp(value, -1e15, 1e15)); };
        return box.empty() ? Frame()
                           : Frame{whole(std::floor(box.min.x)), whole(std::floor(box.min.y)),
                                   whole(std::ceil(box.max.x)), whole(std::ceil(box.max.y))};
    }

    std::int64_t width() const { return right - left; }
    std::int64_t height() const { return bottom - top; }
    bool empty() const { return right <= left || bottom <= top; }
    Frame grown(std::int64_t by) const { return {left - by, top - by, right + by, bottom + by}; }

    Frame moved(std::int64_t x, std::int64_t y) const
    {
        return {left + x, top + y, right + x, bottom + y};
    }

    /// What two have in common.
    Frame operator&(const Frame &other) const
    {
        const Frame both{std::max(left, other.left), std::max(top, other.top),
                         std::min(right, other.right), std::min(bottom, other.bottom)};
        return both.empty() ? Frame() : both;
    }

    Bounds bounds() const
    {
        return {{static_cast<double>(left), static_cast<double>(top)},
                {static_cast<double>(right), static_cast<double>(bottom)}};
    }
};

/// 0xRRGGBB, and an opacity from 0 to 1.
struct Colour
{
    std::uint32_t rgb = 0;
    double opacity = 1;
};

/// Pixels as 0xAARRGGBB, with the colours multiplied by the opacity. They start clear.
struct Image
{
    Frame frame;
    std::vector<std::uint32_t> pixels;

    Image() = default;
    explicit Image(const Frame &within)
        : frame(within), pixels(static_cast<std::size_t>(frame.width() * frame.height()))
    {
    }

    /// The pixel must lie within the frame.
    std::uint32_t *at(std::int64_t x, std::int64_t y) { return pixels.data() + indexOf(x, y); }
    const std::uint32_t *at(std::int64_t x, std::int64_t y) const
    {
        return pixels.data() + indexOf(x, y);
    }

    std::size_t footprint() const { return pixels.size() * sizeof(std::uint32_t); }

  private:
    std::int64_t indexOf(std::int64_t x, std::int64_t y) const
    {
        return (y - frame.top) * frame.width() + x - frame.left;
    }
};

/// Some lines, or the rings of an area.
struct Path
{
    std::vector<Place> points;
    std::vector<std::size_t> ends; ///< of each line, in `points`

    void clear()
    {
        points.clear();
        ends.clear();
    }

    /// Makes a line of the points added since the last one, if there are two.
    void finishLine()
    {
        const std::size_t start = ends.empty() ? 0 : ends.back();
        if (points.size() > start + 1)
            ends.push_back(points.size());
        else
            points.resize(start);
    }

    /// Calls `visit(first, count)` for each line.
    template <class Visit>
    void forEachLine(Visit &&visit) const
    {
        for (std::size_t i = 0, start = 0; i < ends.size(); start = ends[i++])
            visit(points.data() + start, ends[i] - start);
    }
};

} // namespace s101
