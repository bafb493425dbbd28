#include "conversion/s57/waters.h"

#include "base/text.h"
#include "conversion/s57/rules.h"

#include <cmath>
#include <utility>

namespace s101::fromS57
{
namespace
{

/// The boxes and segments that the searches of one cell may look at.
constexpr std::uint64_t mostSteps = 500000000;
constexpr std::size_t bandCount = 128;
/// What it counts as to keep something in memory.
constexpr std::uint64_t stepsToKeep = 100;
/// The segments of a piece, and the boxes within a box.
constexpr std::uint32_t fanOut = 8;

inline bool meet(const Box &a, const Box &b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

inline Box boxOf(Vertex a, Vertex b)
{
    return {{std::min(a.y, b.y), std::min(a.x, b.x)}, {std::max(a.y, b.y), std::max(a.x, b.x)}};
}

/// Positive to the left of the line from a to b, and 0 on it.
double turn(Vertex a, Vertex b, double x, double y)
{
    const double along = (static_cast<double>(b.x) - a.x) * (y - a.y);
    const double across = (static_cast<double>(b.y) - a.y) * (x - a.x);
    return along == across ? 0 : along - across;
}

double middle(std::int32_t a, std::int32_t b)
{
    return (static_cast<double>(a) + b) / 2;
}

/// The part of a parallel that lies east of a place.
Box rayFrom(double x, double y)
{
    const auto below = [](double value) { return static_cast<std::int32_t>(std::floor(value)); };
    return {{below(y), below(x)}, {below(y), std::numeric_limits<std::int32_t>::max()}};
}

} // namespace

bool Waters::gaveUp() const
{
    return m_steps > mostSteps;
}

Span<Waters::Piece> Waters::piecesOf(const Record &curve)
{
    m_curves.resize(m_cell.records.size());
    Range<Piece> &pieces = m_curves[m_cell.placeOf(curve)];
    if (pieces.count == 0)
    {
        const std::size_t first = m_pieces.size();
        const auto [start, count] = curve.vertices;
        for (std::uint32_t at = 0; at + 1 < count; at += fanOut)
        {
            Piece piece{{start + at, std::min(fanOut + 1, count - at)},
                        static_cast<std::uint32_t>(m_pieces.size()),
                        {}};
            for (const Vertex vertex : piece.vertices.in(m_cell.vertices))
                piece.box.add(vertex);
            m_pieces.push_back(piece);
        }
        pieces = Range<Piece>::since(first, m_pieces);
    }
    return pieces.in(m_pieces);
}

void Waters::addLine(const Link &line, Shape &shape)
{
    std::optional<Vertex> start, end;
    forEachCurve(m_cell, line,
                 [&](const Record *curve, bool reversed)
                 {
                     shape.isSound &= curve != nullptr;
                     if (!curve || gaveUp())
                         return;
                     m_steps += stepsToKeep * append(shape.pieces, piecesOf(*curve)).count;
                     const Span<Vertex> vertices = m_cell.verticesOf(*curve);
                     start = start.value_or(reversed ? vertices.back() : vertices.front());
                     end = reversed ? vertices.front() : vertices.back();
                 });
    shape.isSound &= !shape.isArea || start == end;
}

Waters::Shape Waters::shapeOf(Span<Link> geometry)
{
    Shape shape;
    for (const Link &part : geometry)
    {
        const Record *record = m_cell.find(part.target);
        if (record && record->key.kind == Kind::Surface)
        {
            shape.isArea = true;
            for (const Link &ring : m_cell.linksOf(*record))
                addLine(ring, shape);
        }
        else if (record && record->positions.count == 1)
        {
            const Vertex at = m_cell.positionsOf(*record).front().at;
            shape.points.push_back({static_cast<double>(at.x), static_cast<double>(at.y)});
            shape.box.add(at);
        }
        else
            addLine(part, shape);
    }

    for (const Piece &piece : shape.pieces)
        shape.box.add(piece.box);
    for (std::size_t count = shape.pieces.size(); count > fanOut;
         count = shape.levels.back().size())
    {
        std::vector<Box> boxes((count + fanOut - 1) / fanOut);
        for (std::size_t i = 0; i < count; ++i)
            boxes[i / fanOut].add(shape.levels.empty() ? shape.pieces[i].box
                                                       : shape.levels.back()[i]);
        shape.levels.push_back(std::move(boxes));
    }
    return shape;
}

void Waters::add(const s57::Object &object, Span<Link> geometry)
{
    const bool isUnsurveyed = object.acronym == "UNSARE";
    if (object.primitive != s57::Object::area ||
        (!isUnsurveyed && object.acronym != "DEPARE" && object.acronym != "DRGARE"))
        return;
    const std::string_view depth = isUnsurveyed ? std::string_view() : valueOf(object, "DRVAL1");
    Area area{shapeOf(geometry), depth, toReal(depth), isUnsurveyed};
    if (area.shape.box.empty())
        return;
    m_box.add(area.shape.box);
    m_areas.push_back(std::move(area));
}

/// Calls `visit(piece)` for the pieces that come near a box, until it returns true.
template <class Visit>
bool Waters::anyPiece(const Shape &shape, const Box &near, Visit &&visit, std::size_t depth,
                      std::size_t first)
{
    m_steps += fanOut;
    if (gaveUp())
        return false;
    if (depth == shape.levels.size())
    {
        const std::size_t end = std::min(first + fanOut, shape.pieces.size());
        for (std::size_t at = first; at < end; ++at)
            if (meet(shape.pieces[at].box, near) && visit(shape.pieces[at]))
                return true;
        return false;
    }
    const std::vector<Box> &boxes = shape.levels[shape.levels.size() - 1 - depth];
    const std::size_t end = std::min(first + fanOut, boxes.size());
    for (std::size_t at = first; at < end; ++at)
        if (meet(boxes[at], near) && anyPiece(shape, near, visit, depth + 1, at * fanOut))
            return true;
    return false;
}

/// The same with `visit(from, to)` for segments.
template <class Visit>
bool Waters::anySegment(const Piece &piece, const Box &near, Visit &&visit)
{
    const Span<Vertex> line = piece.vertices.in(m_cell.vertices);
    m_steps += line.size();
    for (std::size_t i = 1; i < line.size(); ++i)
        if (meet(boxOf(line[i - 1], line[i]), near) && visit(line[i - 1], line[i]))
            return true;
    return false;
}

template <class Visit>
bool Waters::anySegment(const Shape &shape, const Box &near, Visit &&visit)
{
    return anyPiece(shape, near,
                    [&](const Piece &piece) { return anySegment(piece, near, visit); });
}

Waters::Side Waters::sideOf(Place place, const Shape &area)
{
    bool inside = false;
    const auto isOn = [&](Vertex a, Vertex b)
    {
        const double side = turn(a, b, place.x, place.y);
        if ((a.y > place.y) != (b.y > place.y) && (side > 0) == (b.y > a.y))
            inside = !inside;
        const Box box = boxOf(a, b);
        return side == 0 && place.x >= box.min.x && place.x <= box.max.x && place.y <= box.max.y;
    };
    if (anySegment(area, rayFrom(place.x, place.y), isOn))
        return Side::Edge;
    return inside ? Side::Inside : Side::Outside;
}

/// The points of a shape, the middles of a line's segments, or a place within an area.
std::vector<Waters::Place> Waters::samplesOf(const Shape &shape)
{
    std::vector<Place> samples = shape.points;
    if (!shape.isArea)
    {
        anySegment(shape, shape.box,
                   [&](Vertex a, Vertex b)
                   {
                       samples.push_back({middle(a.x, b.x), middle(a.y, b.y)});
                       m_steps += stepsToKeep;
                       return gaveUp();
                   });
        return samples;
    }

    // No vertex lies on this parallel.
    const double y = std::floor(middle(shape.box.min.y, shape.box.max.y)) + 0.5;
    std::vector<double> crossings;
    anySegment(shape, rayFrom(shape.box.min.x, y),
               [&](Vertex a, Vertex b)
               {
                   if ((a.y > y) != (b.y > y))
                       crossings.push_back(a.x + (static_cast<double>(b.x) - a.x) * (y - a.y) /
                                                     (static_cast<double>(b.y) - a.y));
                   m_steps += stepsToKeep;
                   return gaveUp();
               });
    std::sort(crossings.begin(), crossings.end());
    if (crossings.size() > 1)
        samples.push_back({(crossings[0] + crossings[1]) / 2, y});
    return samples;
}

/// Whether a piece crosses a shape or lies within it. `outside` is where the piece before it ended,
/// if that is known to be off the shape, which spares most searches.
bool Waters::runsThrough(const Piece &piece, const Shape &shape, std::optional<Vertex> &outside)
{
    if (m_lastSearches[piece.place] == m_searches)
        return false; // it is part of the shape's own edge
    m_near.clear();
    anyPiece(shape, piece.box,
             [&](const Piece &near)
             {
                 m_near.push_back(&near);
                 return false;
             });

    const auto enters = [&](Vertex a, Vertex b)
    {
        bool touches = false;
        const auto crosses = [&](Vertex c, Vertex d)
        {
            const double here = turn(a, b, c.x, c.y) * turn(a, b, d.x, d.y);
            const double there = turn(c, d, a.x, a.y) * turn(c, d, b.x, b.y);
            touches |= here <= 0 && there <= 0;
            return here < 0 && there < 0;
        };
        const Box box = boxOf(a, b);
        m_steps += m_near.size();
        for (const Piece *near : m_near)
            if (meet(near->box, box) && anySegment(*near, box, crosses))
                return true;
        const bool staysOutside = !touches && outside == a;
        outside = touches ? std::nullopt : std::optional(b);
        return shape.isArea && !staysOutside &&
               sideOf({middle(a.x, b.x), middle(a.y, b.y)}, shape) == Side::Inside;
    };
    const Span<Vertex> line = piece.vertices.in(m_cell.vertices);
    if (!m_near.empty() || outside != line.front())
        return anySegment(piece, shape.box, enters);
    outside = line.back();
    return false;
}

// Unless the area's edge runs through the shape, any sample speaks for the whole of the shape.
bool Waters::overlaps(const Shape &shape, const std::vector<Place> &samples, const Shape &area)
{
    for (const Place sample : samples)
        if (gaveUp() || sideOf(sample, area) != Side::Outside)
            return true;
    std::optional<Vertex> outside;
    return !shape.pieces.empty() &&
           anyPiece(area, shape.box,
                    [&](const Piece &piece) { return runsThrough(piece, shape, outside); });
}

std::size_t Waters::bandOf(std::int32_t y) const
{
    const std::int64_t south = m_box.min.y, height = m_box.max.y - south + 1;
    const std::int64_t above = std::clamp(y, m_box.min.y, m_box.max.y) - south;
    return static_cast<std::size_t>(above * static_cast<std::int64_t>(bandCount) / height);
}

void Waters::sortIntoBands()
{
    m_bands.resize(bandCount);
    for (std::uint32_t place = 0; place < m_areas.size(); ++place)
    {
        const Box &box = m_areas[place].shape.box;
        for (std::size_t band = bandOf(box.min.y); band <= bandOf(box.max.y); ++band)
            m_bands[band].push_back(place);
    }
}

Underlying Waters::under(Span<Link> geometry)
{
    const Underlying nothing{false, false, true, {}, {}};
    const Shape shape = shapeOf(geometry);
    if (m_areas.empty() || shape.box.empty() || !shape.isSound || gaveUp())
        return nothing;
    if (m_bands.empty())
        sortIntoBands();

    ++m_searches;
    m_lastSearches.resize(m_pieces.size());
    for (const Piece &piece : shape.pieces)
        m_lastSearches[piece.place] = m_searches;
    const std::vector<Place> samples = samplesOf(shape);
    Underlying found;
    const Area *shoalest = nullptr, *deepest = nullptr;
    for (std::size_t band = bandOf(shape.box.min.y); band <= bandOf(shape.box.max.y); ++band)
    {
        m_steps += m_bands[band].size();
        for (const std::uint32_t place : m_bands[band])
        {
            Area &area = m_areas[place];
            if (!meet(area.shape.box, shape.box) ||
                std::exchange(area.lastSearch, m_searches) == m_searches)
                continue;
            // A broken area may be anywhere within its box.
            found.hasUnknownDepth |= !area.shape.isSound;
            const bool tellsNothing = shoalest && deepest && area.depth >= shoalest->depth &&
                                      area.depth <= deepest->depth;
            if (!area.shape.isSound || tellsNothing || !overlaps(shape, samples, area.shape))
                continue;
            found.isWater = true;
            found.isUnsurveyed |= area.isUnsurveyed;
            found.hasUnknownDepth |= !area.depth;
            if (area.depth && (!shoalest || area.depth < shoalest->depth))
                shoalest = &area;
            if (area.depth && (!deepest || area.depth > deepest->depth))
                deepest = &area;
        }
    }
    if (!found.isWater || gaveUp())
        return nothing;
    if (shoalest && deepest)
    {
        found.shoalest = shoalest->depthText;
        found.deepest = deepest->depthText;
    }
    return found;
}

} // namespace s101::fromS57
