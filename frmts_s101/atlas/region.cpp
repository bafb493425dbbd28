#include "atlas/region.h"

#include <algorithm>

namespace s101
{
namespace
{

using Edges = std::vector<std::int64_t>;

/// The runs where `keeps(isInA, isInB)`.
template <class Keeps>
Edges combine(const Edges &a, const Edges &b, Keeps keeps)
{
    Edges edges;
    for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();)
    {
        const std::int64_t x = j == b.size() || (i < a.size() && a[i] < b[j]) ? a[i] : b[j];
        while (i < a.size() && a[i] == x)
            ++i;
        while (j < b.size() && b[j] == x)
            ++j;
        if (keeps(i % 2 == 1, j % 2 == 1) != (edges.size() % 2 == 1))
            edges.push_back(x);
    }
    return edges;
}

/// Calls `visit(upper, lower)` with the ends of each edge.
template <class Visit>
void forEachEdge(const Path &rings, Visit visit)
{
    rings.forEachLine(
        [&](const Place *points, std::size_t count)
        {
            for (std::size_t i = 0; i < count; ++i)
            {
                const Place a = points[i], b = points[(i + 1) % count];
                a.y < b.y ? visit(a, b) : visit(b, a);
            }
        });
}

std::int64_t clampedTo(double whole, std::int64_t low, std::int64_t high)
{
    return static_cast<std::int64_t>(
        std::clamp(whole, static_cast<double>(low), static_cast<double>(high)));
}

double xAt(Place upper, Place lower, double y)
{
    return upper.x + (lower.x - upper.x) * (y - upper.y) / (lower.y - upper.y);
}

} // namespace

Region::Region(const Frame &frame)
    : m_top(frame.top), m_rows(frame.empty() ? 0 : static_cast<std::size_t>(frame.height()),
                               {frame.left, frame.right})
{
}

Region Region::inside(const Path &rings, const Frame &frame)
{
    Bounds box;
    for (const Place point : rings.points)
        box.add(point);
    const Frame own = Frame::around(box) & frame;
    Region region;
    region.m_top = own.top;
    region.m_rows.resize(static_cast<std::size_t>(own.height()));
    const auto rowFrom = [&](double y)
    { return clampedTo(std::ceil(y - 0.5), own.top, own.bottom); };
    forEachEdge(rings,
                [&](Place upper, Place lower)
                {
                    for (std::int64_t y = rowFrom(upper.y), end = rowFrom(lower.y); y < end; ++y)
                    {
                        const double x = xAt(upper, lower, static_cast<double>(y) + 0.5);
                        region.ownRowAt(y).push_back(
                            clampedTo(std::ceil(x - 0.5), own.left, own.right));
                    }
                });
    for (Row &row : region.m_rows)
        std::sort(row.begin(), row.end());
    return region;
}

Region Region::touching(const Path &rings, const Frame &frame)
{
    constexpr double hair = 1e-6; // so an edge along the side of a pixel does not touch it
    Region region = inside(rings, frame);
    const auto addEdge = [&](Place upper, Place lower)
    {
        const std::int64_t end =
            clampedTo(std::ceil(lower.y - hair), region.m_top, region.bottom());
        for (std::int64_t y = clampedTo(std::floor(upper.y + hair), region.m_top, region.bottom());
             y < end; ++y)
        {
            const auto top = static_cast<double>(y);
            const double from = upper.y >= top ? upper.x : xAt(upper, lower, top),
                         to = lower.y <= top + 1 ? lower.x : xAt(upper, lower, top + 1);
            const Row run{clampedTo(std::floor(std::min(from, to) + hair), frame.left, frame.right),
                          clampedTo(std::ceil(std::max(from, to) - hair), frame.left, frame.right)};
            if (run[0] < run[1])
                region.ownRowAt(y) = combine(region.rowAt(y), run, std::logical_or());
        }
    };
    forEachEdge(rings, addEdge);
    return region;
}

const Region::Row &Region::rowAt(std::int64_t y) const
{
    static const Row none;
    return y >= m_top && y < bottom() ? m_rows[static_cast<std::size_t>(y - m_top)] : none;
}

void Region::add(const Region &other)
{
    if (other.m_rows.empty())
        return;
    if (m_rows.empty())
        m_top = other.m_top;
    if (other.m_top < m_top)
        m_rows.insert(m_rows.begin(), static_cast<std::size_t>(m_top - other.m_top), Row());
    m_top = std::min(m_top, other.m_top);
    m_rows.resize(static_cast<std::size_t>(std::max(bottom(), other.bottom()) - m_top));
    for (std::int64_t y = other.m_top; y < other.bottom(); ++y)
        ownRowAt(y) = combine(rowAt(y), other.rowAt(y), std::logical_or());
}

Region Region::without(const Region &other) const
{
    Region rest;
    rest.m_top = m_top;
    for (std::int64_t y = m_top; y < bottom(); ++y)
        rest.m_rows.push_back(combine(rowAt(y), other.rowAt(y), std::greater()));
    return rest;
}

Region Region::within(const Region &other) const
{
    return without(without(other));
}

Frame Region::frame() const
{
    Frame all;
    for (std::int64_t y = m_top; y < bottom(); ++y)
        if (const Row &row = rowAt(y); !row.empty() && row.front() < row.back())
            all = all.empty() ? Frame{row.front(), y, row.back(), y + 1}
                              : Frame{std::min(all.left, row.front()), all.top,
                                      std::max(all.right, row.back()), y + 1};
    return all;
}

std::int64_t Region::countIn(const Frame &frame) const
{
    std::int64_t count = 0;
    forEachRun(frame,
               [&](std::int64_t, std::int64_t left, std::int64_t right) { count += right - left; });
    return count;
}

} // namespace s101
