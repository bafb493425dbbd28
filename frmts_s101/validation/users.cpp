#include "validation/users.h"

#include <set>

namespace s101
{

std::vector<const Record *> FeatureUsers::of(const Record &spatial) const
{
    if (m_users.empty())
        for (const Record &record : m_cell.records)
            for (const Link &link : m_cell.linksOf(record))
                if (const Record *target = m_cell.find(link.target))
                    m_users.emplace(target, &record);

    constexpr std::size_t mostVisits = 200;
    std::vector<const Record *> found{&spatial}, features;
    std::set<const Record *> seen{&spatial};
    for (std::size_t next = 0; next < found.size(); ++next)
    {
        if (found[next]->key.kind == Kind::Feature)
            features.push_back(found[next]);
        for (auto [at, end] = m_users.equal_range(found[next]);
             at != end && found.size() < mostVisits; ++at)
            if (seen.insert(at->second).second)
                found.push_back(at->second);
    }
    return features;
}

} // namespace s101
