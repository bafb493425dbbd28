#include "writing/routes.h"

namespace s101::writing
{

bool Route::accepts(std::uint32_t quality) const
{
    return std::binary_search(wanted.begin(), wanted.end(), quality) ||
           (placement->isSkin && !std::binary_search(had.begin(), had.end(), quality));
}

bool Route::wantsNewQuality() const
{
    return placement->former &&
           !std::includes(had.begin(), had.end(), wanted.begin(), wanted.end());
}

int Router::preferenceFor(const Record &curve, const Route &route) const
{
    return 1 + (route.formerCurves.count(&curve) > 0 ? 1 : 0) +
           (route.placement->isSkin && skinCurves.count(&curve) > 0 ? 2 : 0);
}

// An editor may start a ring anywhere, which must not cut a curve in two.
void Router::startAtNode(std::vector<Vertex> &ring) const
{
    const std::size_t size = ring.size() - 1;
    const auto look = [&](std::size_t at)
    {
        bool isOnCurve = false, isNode = false;
        for (const std::size_t other : {at + 1, (at + size - 1) % size})
            m_curves.forEachWith(ring[at], ring[other],
                                 [&](const Record &curve)
                                 {
                                     isOnCurve = true;
                                     isNode |= m_stock.of(curve).first == ring[at] ||
                                               m_stock.of(curve).last == ring[at];
                                 });
        return std::pair(isOnCurve, isNode);
    };
    if (const auto [isOnCurve, isNode] = look(0); !isOnCurve || isNode)
        return;
    for (std::size_t at = 1; at < size; ++at)
        if (look(at).second)
        {
            ring.pop_back();
            std::rotate(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(at), ring.end());
            ring.push_back(ring.front());
            return;
        }
}

Leg Router::bestCurveAt(Span<Vertex> rest, const Route &route) const
{
    const Cell &cell = m_stock.cell();
    Leg best;
    int bestPreference = 0;
    m_curves.forEachWith(
        rest[0], rest[1],
        [&](const Record &curve)
        {
            const Span<Vertex> line = cell.verticesOf(curve);
            if (line.size() > rest.size() || dissolved.count(&curve) > 0)
                return;
            const bool isForward = std::equal(line.begin(), line.end(), rest.begin());
            if (!isForward && !std::equal(std::make_reverse_iterator(line.end()),
                                          std::make_reverse_iterator(line.begin()), rest.begin()))
                return;
            const Qualities qualities = m_maker.qualitiesOf(cell.associationsOf(curve));
            const bool suits =
                std::all_of(qualities.begin(), qualities.end(),
                            [&](std::uint32_t quality) { return route.accepts(quality); }) &&
                (!route.wantsNewQuality() || qualities == route.wanted) &&
                (route.placement->former || route.placement->isSkin || qualities == route.wanted);
            if (const int preference = preferenceFor(curve, route);
                suits && preference > bestPreference)
            {
                best = {&curve, !isForward, {rest.begin(), line.size()}};
                bestPreference = preference;
            }
        });
    return best;
}

void Router::plan(Route &route) const
{
    route.legs.clear();
    for (Path &path : route.paths)
    {
        std::vector<Leg> &legs = route.legs.emplace_back();
        if (m_curves.empty())
        {
            legs.push_back({nullptr, false, path.vertices});
            continue;
        }
        if (path.usage != 0)
            startAtNode(path.vertices);
        for (std::size_t at = 0; at + 1 < path.vertices.size();)
        {
            const Vertex *here = &path.vertices[at];
            const Leg leg = bestCurveAt({here, path.vertices.size() - at}, route);
            if (leg.curve)
                legs.push_back(leg);
            else if (legs.empty() || legs.back().curve)
                legs.push_back({nullptr, false, {here, 2}});
            else
                legs.back().vertices = {legs.back().vertices.begin(),
                                        legs.back().vertices.size() + 1};
            at += leg.curve ? leg.vertices.size() - 1 : 1;
        }
    }
}

const Record *Router::ancestorOf(Span<Vertex> vertices, const Route &user) const
{
    const Record *best = nullptr;
    for (std::size_t i = 1; !best && !m_curves.empty() && i < vertices.size(); ++i)
        m_curves.forEachWith(vertices[i - 1], vertices[i],
                             [&](const Record &curve)
                             {
                                 if (!best ||
                                     preferenceFor(curve, user) > preferenceFor(*best, user))
                                     best = &curve;
                             });
    return best;
}

} // namespace s101::writing
