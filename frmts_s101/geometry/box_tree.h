#pragma once

#include "base/coordinates.h"

#include <vector>

namespace s101
{

/// Finds, among many boxes, those that meet another: a packed R-tree.
class BoxTree
{
  public:
    BoxTree() = default;
    /// Each is known by its place in the list. An empty one is never found.
    explicit BoxTree(const std::vector<Box> &boxes);

    /// Calls `visit(place)` for each box that meets or touches this one.
    template <class Visit>
    void search(const Box &reach, Visit &&visit) const
    {
        if (!m_levels.empty())
            search(m_levels.size() - 1, 0, reach, visit);
    }

    /// Calls `visit(one, other)` once for each two boxes that meet or touch.
    template <class Visit>
    void forEachPair(Visit &&visit) const
    {
        if (!m_levels.empty())
            join(m_levels.size() - 1, 0, 0, visit);
    }

  private:
    static constexpr std::size_t fanOut = 8;

    /// Where the group of nodes that starts at `first` ends.
    std::size_t endOf(std::size_t level, std::size_t first) const
    {
        return std::min(first + fanOut, m_levels[level].size());
    }

    template <class Visit>
    void search(std::size_t level, std::size_t first, const Box &reach, Visit &visit) const
    {
        for (std::size_t node = first, end = endOf(level, first); node < end; ++node)
            if (m_levels[level][node].meets(reach))
                level == 0 ? visit(m_places[node]) : search(level - 1, node * fanOut, reach, visit);
    }

    template <class Visit>
    void join(std::size_t level, std::size_t ones, std::size_t others, Visit &visit) const
    {
        const std::vector<Box> &boxes = m_levels[level];
        const std::size_t end = endOf(level, ones), otherEnd = endOf(level, others);
        for (std::size_t a = ones; a < end; ++a)
            for (std::size_t b = std::max(others, level == 0 ? a + 1 : a); b < otherEnd; ++b)
                if (boxes[a].meets(boxes[b]))
                    level == 0 ? visit(m_places[a], m_places[b])
                               : join(level - 1, a * fanOut, b * fanOut, visit);
    }

    std::vector<std::vector<Box>> m_levels; ///< from the leaves up
    std::vector<std::uint32_t> m_places;    ///< of the leaves
};

} // namespace s101
