#include "writing/topology.h"

#include "geometry/normal_form.h"
#include "writing/edges.h"
#include "writing/routes.h"
#include "writing/succession.h"

#include <deque>
#include <functional>
#include <unordered_set>
#include <utility>

namespace s101::writing
{
namespace
{

bool hasQuality(const Qualities &qualities, std::uint32_t quality)
{
    return std::binary_search(qualities.begin(), qualities.end(), quality);
}

template <class Test>
void keepOnly(Qualities &qualities, Test test)
{
    qualities.erase(std::remove_if(qualities.begin(), qualities.end(), std::not_fn(test)),
                    qualities.end());
}

/// An edge that the stock lacks. It becomes one curve, or one for each set of qualities that its
/// users need.
struct NewEdge
{
    std::vector<const Route *> users;
    const Record *ancestor = nullptr;
    Qualities offered; ///< each user takes those that it accepts
    std::vector<std::pair<Qualities, Link>> curves;
};

class TopologyBuilder
{
  public:
    TopologyBuilder(const Outlines &stock, std::vector<Placement> &placements, Cell &cell)
        : m_stock(stock), m_placements(placements), m_cell(cell), m_maker(cell)
    {
    }

    void build(const std::vector<RecordKey> &orphans)
    {
        for (Placement &placement : m_placements)
            if (isAsItWas(placement))
                keep(placement);
            else
                start(placement);
        if (!m_routes.empty())
            buildRoutes();
        succeed(m_stock, orphans, m_changed, m_ancestors, m_cell);
    }

  private:
    Record &recordOf(const Placement &placement) { return m_cell.records[placement.place]; }

    bool isSound(const Record *former) const { return former && m_stock.of(*former).sound; }

    bool isAsItWas(Placement &placement)
    {
        const Record *former = placement.former;
        placement.hasMoved = !placement.figure.empty() || (former && former->links.count > 0);
        if (!isSound(former) || placement.figure.empty())
            return false;
        packGeometry(m_stock, *former, m_packed.clear());
        const std::string_view was = m_packed.view(), is = placement.figure;
        // One point has two forms, which differ only in their first byte.
        const bool isAlike = hasPaths(was) ? was.front() == is.front()
                                           : !hasPaths(is) && PackedPoints(was).hasDepth() ==
                                                                  PackedPoints(is).hasDepth();
        if (!isAlike || (was.substr(1) != is.substr(1) && normalFormOf(was) != normalFormOf(is)))
            return false;
        placement.hasMoved = false;
        if (placement.takesAnyQuality)
            return true;

        std::vector<Association> had;
        const std::vector<const Association *> all = m_stock.allAssociations(*former);
        for (std::size_t i = former->associations.count; i < all.size(); ++i)
            had.push_back(*all[i]);
        return m_maker.qualitiesOf(had) == m_maker.qualitiesOf(placement.qualities);
    }

    // The cell started as a copy of the stock, so their pools agree.
    void keep(const Placement &placement)
    {
        recordOf(placement).links = placement.former->links;
        recordOf(placement).masks = placement.former->masks;
    }

    void start(Placement &placement)
    {
        if (isSound(placement.former))
            m_changed.emplace_back(placement.former, placement.place);
        if (!hasPaths(placement.figure))
            return buildPoints(placement);
        Route &route = m_routes.emplace_back();
        route.placement = &placement;
        route.wanted = m_maker.qualitiesOf(placement.qualities);
        route.paths = pathsOf(placement.figure);
        m_isRouted.insert(&placement);
        if (!isSound(placement.former))
            return;
        std::vector<Association> had;
        m_stock.forEachCurveOf(*placement.former,
                               [&](const Record &curve, bool)
                               {
                                   route.formerCurves.insert(&curve);
                                   append(had, m_stock.cell().associationsOf(curve));
                               });
        route.had = m_maker.qualitiesOf(had);
        for (const Link &part : m_stock.cell().linksOf(*placement.former))
            m_maker.offer(part.target);
    }

    void buildPoints(Placement &placement)
    {
        const Qualities qualities = m_maker.qualitiesOf(placement.qualities);
        std::vector<Position> positions;
        appendPositions(placement.figure, placement.frame, m_cell.vocabulary, positions);
        std::vector<Link> links;
        if (placement.isPointSet && !positions.empty())
            links.push_back(m_maker.multiPoint(positions, qualities));
        else
            for (const Position &position : positions)
                links.push_back(m_maker.point(position, qualities));
        placement.lacksQuality = links.empty() && !qualities.empty();
        recordOf(placement).links = append<Link>(m_cell.links, links);
    }

    void buildRoutes()
    {
        Box reach;
        for (const Route &route : m_routes)
            for (const Path &path : route.paths)
                for (const Vertex vertex : path.vertices)
                    reach.add(vertex);
        // A neighbour may have to be built again too, wherever it reaches.
        const bool hasSkin =
            std::any_of(m_routes.begin(), m_routes.end(),
                        [](const Route &route) { return route.placement->isSkin; });
        for (const Placement &placement : m_placements)
            if (hasSkin && isSound(placement.former))
                reach.add(m_stock.of(*placement.former).box);
        const StockCurves curves(m_stock, reach);
        Router router(m_stock, curves, m_maker);
        forEachFormerCurve([](const Placement &each) { return each.isSkin; },
                           [&](Placement &, const Record &curve)
                           { router.skinCurves.insert(&curve); });
        do
            for (Route &route : m_routes)
                router.plan(route);
        while (!curves.empty() && dissolve(router, curves));

        std::vector<Span<Vertex>> lines;
        std::vector<Vertex> nodes;
        forEachNewLeg(
            [&](const Route &route, const Leg &leg)
            {
                lines.push_back(leg.vertices);
                for (std::size_t i = 1; !curves.empty() && i < leg.vertices.size(); ++i)
                    curves.forEachWith(leg.vertices[i - 1], leg.vertices[i],
                                       [&](const Record &curve)
                                       {
                                           if (route.formerCurves.count(&curve) == 0)
                                               return;
                                           nodes.push_back(m_stock.of(curve).first);
                                           nodes.push_back(m_stock.of(curve).last);
                                       });
            });
        const Edges edges(lines, nodes);
        dealQualities(edges, router);
        std::size_t line = 0;
        for (const Route &route : m_routes)
            assemble(route, edges, line);
    }

    template <class Test, class Visit>
    void forEachFormerCurve(Test test, Visit visit)
    {
        for (Placement &placement : m_placements)
            if (isSound(placement.former) && test(placement))
                m_stock.forEachCurveOf(*placement.former,
                                       [&](const Record &curve, bool) { visit(placement, curve); });
    }

    template <class Visit>
    void forEachNewLeg(Visit visit) const
    {
        for (const Route &route : m_routes)
            for (const std::vector<Leg> &legs : route.legs)
                for (const Leg &leg : legs)
                    if (!leg.curve)
                        visit(route, leg);
    }

    /// Where the skin runs along only part of a curve that a neighbour still has, that curve must
    /// be cut up for all its users. Gives whether there was any.
    bool dissolve(Router &router, const StockCurves &curves)
    {
        const auto isKept = [&](const Placement &each) { return m_isRouted.count(&each) == 0; };
        std::set<const Record *> inUse;
        forEachFormerCurve([&](const Placement &each) { return each.isSkin && isKept(each); },
                           [&](Placement &, const Record &curve) { inUse.insert(&curve); });
        for (const Route &route : m_routes)
            for (const std::vector<Leg> &legs : route.legs)
                for (const Leg &leg : legs)
                    if (leg.curve && route.placement->isSkin)
                        inUse.insert(leg.curve);

        const std::size_t before = router.dissolved.size();
        forEachNewLeg(
            [&](const Route &route, const Leg &leg)
            {
                for (std::size_t i = 1; route.placement->isSkin && i < leg.vertices.size(); ++i)
                    curves.forEachWith(leg.vertices[i - 1], leg.vertices[i],
                                       [&](const Record &curve)
                                       {
                                           if (inUse.count(&curve) > 0)
                                               router.dissolved.insert(&curve);
                                       });
            });
        if (router.dissolved.size() == before)
            return false;
        forEachFormerCurve([&](const Placement &each) { return !each.hasMoved && isKept(each); },
                           [&](Placement &user, const Record &curve)
                           {
                               if (router.dissolved.count(&curve) > 0 && isKept(user))
                                   start(user);
                           });
        return true;
    }

    /// Layers say which features have a quality, but not on which of their curves. An edge keeps
    /// what its ancestor had; one with none gets what all its users want.
    void dealQualities(const Edges &edges, const Router &router)
    {
        m_edges.resize(edges.edges.size());
        std::map<const Route *, std::vector<NewEdge *>> ofWanting;
        std::size_t line = 0;
        forEachNewLeg(
            [&](const Route &route, const Leg &)
            {
                for (const Edges::Use &use : edges.ofLine[line++].in(edges.uses))
                {
                    NewEdge &edge = m_edges[use.edge];
                    if (edge.users.empty())
                    {
                        edge.ancestor = router.ancestorOf(edges.edges[use.edge], route);
                        edge.offered =
                            edge.ancestor
                                ? m_maker.qualitiesOf(m_stock.cell().associationsOf(*edge.ancestor))
                                : route.wanted;
                    }
                    edge.users.push_back(&route);
                    keepOnly(edge.offered,
                             [&](std::uint32_t quality)
                             {
                                 return edge.ancestor
                                            ? !route.placement->isSkin || route.accepts(quality)
                                            : hasQuality(route.wanted, quality);
                             });
                    if (!route.wanted.empty())
                        ofWanting[&route].push_back(&edge);
                }
            });
        for (const Route &route : m_routes)
            for (const std::uint32_t quality : route.wanted)
                if (!getsQuality(route, ofWanting[&route], quality))
                    route.placement->lacksQuality |= !offerMore(ofWanting[&route], quality);
    }

    bool getsQuality(const Route &route, const std::vector<NewEdge *> &own, std::uint32_t quality)
    {
        for (const std::vector<Leg> &legs : route.legs)
            for (const Leg &leg : legs)
                if (leg.curve &&
                    hasQuality(m_maker.qualitiesOf(m_stock.cell().associationsOf(*leg.curve)),
                               quality))
                    return true;
        return std::any_of(own.begin(), own.end(),
                           [&](const NewEdge *edge) { return hasQuality(edge->offered, quality); });
    }

    /// To those of a feature's edges where the skin on both sides would do the same with it.
    static bool offerMore(const std::vector<NewEdge *> &own, std::uint32_t quality)
    {
        bool isOffered = false;
        for (NewEdge *edge : own)
        {
            std::set<bool> answers;
            for (const Route *user : edge->users)
                if (user->placement->isSkin)
                    answers.insert(hasQuality(user->wanted, quality));
            if (answers.size() > 1 || hasQuality(edge->offered, quality))
                continue;
            edge->offered.insert(
                std::lower_bound(edge->offered.begin(), edge->offered.end(), quality), quality);
            isOffered = true;
        }
        return isOffered;
    }

    Link curveFor(const Route &route, const Edges &edges, Edges::Use use)
    {
        NewEdge &edge = m_edges[use.edge];
        Qualities qualities = edge.offered;
        const Qualities inherited =
            edge.ancestor ? m_maker.qualitiesOf(m_stock.cell().associationsOf(*edge.ancestor))
                          : Qualities();
        keepOnly(qualities,
                 [&](std::uint32_t quality)
                 {
                     return hasQuality(inherited, quality) ? route.accepts(quality)
                                                           : hasQuality(route.wanted, quality);
                 });
        auto curve = std::find_if(edge.curves.begin(), edge.curves.end(),
                                  [&](const auto &each) { return each.first == qualities; });
        if (curve == edge.curves.end())
        {
            curve = edge.curves.emplace(curve, qualities,
                                        m_maker.curve(edges.edges[use.edge], qualities));
            if (edge.ancestor)
                m_ancestors[curve->second.target.id] = edge.ancestor->key.id;
        }
        return use.isReversed ? opposite(curve->second) : curve->second;
    }

    /// `line` counts the new legs that are done.
    void assemble(const Route &route, const Edges &edges, std::size_t &line)
    {
        std::vector<Link> parts, rings, curves;
        for (std::size_t path = 0; path < route.paths.size(); ++path)
        {
            curves.clear();
            for (const Leg &leg : route.legs[path])
                if (leg.curve)
                    curves.push_back(
                        {leg.curve->key, leg.isReversed ? std::uint8_t{2} : std::uint8_t{1}});
                else
                    for (const Edges::Use &use : edges.ofLine[line++].in(edges.uses))
                        curves.push_back(curveFor(route, edges, use));
            const std::uint8_t usage = route.paths[path].usage;
            if (usage == 0)
            {
                addLine(curves, parts);
                continue;
            }
            rings.push_back(m_maker.line(curves));
            rings.back().usage = usage;
            if (path + 1 == route.paths.size() || route.paths[path + 1].usage == Link::exterior)
                parts.push_back(m_maker.surface(std::exchange(rings, {})));
        }
        recordOf(*route.placement).links = append<Link>(m_cell.links, parts);
    }

    /// A composite curve may not touch itself, so a line that does becomes several parts.
    void addLine(const std::vector<Link> &curves, std::vector<Link> &parts)
    {
        std::vector<Link> part;
        std::set<std::uint64_t> passed;
        Vertex first;
        for (const Link &link : curves)
        {
            const Span<Vertex> line = m_cell.verticesOf(*m_cell.find(link.target));
            const Vertex from = link.reversed() ? line.back() : line.front();
            const Vertex to = link.reversed() ? line.front() : line.back();
            if (!part.empty() && (from == first || from == to || passed.count(to.packed()) > 0))
            {
                parts.push_back(m_maker.line(std::exchange(part, {})));
                passed.clear();
            }
            if (part.empty())
                first = from;
            part.push_back(link);
            passed.insert(to.packed());
        }
        parts.push_back(m_maker.line(part));
    }

    const Outlines &m_stock;
    std::vector<Placement> &m_placements;
    Cell &m_cell;
    PrimitiveMaker m_maker;
    ByteWriter m_packed;
    std::deque<Route> m_routes;
    std::unordered_set<const Placement *> m_isRouted;
    std::vector<NewEdge> m_edges;
    std::vector<ChangedFeature> m_changed;
    Ancestors m_ancestors;
};

} // namespace

void buildTopology(const Outlines &stock, const std::vector<RecordKey> &orphans,
                   std::vector<Placement> &placements, Cell &cell)
{
    TopologyBuilder(stock, placements, cell).build(orphans);
}

} // namespace s101::writing
