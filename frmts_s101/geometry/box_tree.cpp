#include "geometry/box_tree.h"

namespace s101
{
namespace
{

struct Leaf
{
    Vertex centre;
    std::uint32_t place;
};

/// Halves the leaves across their longer side, again and again. Each cut lies at a power of two,
/// and so between two nodes of the tree.
void sortLeaves(Leaf *first, Leaf *last, std::size_t groupSize)
{
    const auto count = static_cast<std::size_t>(last - first);
    if (count <= groupSize)
        return;
    Box all;
    std::for_each(first, last, [&](const Leaf &leaf) { all.add(leaf.centre); });
    const auto axis = std::int64_t{all.max.x} - all.min.x > std::int64_t{all.max.y} - all.min.y
                          ? &Vertex::x
                          : &Vertex::y;
    std::size_t half = groupSize;
    while (2 * half < count)
        half *= 2;
    std::nth_element(
        first, first + half, last,
        [axis](const Leaf &a, const Leaf &b)
        { return std::pair(a.centre.*axis, a.place) < std::pair(b.centre.*axis, b.place); });
    sortLeaves(first, first + half, groupSize);
    sortLeaves(first + half, last, groupSize);
}

} // namespace

BoxTree::BoxTree(const std::vector<Box> &boxes)
{
    std::vector<Leaf> leaves;
    leaves.reserve(boxes.size());
    for (std::uint32_t place = 0; place < boxes.size(); ++place)
        if (const Box &box = boxes[place]; !box.empty())
            leaves.push_back(
                {{box.min.y / 2 + box.max.y / 2, box.min.x / 2 + box.max.x / 2}, place});
    sortLeaves(leaves.data(), leaves.data() + leaves.size(), fanOut);

    m_levels.emplace_back();
    for (const Leaf &leaf : leaves)
    {
        m_places.push_back(leaf.place);
        m_levels.back().push_back(boxes[leaf.place]);
    }
    while (m_levels.back().size() > fanOut)
    {
        std::vector<Box> above((m_levels.back().size() + fanOut - 1) / fanOut);
        for (std::size_t node = 0; node < m_levels.back().size(); ++node)
            above[node / fanOut].add(m_levels.back()[node]);
        m_levels.push_back(std::move(above));
    }
}

} // namespace s101
