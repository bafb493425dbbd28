#include "picture/thinning.h"

#include "geometry/area_index.h"

#include <unordered_map>

namespace s101
{
namespace
{

/// The boxes that are taken.
class Taken
{
  public:
    /// Boxes that only touch leave each other free.
    bool meets(const Bounds &box) const
    {
        bool found = false;
        forEachBucket(box,
                      [&](std::uint64_t key)
                      {
                          if (const auto bucket = m_buckets.find(key); bucket != m_buckets.end())
                              for (const Bounds &other : bucket->second)
                                  found = found || other.meets(box.grown(-0.25));
                      });
        return found;
    }

    void add(const Bounds &box)
    {
        forEachBucket(box, [&](std::uint64_t key) { m_buckets[key].push_back(box); });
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

    std::unordered_map<std::uint64_t, std::vector<Bounds>> m_buckets;
};

/// Where a cell's ink is not cut off.
class Room
{
  public:
    explicit Room(const std::vector<Path> &coverage) : m_index(m_points)
    {
        for (std::size_t area = 0; area < coverage.size(); ++area)
            coverage[area].forEachLine(
                [&](const Place *ring, std::size_t count) {
                    m_index.add(append(m_points, {ring, count}), static_cast<std::uint32_t>(area));
                });
        m_index.finish();
    }

    /// The least step by which a box gets inside, of those that move it by no more than its size.
    std::optional<Place> stepInto(const Bounds &box) const
    {
        if (holds(box))
            return Place();
        constexpr int steps = 8;
        constexpr Place ways[] = {{1, 0}, {-1, 0}, {0, 1},  {0, -1},
                                  {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
        for (int step = 1; step <= steps; ++step)
            for (const Place way : ways)
                if (const Place by{way.x * std::ceil(box.size().x * step / steps),
                                   way.y * std::ceil(box.size().y * step / steps)};
                    holds(box.moved(by)))
                    return by;
        return std::nullopt;
    }

  private:
    bool holds(const Bounds &box) const
    {
        const auto isCovered = [&](Place place)
        {
            bool covered = false;
            m_index.forEachAreaAt(place, [&](std::uint32_t, bool) { covered = true; });
            return covered;
        };
        const auto corners = box.corners();
        return m_points.empty() ||
               (std::all_of(corners.begin(), corners.end(), isCovered) &&
                isCovered({box.centre().x, box.min.y}) && isCovered({box.centre().x, box.max.y}));
    }

    std::vector<Place> m_points;
    AreaIndex<Place> m_index;
};

/// With a gap at either side, or two would read as one.
Bounds spaced(const Bounds &box, double gap)
{
    return {box.min - Place{gap, 0}, box.max + Place{gap, 0}};
}

class Thinner
{
  public:
    Thinner(const std::vector<Path> &coverage, bool drops, Layout &layout)
        : m_room(coverage), m_drops(drops), m_layout(layout),
          m_millimetre(layout.artwork->pixelsPerMillimetre())
    {
    }

    void placeSounding(const std::vector<Layout::Mark *> &digits)
    {
        Bounds box;
        for (const Layout::Mark *digit : digits)
            box.add(digit->bounds);
        if (box.empty())
            return;
        const Place step = m_room.stepInto(box).value_or(Place());
        const bool stays = !m_drops || !m_soundings.meets(spaced(box.moved(step), m_millimetre));
        for (Layout::Mark *digit : digits)
            stays ? digit->move(step) : void(digit->bounds = {});
        if (stays)
            m_soundings.add(box.moved(step));
    }

    void placeText(Layout::Mark &text)
    {
        const std::optional<Place> step = m_room.stepInto(text.bounds);
        text.move(step.value_or(Place()));
        if (!m_drops)
            return;
        if (step && !m_texts.meets(spaced(text.bounds, m_millimetre)))
            m_texts.add(text.bounds);
        else
            text.bounds = {};
    }

  private:
    Room m_room;
    bool m_drops;
    Layout &m_layout;
    double m_millimetre;
    Taken m_soundings, m_texts;
};

} // namespace

void thin(const Scene &scene, const std::vector<const Scene::Item *> &items,
          const std::vector<Path> &coverage, bool drops, Layout &layout)
{
    std::map<std::pair<double, std::uint32_t>, std::vector<Layout::Mark *>> soundings;
    std::vector<std::tuple<bool, std::pair<int, int>, std::size_t, double, std::size_t>> texts;
    for (std::size_t i = 0; i < items.size(); ++i)
    {
        const Scene::Item &item = *items[i];
        const Look &look = scene.looks[item.look];
        if (item.sounding != Scene::noSounding)
            soundings[{scene.depths[item.sounding], item.sounding}].push_back(&layout.marks[i]);
        else if (look.kind == DrawingCommand::Kind::Text)
        {
            const std::size_t rank = scene.conditions[item.conditions].textRank();
            texts.emplace_back(rank > 0, std::pair(-item.priority.first, -item.priority.second),
                               rank, -look.fontSize, i);
        }
    }
    std::sort(texts.begin(), texts.end());

    Thinner thinner(coverage, drops, layout);
    for (const auto &[depth, digits] : soundings)
        thinner.placeSounding(digits);
    for (const auto &text : texts)
        thinner.placeText(layout.marks[std::get<4>(text)]);
}

} // namespace s101
