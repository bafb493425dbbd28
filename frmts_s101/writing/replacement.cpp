#include "writing/replacement.h"

#include "writing/primitives.h"

#include <map>

namespace s101::writing
{
namespace
{

bool isUnmodifiable(const Record &was, const Record &is)
{
    return is.key.kind == Kind::Curve ? is.vertices.count < was.vertices.count
                                      : was.attributes.count == 0 && is.attributes.count > 0;
}

std::string_view courseOf(const Cell &cell, const Record &curve)
{
    const Span<Vertex> line = cell.verticesOf(curve);
    return {reinterpret_cast<const char *>(line.begin()), line.size() * sizeof(Vertex)};
}

} // namespace

void replaceUnmodifiable(const Cell &base, Cell &cell)
{
    // A source with primitives still has the ids that an earlier update has replaced.
    std::multimap<std::string_view, RecordKey> leaving;
    std::map<Kind, std::uint32_t> lastIds;
    for (const Record &record : base.records)
    {
        lastIds[record.key.kind] = std::max(lastIds[record.key.kind], record.key.id);
        if (record.key.kind == Kind::Curve && !cell.find(record.key))
            leaving.emplace(courseOf(base, record), record.key);
    }

    std::unordered_map<std::uint64_t, RecordKey> newKeys;
    for (Record &record : cell.records)
    {
        RecordKey key = record.key;
        const Record *was = key.kind == Kind::None ? nullptr : base.find(key);
        if (was && isUnmodifiable(*was, record))
            key.id = nextFreeId(cell, key.kind, lastIds[key.kind]);
        else if (const auto twin = !was && key.kind == Kind::Curve
                                       ? leaving.find(courseOf(cell, record))
                                       : leaving.end();
                 twin != leaving.end())
            key = leaving.extract(twin).mapped();
        else
            continue;
        newKeys[record.key.packed()] = key;
        cell.index.erase(record.key);
        cell.index.insert(record.key = key, cell.placeOf(record));
    }

    const auto follow = [&](auto &references)
    {
        for (auto &reference : references)
            if (const auto key = newKeys.find(reference.target.packed()); key != newKeys.end())
                reference.target = key->second;
    };
    follow(cell.links);
    follow(cell.associations);
}

} // namespace s101::writing
