#pragma once

#include "base/limits.h"
#include "geometry/area_index.h"
#include "geometry/box_tree.h"

namespace s101
{

/// Finds the edges of some lines that come near each other. The lines are indexed in short runs.
class EdgeRuns
{
  public:
    struct Edge
    {
        std::uint32_t line;
        std::uint32_t index; ///< of its first vertex
        Vertex from;
        Vertex to;
    };

    /// The vertices must be on the globe, and outlive it. Edges are near if their boxes come within
    /// `reach` units of each other.
    EdgeRuns(std::vector<Span<Vertex>> lines, std::int32_t reach)
        : m_lines(std::move(lines)), m_reach(reach)
    {
        for (std::uint32_t line = 0; line < m_lines.size(); ++line)
            for (std::uint32_t first = 0; first + 1 < m_lines[line].size(); first += runLength)
            {
                m_runs.push_back({line, first});
                Box box;
                for (std::uint32_t at = first; at <= endOf(m_runs.back()); ++at)
                    box.add(m_lines[line][at]);
                m_boxes.push_back(box.grown(reach));
            }
    }

    /// Calls `visit(one, other)` once for each two near edges of lines that `wants(line, line)`,
    /// which may be the same line. False if it gave up, past the limit on that work.
    template <class Wants, class Visit>
    bool forEachPair(Wants &&wants, Visit &&visit) const
    {
        struct Exhausted
        {
        };
        std::uint64_t steps = 0;
        const auto compare = [&](std::uint32_t a, std::uint32_t b)
        {
            if (++steps > limits::runPairs + limits::runPairsEach * m_runs.size())
                throw Exhausted();
            if (wants(m_runs[a].line, m_runs[b].line))
                compareRuns(std::min(a, b), std::max(a, b), visit);
        };
        try
        {
            for (std::uint32_t run = 0; run < m_runs.size(); ++run)
                compare(run, run);
            BoxTree(m_boxes).forEachPair(compare);
        }
        catch (const Exhausted &)
        {
            return false;
        }
        return true;
    }

  private:
    static constexpr std::uint32_t runLength = 8;

    struct Run
    {
        std::uint32_t line;
        std::uint32_t first;
    };

    /// The index of its last vertex.
    std::uint32_t endOf(Run run) const
    {
        return std::min(run.first + runLength,
                        static_cast<std::uint32_t>(m_lines[run.line].size() - 1));
    }

    static Box boxOf(Vertex a, Vertex b)
    {
        return {{std::min(a.y, b.y), std::min(a.x, b.x)}, {std::max(a.y, b.y), std::max(a.x, b.x)}};
    }

    template <class Visit>
    void compareRuns(std::uint32_t a, std::uint32_t b, Visit &visit) const
    {
        const Run one = m_runs[a], other = m_runs[b];
        const Span<Vertex> line = m_lines[one.line], otherLine = m_lines[other.line];
        for (std::uint32_t i = one.first, end = endOf(one), otherEnd = endOf(other); i < end; ++i)
        {
            const Box box = boxOf(line[i], line[i + 1]).grown(m_reach);
            if (!box.meets(m_boxes[b]))
                continue;
            for (std::uint32_t j = a == b ? i + 1 : other.first; j < otherEnd; ++j)
                if (box.meets(boxOf(otherLine[j], otherLine[j + 1])))
                    visit(Edge{one.line, i, line[i], line[i + 1]},
                          Edge{other.line, j, otherLine[j], otherLine[j + 1]});
        }
    }

    std::vector<Span<Vertex>> m_lines;
    std::int32_t m_reach;
    std::vector<Run> m_runs;
    std::vector<Box> m_boxes;
};

} // namespace s101
