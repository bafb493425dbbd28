#include "portrayal/relations.h"

#include "base/findings.h"
#include "base/limits.h"

namespace s101
{

const std::vector<const Record *> &Relations::usersOf(const Record &spatial)
{
    if (!m_users.empty())
        return m_users[m_cell.placeOf(spatial)];
    std::vector<std::vector<const Record *>> users(m_cell.records.size());
    std::vector<const Record *> pending;
    std::size_t count = 0;
    for (const Record &feature : m_cell.records)
    {
        if (feature.key.kind != Kind::Feature || m_cell.isUnconverted(feature))
            continue;
        m_checkTime();
        for (pending.push_back(&feature); !pending.empty();)
        {
            const Record &whole = *pending.back();
            pending.pop_back();
            // A curve's nodes are no part of the features that use it.
            for (const Link &link :
                 whole.key.kind == Kind::Curve ? Span<Link>() : m_cell.linksOf(whole))
            {
                const Record *part =
                    isSpatial(link.target.kind) ? m_cell.find(link.target) : nullptr;
                std::vector<const Record *> *own = part ? &users[m_cell.placeOf(*part)] : nullptr;
                if (!own || (!own->empty() && own->back() == &feature))
                    continue;
                if (++count > limits::inheritedPerCell)
                    throw Error("the cell's features share more curves than the limit allows");
                own->push_back(&feature);
                pending.push_back(part);
            }
        }
    }
    m_users = std::move(users);
    return m_users[m_cell.placeOf(spatial)];
}

const std::vector<std::pair<const Record *, const Association *>> &
Relations::sourcesOf(const Record &feature)
{
    if (!m_sources)
    {
        m_sources.emplace();
        for (const Record &source : m_cell.records)
            for (const Association &association : m_cell.associationsOf(source))
                if (source.key.kind == Kind::Feature && association.target.kind == Kind::Feature)
                    (*m_sources)[m_cell.find(association.target)].emplace_back(&source,
                                                                               &association);
    }
    return (*m_sources)[&feature];
}

} // namespace s101
