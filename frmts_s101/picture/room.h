#pragma once

#include "geometry/area_index.h"
#include "picture/scene.h"

#include <unordered_map>

/// Finding room on a chart for a box.
namespace s101
{

/// The boxes that are taken, each by an item.
class Taken
{
  public:
    /// Whether a box meets that of an item for which `counts(item)`. To touch is not enough.
    template <class Counts>
    bool meets(const Bounds &box, Counts counts) const
    {
        bool found = false;
        forEachBucket(box,
                      [&](std::uint64_t key)
                      {
                          if (const auto bucket = m_buckets.find(key); bucket != m_buckets.end())
                              for (const auto &[other, item] : bucket->second)
                                  found = found || (other.meets(box.grown(-0.25)) && counts(*item));
                      });
        return found;
    }

    bool meets(const Bounds &box) const
    {
        return meets(box, [](const Scene::Item &) { return true; });
    }

    void add(const Bounds &box, const Scene::Item &item)
    {
        forEachBucket(box, [&](std::uint64_t key) { m_buckets[key].emplace_back(box, &item); });
    }

  private:
    template <class Visit>
    static void forEachBucket(const Bounds &box, Visit visit)
    {
        constexpr double perPixel = 1.0 / 64;
        const Frame buckets = Frame::around({box.min * perPixel, box.max * perPixel});
        for (std::int64_t y = buckets.top; y < buckets.bottom; ++y)
            for (std::int64_t x = buckets.left; x < buckets.right; ++x)
                visit(static_cast<std::uint64_t>(y) << 32 ^ static_cast<std::uint32_t>(x));
    }

    std::unordered_map<std::uint64_t, std::vector<std::pair<Bounds, const Scene::Item *>>>
        m_buckets;
};

/// Some areas, such as those where a cell's ink is not cut off.
class Room
{
  public:
    explicit Room(const std::vector<Path> &areas) : m_index(m_points)
    {
        for (std::size_t area = 0; area < areas.size(); ++area)
            areas[area].forEachLine(
                [&](const Place *ring, std::size_t count) {
                    m_index.add(append(m_points, {ring, count}), static_cast<std::uint32_t>(area));
                });
        m_index.finish();
    }

    bool covers(Place place) const
    {
        bool covered = false;
        m_index.forEachAreaAt(place, [&](std::uint32_t, bool) { covered = true; });
        return covered;
    }

    /// With no areas, it holds any box.
    bool holds(const Bounds &box) const
    {
        const auto corners = box.corners();
        return m_points.empty() ||
               (std::all_of(corners.begin(), corners.end(), [&](Place at) { return covers(at); }) &&
                covers({box.centre().x, box.min.y}) && covers({box.centre().x, box.max.y}));
    }

  private:
    std::vector<Place> m_points;
    AreaIndex<Place> m_index;
};

/// The least step after which `fits(box)`, of those that move a box by no more than `most`.
template <class Fits>
std::optional<Place> leastStep(const Bounds &box, Place most, Fits fits)
{
    if (fits(box))
        return Place();
    constexpr int steps = 8;
    constexpr Place ways[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
    for (int step = 1; step <= steps; ++step)
        for (const Place way : ways)
            if (const Place by{way.x * std::ceil(most.x * step / steps),
                               way.y * std::ceil(most.y * step / steps)};
                fits(box.moved(by)))
                return by;
    return std::nullopt;
}

} // namespace s101
