#include "model/uses.h"

#include <algorithm>

namespace s101
{

std::vector<bool> usedRecords(const Cell &cell, const std::vector<RecordKey> &alsoWanted)
{
    std::vector<bool> used(cell.records.size());
    std::vector<const Record *> pending;
    const auto reach = [&](const Record *record)
    {
        if (!record || used[cell.placeOf(*record)])
            return;
        used[cell.placeOf(*record)] = true;
        pending.push_back(record);
    };
    for (const Record &record : cell.records)
        reach(record.key.kind == Kind::Feature ? &record : nullptr);
    for (const RecordKey key : alsoWanted)
        reach(cell.find(key));
    while (!pending.empty())
    {
        const Record &user = *pending.back();
        pending.pop_back();
        for (const Link &link : cell.linksOf(user))
            reach(cell.find(link.target));
    }
    return used;
}

std::vector<RecordKey> unusedRecords(const Cell &cell)
{
    const std::vector<bool> used = usedRecords(cell);
    std::vector<RecordKey> unused;
    for (const Record &record : cell.records)
        if (isSpatial(record.key.kind) && !used[cell.placeOf(record)])
            unused.push_back(record.key);
    return unused;
}

std::vector<const Record *> inFileOrder(const Cell &cell)
{
    std::vector<std::pair<std::uint64_t, const Record *>> byKey;
    for (const Record &record : cell.records)
        if (record.key.kind != Kind::None)
            byKey.emplace_back(std::uint64_t{fileOrder(record.key.kind)} << 32 | record.key.id,
                               &record);
    std::sort(byKey.begin(), byKey.end());

    // Depth first, with a stack of its own, as a chain of associations can be of any length.
    std::vector<const Record *> ordered;
    std::vector<bool> isMet(cell.records.size());
    std::vector<std::pair<const Record *, std::size_t>> open; // each with its next reference
    const auto meet = [&](const Record *record)
    {
        if (!record || isMet[cell.placeOf(*record)])
            return;
        isMet[cell.placeOf(*record)] = true;
        open.emplace_back(record, 0);
    };
    for (const auto &[rank, root] : byKey)
        for (meet(root); !open.empty();)
        {
            const Record &record = *open.back().first;
            const Span<Link> links = cell.linksOf(record);
            const Span<Association> associations = cell.associationsOf(record);
            const std::size_t next = open.back().second++;
            if (next == links.size() + associations.size())
            {
                ordered.push_back(&record);
                open.pop_back();
            }
            else if (const RecordKey target = next < links.size()
                                                  ? links[next].target
                                                  : associations[next - links.size()].target;
                     target.kind == record.key.kind)
                meet(cell.find(target));
        }
    return ordered;
}

} // namespace s101
