#pragma once

#include "geometry/outlines.h"

namespace s101::writing
{

/// The curves that a cell has already, by the steps between their vertices.
class StockCurves
{
  public:
    /// Only the sound ones that meet `reach`. The outlines must outlive it.
    StockCurves(const Outlines &stock, const Box &reach)
    {
        const Cell &cell = stock.cell();
        for (const Record &record : cell.records)
        {
            if (record.key.kind != Kind::Curve || !stock.of(record).sound ||
                !stock.of(record).box.meets(reach) || !hasItsNodes(cell, record))
                continue;
            const Span<Vertex> line = cell.verticesOf(record);
            for (std::size_t i = 1; i < line.size(); ++i)
                m_steps.emplace_back(stepOf(line[i - 1], line[i]), &record);
        }
        std::sort(m_steps.begin(), m_steps.end());
    }

    /// Calls `visit(curve)` for those that go from one of these to the other, in their order.
    template <class Visit>
    void forEachWith(Vertex a, Vertex b, Visit &&visit) const
    {
        const Step wanted = stepOf(a, b);
        for (auto at = std::lower_bound(m_steps.begin(), m_steps.end(), Entry{wanted, nullptr});
             at != m_steps.end() && at->first == wanted; ++at)
            visit(*at->second);
    }

    bool empty() const { return m_steps.empty(); }

    /// Whether a curve has both its nodes, and ends at them.
    static bool hasItsNodes(const Cell &cell, const Record &curve)
    {
        return cell.nodeOf(curve, Link::start) && cell.nodeOf(curve, Link::end) &&
               cell.meetsItsNodes(curve);
    }

  private:
    using Step = std::pair<std::uint64_t, std::uint64_t>;
    using Entry = std::pair<Step, const Record *>;

    static Step stepOf(Vertex a, Vertex b)
    {
        return {std::min(a.packed(), b.packed()), std::max(a.packed(), b.packed())};
    }

    std::vector<Entry> m_steps;
};

} // namespace s101::writing
