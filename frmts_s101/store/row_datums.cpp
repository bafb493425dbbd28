#include "store/row_datums.h"

#include "base/text.h"

#include <algorithm>
#include <map>

namespace s101
{
namespace
{

using Names = std::vector<std::string_view>;

/// A point where areas meet has the datum of each, and one without a depth has none. So what is
/// stored for a point is a list, as texts within a text.
class Lists
{
  public:
    Lists(ByteWriter &names, ByteWriter &byPoint) : m_names(names), m_byPoint(byPoint) {}

    void addPoint(std::string_view list)
    {
        const auto [known, added] =
            m_indexes.try_emplace(std::string(list), static_cast<std::uint32_t>(m_indexes.size()));
        if (added)
            m_names.putText(list);
        m_byPoint.put(known->second);
    }

  private:
    ByteWriter &m_names, &m_byPoint;
    std::map<std::string, std::uint32_t> m_indexes;
};

std::string_view listOf(const StoredRow &row, std::size_t point)
{
    const std::string_view byPoint = row.parts[StoredRow::PointDatums];
    ByteReader in(row.parts[StoredRow::Datums]);
    for (auto skip = byPoint.empty() ? 0 : elementOf<std::uint32_t>(byPoint, point); skip > 0;
         --skip)
        in.text();
    return in.text();
}

void addNames(std::string_view list, Names &names)
{
    for (ByteReader in(list); in.more();)
        if (const std::string_view name = in.text();
            std::none_of(names.begin(), names.end(),
                         [&](std::string_view known) { return sameWords(known, name); }))
            names.push_back(name);
}

} // namespace

void packDatums(const SoundingDatums &datums, const Outlines &outlines, const Record &record,
                ByteWriter &names, ByteWriter &byPoint)
{
    if (const Names &all = datums.of(record); all.size() == 1)
    {
        names.put(static_cast<std::uint32_t>(sizeof(std::uint32_t) + all.front().size()));
        return names.putText(all.front());
    }
    Lists lists(names, byPoint);
    ByteWriter list;
    outlines.forEachPart(record,
                         [&](const Record &part, bool)
                         {
                             for (const Position &position : outlines.cell().positionsOf(part))
                             {
                                 list.clear();
                                 for (const std::string_view name : datums.of(position))
                                     list.putText(name);
                                 lists.addPoint(list.view());
                             }
                         });
}

void keepDatums(const StoredRow &row, const std::vector<std::size_t> &points, ByteWriter &names,
                ByteWriter &byPoint)
{
    if (row.parts[StoredRow::PointDatums].empty())
        return names.putBytes(row.parts[StoredRow::Datums]);
    Lists lists(names, byPoint);
    for (const std::size_t point : points)
        lists.addPoint(listOf(row, point));
}

std::string datumsOf(const StoredRow &row, std::optional<std::size_t> point)
{
    if (row.parts[StoredRow::PointDatums].empty())
        return std::string(ByteReader(listOf(row, 0)).text());
    Names names;
    if (point)
        addNames(listOf(row, *point), names);
    for (ByteReader in(row.parts[StoredRow::Datums]); !point && in.more();)
        addNames(in.text(), names);
    if (names.size() == 1)
        return std::string(names.front());

    // The points of one feature can have different datums; naming just one would misstate depths.
    std::string all;
    for (const std::string_view name : names)
        all.append(all.empty() ? "" : "; ").append(name.empty() ? "unknown" : name);
    return all;
}

} // namespace s101
