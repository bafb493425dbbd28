#include "picture/lines.h"

#include <algorithm>

namespace s101
{
namespace
{

double dot(Place a, Place b)
{
    return a.x * b.x + a.y * b.y;
}

/// Keeps the side of a line across one axis on which `beyond` is not positive.
template <class Beyond>
void cutRingsAt(Path &rings, Beyond beyond)
{
    Path kept;
    rings.forEachLine(
        [&](const Place *points, std::size_t count)
        {
            for (std::size_t i = 0; i < count; ++i)
            {
                const Place a = points[i], b = points[(i + 1) % count];
                if (beyond(a) <= 0)
                    kept.points.push_back(a);
                if ((beyond(a) <= 0) != (beyond(b) <= 0))
                    kept.points.push_back(a + (b - a) * (beyond(a) / (beyond(a) - beyond(b))));
            }
            kept.finishLine();
        });
    rings = std::move(kept);
}

} // namespace

void addSimplified(Span<Place> line, double tolerance, std::vector<Place> &out)
{
    // In pieces, as some shapes would otherwise take a time that grows with the square.
    constexpr std::size_t longestPiece = 512;
    std::vector<std::size_t> pending;
    out.push_back(line.front());
    for (std::size_t first = 0; first + 1 < line.size();)
    {
        if (pending.empty())
            pending.push_back(std::min(first + longestPiece, line.size() - 1));
        const std::size_t last = pending.back();
        const Place step = line[last] - line[first];
        const double perSquare = dot(step, step) > 0 ? 1 / dot(step, step) : 0;
        std::size_t farthest = first;
        double most = tolerance * tolerance;
        for (std::size_t i = first + 1; i < last; ++i)
        {
            const Place from = line[i] - line[first];
            const Place off = from - step * std::clamp(dot(from, step) * perSquare, 0.0, 1.0);
            if (dot(off, off) > most)
                most = dot(off, off), farthest = i;
        }
        if (farthest != first)
            pending.push_back(farthest);
        else
        {
            out.push_back(line[first = last]);
            pending.pop_back();
        }
    }
}

std::optional<std::pair<double, double>> partWithin(Place a, Place b, const Bounds &box)
{
    const Bounds own = Bounds::around(a, b);
    if (!box.meets(own))
        return std::nullopt;
    double from = 0, to = 1;
    for (const auto axis : {&Place::x, &Place::y})
        if (own.min.*axis < box.min.*axis || own.max.*axis > box.max.*axis)
        {
            const double step = b.*axis - a.*axis, low = (box.min.*axis - a.*axis) / step,
                         high = (box.max.*axis - a.*axis) / step;
            from = std::max(from, std::min(low, high));
            to = std::min(to, std::max(low, high));
        }
    return from <= to ? std::optional(std::pair(from, to)) : std::nullopt;
}

void cutRings(Path &rings, const Bounds &box)
{
    cutRingsAt(rings, [&](Place at) { return box.min.x - at.x; });
    cutRingsAt(rings, [&](Place at) { return at.x - box.max.x; });
    cutRingsAt(rings, [&](Place at) { return box.min.y - at.y; });
    cutRingsAt(rings, [&](Place at) { return at.y - box.max.y; });
}

std::vector<Place> movedAside(Span<Place> line, double distance)
{
    const auto rightOf = [&](std::size_t from)
    {
        const Place step = line[from + 1] - line[from];
        return Place{-step.y, step.x} * (1 / step.length());
    };
    std::vector<Place> moved;
    for (std::size_t i = 0; line.size() > 1 && i < line.size(); ++i)
    {
        const Place before = rightOf(i == 0 ? 0 : i - 1),
                    after = rightOf(std::min(i, line.size() - 2));
        // A sharp corner is mitred no further than twice the distance.
        moved.push_back(line[i] +
                        (before + after) * (distance / std::max(1 + dot(before, after), 0.5)));
    }
    return moved;
}

} // namespace s101
