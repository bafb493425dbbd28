#include "writing/edges.h"

#include <unordered_map>

namespace s101::writing
{
namespace
{

/// Numbers the places that lines pass, and finds those where they do not all go the same ways.
class Junctions
{
  public:
    explicit Junctions(std::size_t visits)
    {
        while ((std::size_t{1} << (64 - m_shift)) < visits + visits / 2 + 1)
            --m_shift;
        m_slots.resize(std::size_t{1} << (64 - m_shift));
        m_places.reserve(visits);
    }

    /// Gives the place's number. Where a line ends or turns back, `from` and `to` are the same.
    std::uint32_t pass(Vertex from, Vertex at, Vertex to)
    {
        std::size_t slot = at.packed() * 0x9E3779B97F4A7C15U >> m_shift;
        while (m_slots[slot] != 0 && m_places[m_slots[slot] - 1].at != at)
            slot = (slot + 1) & (m_slots.size() - 1);
        if (m_slots[slot] == 0)
        {
            m_places.push_back({at, from, to});
            m_slots[slot] = static_cast<std::uint32_t>(m_places.size());
        }
        Passage &known = m_places[m_slots[slot] - 1];
        if (!(known.from == from && known.to == to) && !(known.from == to && known.to == from))
            known.to = known.from;
        return m_slots[slot] - 1;
    }

    bool isJunction(std::uint32_t place) const
    {
        return m_places[place].from == m_places[place].to;
    }

  private:
    struct Passage
    {
        Vertex at, from, to;
    };

    int m_shift = 60;
    std::vector<std::uint32_t> m_slots; ///< open-addressed: a place's number plus 1, or 0
    std::vector<Passage> m_places;
};

} // namespace

Edges::Edges(const std::vector<Span<Vertex>> &lines, const std::vector<Vertex> &nodes)
{
    std::size_t visits = 0;
    for (const Span<Vertex> &line : lines)
        visits += line.size();
    Junctions junctions(visits + nodes.size());
    std::vector<std::uint32_t> places;
    places.reserve(visits);
    for (const Span<Vertex> &line : lines)
        for (std::size_t i = 0; i < line.size(); ++i)
            places.push_back(i == 0 || i + 1 == line.size()
                                 ? junctions.pass(line[i], line[i], line[i])
                                 : junctions.pass(line[i - 1], line[i], line[i + 1]));
    for (const Vertex node : nodes)
        junctions.pass(node, node, node);

    // From a junction, the first step decides the whole edge.
    std::unordered_map<std::uint64_t, Use> byFirstStep;
    const std::uint32_t *place = places.data();
    const auto step = [&](std::size_t from, std::size_t to)
    { return std::uint64_t{place[from]} << 32 | place[to]; };
    for (const Span<Vertex> &line : lines)
    {
        const std::size_t firstUse = uses.size();
        for (std::size_t start = 0, end = 1; end < line.size(); ++end)
        {
            if (!junctions.isJunction(place[end]))
                continue;
            const auto number = static_cast<std::uint32_t>(edges.size());
            const auto [known, isNew] =
                byFirstStep.try_emplace(step(start, start + 1), Use{number, false});
            uses.push_back(known->second);
            if (isNew)
            {
                edges.emplace_back(&line[start], end - start + 1);
                byFirstStep.try_emplace(step(end, end - 1), Use{number, true});
            }
            start = end;
        }
        ofLine.push_back(Range<Use>::since(firstUse, uses));
        place += line.size();
    }
}

} // namespace s101::writing
