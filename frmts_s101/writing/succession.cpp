#include "writing/succession.h"

#include "model/uses.h"
#include "writing/primitives.h"

#include <set>

namespace s101::writing
{
namespace
{

/// The records of one kind within a geometry, each with the way that the feature runs along it.
void collect(const Cell &cell, Span<Link> links, Kind kind, std::vector<Link> &found)
{
    for (const Link &link : links)
    {
        if (link.target.kind == kind)
            found.push_back(link);
        const Record *record = cell.find(link.target);
        if (!record || fileOrder(link.target.kind) <= fileOrder(Kind::Curve))
            continue;
        if (link.target.kind == Kind::CompositeCurve && link.reversed())
            collect(cell, opposite(cell.linksOf(*record)), kind, found);
        else
            collect(cell, cell.linksOf(*record), kind, found);
    }
}

std::vector<Link> partsOf(const Cell &cell, Span<Link> links, Kind kind)
{
    std::vector<Link> found;
    collect(cell, links, kind, found);
    return found;
}

class Succession
{
  public:
    Succession(const Outlines &stock, const std::vector<RecordKey> &orphans,
               const Ancestors &ancestors, Cell &cell)
        : m_outlines(stock), m_stock(stock.cell()), m_cell(cell), m_ancestors(ancestors),
          m_isTaken(usedRecords(cell, orphans))
    {
    }

    void run(const std::vector<ChangedFeature> &features)
    {
        for (const bool byDescent : {true, false})
            for (const auto &[former, place] : features)
                for (const Kind kind : {Kind::Curve, Kind::CompositeCurve, Kind::Surface,
                                        Kind::MultiPoint, Kind::Point})
                    if (!byDescent || kind == Kind::Curve)
                        match(partsOf(m_stock, m_stock.linksOf(*former), kind),
                              partsOf(m_cell, m_cell.linksOf(m_cell.records[place]), kind),
                              byDescent);
        for (const auto &[former, place] : features)
            inheritMasks(*former, m_cell.records[place]);
        renumber();
    }

  private:
    bool isFree(RecordKey old) const
    {
        const Record *record = m_stock.find(old);
        return record && !m_isTaken[m_stock.placeOf(*record)];
    }

    bool isWaiting(RecordKey key) const
    {
        return !m_stock.find(key) && m_heirs.count(key.packed()) == 0;
    }

    /// Any two would do. Those that lie alike in their lists are likely to differ least.
    void match(const std::vector<Link> &olds, const std::vector<Link> &news, bool byDescent)
    {
        std::map<std::uint32_t, Link> byId;
        for (const Link &old : olds)
            byId.emplace(old.target.id, old);
        auto next = olds.begin();
        for (const Link &heir : news)
        {
            if (!isWaiting(heir.target))
                continue;
            if (byDescent)
            {
                const auto ancestor = m_ancestors.find(heir.target.id);
                if (ancestor != m_ancestors.end() && byId.count(ancestor->second) > 0)
                    pair(byId.at(ancestor->second), heir);
                continue;
            }
            next =
                std::find_if(next, olds.end(), [&](const Link &old) { return isFree(old.target); });
            if (next != olds.end())
                pair(*next, heir);
        }
    }

    /// Whether an update can turn the one into the other.
    bool canBecome(const Record &was, const Record &is) const
    {
        constexpr std::uint32_t longest = 65534;
        const auto isFlat = [](const Cell &cell, const Record &record)
        { return record.positions.count == 0 || cell.positionsOf(record).front().frame == 0; };
        const auto sizeOf = [](const Record &r)
        { return r.vertices.count + r.positions.count + r.links.count; };
        return isFlat(m_stock, was) == isFlat(m_cell, is) && sizeOf(was) + sizeOf(is) < longest &&
               (was.key.kind != Kind::Curve || m_stock.segments.count(was.key.id) == 0);
    }

    void pair(const Link &old, const Link &heir)
    {
        if (!isFree(old.target) || !isWaiting(heir.target))
            return;
        const Record &was = *m_stock.find(old.target), &is = *m_cell.find(heir.target);
        if (!canBecome(was, is))
            return;
        const bool isTurned = isLinear(was.key.kind) && old.reversed() != heir.reversed();
        m_isTaken[m_stock.placeOf(was)] = true;
        m_heirs[is.key.packed()] = {was.key, isTurned};
        if (was.key.kind != Kind::Curve)
            return;
        for (const Link &node : m_stock.linksOf(was))
            for (const Link &newNode : m_cell.linksOf(is))
                if (node.target.kind == Kind::Point &&
                    (node.usage & (isTurned ? turned(newNode.usage) : newNode.usage)) != 0)
                    pair(node, newNode);
    }

    static std::uint8_t turned(std::uint8_t end)
    {
        return end == Link::startAndEnd ? end : static_cast<std::uint8_t>(Link::startAndEnd - end);
    }

    void inheritMasks(const Record &former, Record &feature)
    {
        std::set<std::uint64_t> composites;
        for (const Link &link : partsOf(m_cell, m_cell.linksOf(feature), Kind::CompositeCurve))
            composites.insert(link.target.packed());
        std::vector<Link> masks;
        std::map<std::uint32_t, std::uint8_t> indicators; // by curve of the stock
        for (const Link &mask : m_stock.masksOf(former))
            if (composites.count(mask.target.packed()) > 0)
                masks.push_back(mask);
            else if (const Record *record = m_stock.find(mask.target);
                     record && m_outlines.of(*record).sound)
                for (const Link &curve : partsOf(m_stock, {&mask, 1}, Kind::Curve))
                    indicators.emplace(curve.target.id, mask.usage);

        std::set<std::uint32_t> done;
        for (const Link &curve : partsOf(m_cell, m_cell.linksOf(feature), Kind::Curve))
        {
            const auto ancestor = m_ancestors.find(curve.target.id);
            const auto heir = m_heirs.find(curve.target.packed());
            const auto indicator = indicators.find(ancestor != m_ancestors.end() ? ancestor->second
                                                   : heir != m_heirs.end() ? heir->second.key.id
                                                                           : curve.target.id);
            if (indicator != indicators.end() && done.insert(curve.target.id).second)
                masks.push_back({curve.target, 0, indicator->second});
        }
        feature.masks = append<Link>(m_cell.links, masks);
    }

    void turn(Record &record)
    {
        const auto vertices = m_cell.vertices.begin() + record.vertices.first;
        std::reverse(vertices, vertices + record.vertices.count);
        const auto links = m_cell.links.begin() + record.links.first;
        std::reverse(links, links + record.links.count);
        std::for_each(links, links + record.links.count,
                      [&](Link &link)
                      {
                          if (record.key.kind == Kind::Curve)
                              link.usage = turned(link.usage);
                          else
                              link = opposite(link);
                      });
    }

    void renumber()
    {
        // Only the links that came after the stock's can lead to a new record.
        for (std::size_t i = m_stock.links.size(); i < m_cell.links.size(); ++i)
        {
            Link &link = m_cell.links[i];
            if (const auto heir = m_heirs.find(link.target.packed()); heir != m_heirs.end())
            {
                link.target = heir->second.key;
                link = heir->second.isTurned ? opposite(link) : link;
            }
        }
        for (std::size_t place = m_stock.records.size(); place < m_cell.records.size(); ++place)
        {
            Record &record = m_cell.records[place];
            const auto heir = m_heirs.find(record.key.packed());
            if (heir == m_heirs.end())
                continue;
            if (heir->second.isTurned)
                turn(record);
            Record &old = m_cell.records[m_cell.index.find(heir->second.key)];
            old = record;
            old.key = heir->second.key;
            m_cell.remove(record);
        }
    }

    struct Inheritance
    {
        RecordKey key;
        bool isTurned; ///< whether the new record must be turned to run as the old one did
    };

    const Outlines &m_outlines;
    const Cell &m_stock;
    Cell &m_cell;
    const Ancestors &m_ancestors;
    std::vector<bool> m_isTaken;                            ///< by place
    std::unordered_map<std::uint64_t, Inheritance> m_heirs; ///< by the key of a new record
};

} // namespace

void succeed(const Outlines &stock, const std::vector<RecordKey> &orphans,
             const std::vector<ChangedFeature> &features, const Ancestors &ancestors, Cell &cell)
{
    if (!features.empty())
        Succession(stock, orphans, ancestors, cell).run(features);
}

} // namespace s101::writing
