#include "quilt/clipping.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

// As Weiler and Atherton did: both boundaries are split where they meet. What is left is bounded
// by the shape's pieces outside the area, and by the area's pieces inside the shape.
namespace s101
{
namespace
{

using Path = std::vector<Place>;
using PlaceKey = std::pair<double, double>;

PlaceKey keyOf(Place place)
{
    return {place.x, place.y};
}

/// A place where the other boundary meets an edge.
struct Node
{
    std::uint32_t edge; ///< by its first vertex
    Place at;
};

/// Whether a place that is near an edge is on it beyond doubt.
bool isOn(const Edge &edge, Place place)
{
    return place == edge.from || place == edge.to ||
           ((edge.from.x == edge.to.x || edge.from.y == edge.to.y) &&
            Bounds::around(edge.from, edge.to).meets({place, place}));
}

/// It lies exactly on an edge that follows a meridian or a parallel, as most cells' edges do.
Place crossingOf(const Edge &a, const Edge &b)
{
    const double start = b.offsetOf(a.from), share = start / (start - b.offsetOf(a.to));
    return {b.from.x == b.to.x ? b.from.x : a.from.x + share * (a.to.x - a.from.x),
            b.from.y == b.to.y ? b.from.y : a.from.y + share * (a.to.y - a.from.y)};
}

/// The lines that come near a box, split at the nodes.
std::vector<Path> split(const Linework &lines, std::vector<Node> nodes, const Bounds &near)
{
    const auto order = [&](const Node &node)
    {
        const Place from = lines.vertices()[node.edge];
        return std::pair(node.edge, std::abs(node.at.x - from.x) + std::abs(node.at.y - from.y));
    };
    std::sort(nodes.begin(), nodes.end(),
              [&](const Node &a, const Node &b) { return order(a) < order(b); });

    std::vector<Path> pieces;
    const Place *vertices = lines.vertices().data();
    auto node = nodes.begin();
    for (const Range<Place> &line : lines.lines())
    {
        const std::uint32_t end = line.first + line.count;
        const bool isMet = node != nodes.end() && node->edge < end;
        if (!isMet && !near.meets({vertices[line.first], vertices[line.first]}))
            continue;
        Path piece{vertices[line.first]};
        std::uint32_t next = line.first + 1;
        const auto extendTo = [&](std::uint32_t stop)
        {
            next += next < stop && vertices[next] == piece.back() ? 1 : 0;
            piece.insert(piece.end(), vertices + next, vertices + stop);
            next = stop;
        };
        for (; node != nodes.end() && node->edge < end; ++node)
        {
            extendTo(node->edge + 1);
            if (!(piece.back() == node->at))
                piece.push_back(node->at);
            if (piece.size() > 1)
                pieces.push_back(std::exchange(piece, {node->at}));
        }
        extendTo(end);
        if (piece.size() > 1)
            pieces.push_back(std::move(piece));
    }
    return pieces;
}

template <class Line>
std::unique_ptr<Line> lineOf(const Path &path)
{
    static_assert(sizeof(Place) == sizeof(OGRRawPoint));
    auto line = std::make_unique<Line>();
    line->setPoints(static_cast<int>(path.size()),
                    reinterpret_cast<const OGRRawPoint *>(path.data()));
    if (line->getNumPoints() != static_cast<int>(path.size()))
        throw std::bad_alloc();
    return line;
}

std::unique_ptr<OGRGeometryCollection> linesOf(const std::vector<Path> &pieces)
{
    auto lines = std::make_unique<OGRMultiLineString>();
    for (const Path &piece : pieces)
        lines->addGeometryDirectly(lineOf<OGRLineString>(piece).release());
    return lines;
}

/// False unless the pieces close into rings that do not touch.
bool join(std::vector<Path> &pieces, std::vector<Path> &rings)
{
    std::map<PlaceKey, Path *> byStart;
    for (Path &piece : pieces)
        if (!byStart.emplace(keyOf(piece.front()), &piece).second)
            return false;
    while (!byStart.empty())
    {
        Path &ring = rings.emplace_back(std::move(*byStart.extract(byStart.begin()).mapped()));
        while (!(ring.back() == ring.front()))
        {
            const auto next = byStart.extract(keyOf(ring.back()));
            if (!next)
                return false;
            ring.insert(ring.end(), next.mapped()->begin() + 1, next.mapped()->end());
        }
    }
    return true;
}

/// Null unless it is plain which part each hole lies in.
std::unique_ptr<OGRGeometryCollection> polygonsFrom(std::vector<Path> &pieces)
{
    std::vector<Path> rings;
    if (!join(pieces, rings))
        return nullptr;
    auto parts = std::make_unique<OGRMultiPolygon>();
    std::vector<const Path *> holes;
    for (const Path &ring : rings)
    {
        const int sense = senseOf(ring);
        if (sense == 0)
            return nullptr;
        if (sense > 0)
            holes.push_back(&ring);
        else
        {
            auto part = std::make_unique<OGRPolygon>();
            part->addRingDirectly(lineOf<OGRLinearRing>(ring).release());
            parts->addGeometryDirectly(part.release());
        }
    }

    std::optional<Linework> shells;
    if (!holes.empty() && parts->getNumGeometries() != 1)
        shells.emplace(*parts);
    for (const Path *hole : holes)
    {
        std::uint32_t home = 0, homes = shells ? 0 : 1;
        if (shells)
            shells->index().forEachAreaAt(hole->front(),
                                          [&](std::uint32_t part, bool) { home = part, ++homes; });
        if (homes != 1 || (shells && shells->index().steps() > shells->mostSteps()))
            return nullptr;
        parts->getGeometryRef(static_cast<int>(home))
            ->addRingDirectly(lineOf<OGRLinearRing>(*hole).release());
    }
    return parts;
}

class Clipper
{
  public:
    Clipper(const OGRGeometry &shape, const Linework &area)
        : m_shape(shape), m_area(area), m_isPolygon(shape.getDimension() == 2),
          m_lastStep(area.index().steps() + m_shape.mostSteps() + area.mostSteps())
    {
    }

    std::optional<Clipped> clip()
    {
        const auto isPoint = [](const Range<Place> &line) { return line.count < 2; };
        if (std::any_of(m_shape.lines().begin(), m_shape.lines().end(), isPoint) || !findNodes() ||
            !choosePieces())
            return std::nullopt;
        if (m_isWhole && (!m_isPolygon || m_ownNodes.empty()))
            return Clipped{true, nullptr};
        if (m_isPolygon && !(m_shape.hasClearRings() && m_shape.hasSoundHoles()))
            return std::nullopt;
        if (m_isWhole)
            return Clipped{true, nullptr};
        auto rest = m_isPolygon ? polygonsFrom(m_kept) : linesOf(m_kept);
        return rest ? std::optional(Clipped{false, std::move(rest)}) : std::nullopt;
    }

  private:
    bool isTired() const { return m_shape.index().steps() + m_area.index().steps() > m_lastStep; }

    /// False if it is in doubt whether they meet.
    bool addNodes(std::uint32_t own, std::uint32_t theirs)
    {
        const Edge a = m_shape.edge(own), b = m_area.edge(theirs);
        const auto add = [&](Place at)
        {
            m_ownNodes.push_back({own, at});
            m_areaNodes.push_back({theirs, at});
        };
        const std::size_t before = m_ownNodes.size();
        for (const auto &[edge, end] : {std::pair(a, b.from), {a, b.to}, {b, a.from}, {b, a.to}})
            if (edge.isNear(end))
            {
                if (!isOn(edge, end))
                    return false;
                add(end);
            }
        if (m_ownNodes.size() == before && a.crosses(b))
            add(crossingOf(a, b));
        return true;
    }

    bool findNodes()
    {
        const auto isInDoubt = [&](std::uint32_t own, std::uint32_t theirs)
        { return !addNodes(own, theirs); };
        const auto fails = [&](const Linework::Run &run)
        {
            const auto failsWith = [&](const Linework::Run &theirs)
            { return m_shape.anyPair(run, m_area, theirs, isInDoubt); };
            return isTired() || m_area.index().anyRun(Edge::reachOf(run.bounds), failsWith);
        };
        return !m_shape.index().anyRun(Edge::reachOf(m_area.index().bounds()), fails);
    }

    /// Of a piece that is not shared; none if it is in doubt.
    std::optional<bool> liesIn(const Linework &polygons, const Path &piece) const
    {
        const Place middle{(piece[0].x + piece[1].x) / 2, (piece[0].y + piece[1].y) / 2};
        if (isTired() || polygons.isNear(middle))
            return std::nullopt;
        return polygons.contains(middle);
    }

    bool choosePieces()
    {
        const Bounds &bounds = m_shape.index().bounds();
        std::vector<Path> own = split(m_shape, m_ownNodes, bounds);
        std::vector<Path> theirs = split(m_area, m_areaNodes, bounds);
        // Both ends of a shared edge are nodes, so it is a piece by itself in both.
        using Ends = std::set<std::pair<PlaceKey, PlaceKey>>;
        const auto singleEdgesOf = [](const std::vector<Path> &pieces)
        {
            Ends edges;
            for (const Path &piece : pieces)
                if (piece.size() == 2)
                    edges.emplace(keyOf(piece[0]), keyOf(piece[1]));
            return edges;
        };
        const auto has = [](const Ends &edges, Place from, Place to) {
            return edges.count({keyOf(from), keyOf(to)}) > 0;
        };
        const Ends ownEdges = singleEdgesOf(own), theirEdges = singleEdgesOf(theirs);

        for (Path &piece : own)
        {
            // Polygons whose shared edge runs in opposite directions lie on either side of it.
            const std::optional<bool> isHidden = has(theirEdges, piece[0], piece[1]) ? true
                                                 : has(theirEdges, piece[1], piece[0])
                                                     ? !m_isPolygon
                                                     : liesIn(m_area, piece);
            if (!isHidden)
                return false;
            if (*isHidden)
                m_isWhole = false;
            else
                m_kept.push_back(std::move(piece));
        }
        for (const Path &piece : theirs)
        {
            if (!m_isPolygon || has(ownEdges, piece[0], piece[1]) ||
                has(ownEdges, piece[1], piece[0]))
                continue;
            const std::optional<bool> isWithin = liesIn(m_shape, piece);
            if (!isWithin)
                return false;
            if (*isWithin)
            {
                m_isWhole = false;
                m_kept.emplace_back(piece.rbegin(), piece.rend());
            }
        }
        return true;
    }

    const Linework m_shape;
    const Linework &m_area;
    const bool m_isPolygon;
    const std::uint64_t m_lastStep;
    std::vector<Node> m_ownNodes, m_areaNodes;
    std::vector<Path> m_kept;
    bool m_isWhole = true;
};

} // namespace

std::optional<Clipped> clip(const OGRGeometry &shape, const Linework &area)
{
    if (shape.getDimension() == 2 && polygonsOf(&shape).size() != 1)
        return std::nullopt;
    Clipper clipper(shape, area);
    return clipper.clip();
}

} // namespace s101
