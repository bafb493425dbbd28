#include "conversion/s57/conversion.h"

#include <cmath>
#include <utility>

namespace s101::fromS57
{

namespace
{

constexpr std::int64_t antimeridian = 1800000000;

bool isPast(Vertex vertex)
{
    return std::abs(std::int64_t{vertex.x}) > antimeridian;
}

/// How far east a longitude must move to be on the globe.
std::int64_t turnOf(double x)
{
    return x > antimeridian ? -2 * antimeridian : x < -antimeridian ? 2 * antimeridian : 0;
}

Vertex moved(Vertex vertex, std::int64_t eastwards)
{
    return {vertex.y, static_cast<std::int32_t>(vertex.x + eastwards)};
}

/// The vertices of a line in their order; none if a curve is missing.
std::vector<Vertex> verticesOf(const Cell &cell, const Link &line)
{
    std::vector<Vertex> all;
    bool isSound = true;
    forEachCurve(cell, line,
                 [&](const Record *curve, bool reversed)
                 {
                     isSound &= curve != nullptr;
                     const Span<Vertex> own = curve ? cell.verticesOf(*curve) : Span<Vertex>();
                     for (std::size_t i = all.empty() ? 0 : 1; i < own.size(); ++i)
                         all.push_back(own[reversed ? own.size() - 1 - i : i]);
                 });
    return isSound ? all : std::vector<Vertex>();
}

/// Whether some vertices of a feature's lines or areas lie past the antimeridian, and some do not.
bool straddles(const Cell &cell, Span<Link> geometry)
{
    bool isAnyPast = false, isAnyShort = false;
    for (const Link &part : geometry)
    {
        const Record *record = cell.find(part.target);
        const bool isSurface = record && record->key.kind == Kind::Surface;
        for (const Link &line : isSurface ? cell.linksOf(*record) : Span<Link>(&part, 1))
            for (const Vertex vertex : verticesOf(cell, line))
                (isPast(vertex) ? isAnyPast : isAnyShort) = true;
    }
    return isAnyPast && isAnyShort;
}

/// Adds the pieces of a line between its crossings of the antimeridian.
void splitLine(const std::vector<Vertex> &line, Cutter &cutter, std::vector<Link> &pieces)
{
    std::vector<Vertex> piece;
    std::int64_t turn = 0;
    const auto addEdge = [&](Vertex from, Vertex to)
    {
        if (from == to)
            return;
        const std::int64_t own = turnOf((double(from.x) + to.x) / 2);
        if (own != turn && !piece.empty())
            pieces.push_back(cutter.addCurve(std::exchange(piece, {})));
        turn = own;
        if (piece.empty())
            piece.push_back(moved(from, turn));
        piece.push_back(moved(to, turn));
    };
    for (std::size_t i = 1; i < line.size(); ++i)
    {
        Vertex from = line[i - 1];
        const Vertex to = line[i];
        const std::int64_t first = to.x > from.x ? -antimeridian : antimeridian;
        for (const std::int64_t x : {first, -first})
            if (std::min(from.x, to.x) < x && x < std::max(from.x, to.x))
            {
                const double share = double(x - from.x) / (double(to.x) - from.x);
                const Vertex crossing{static_cast<std::int32_t>(
                                          std::llround(from.y + share * (double(to.y) - from.y))),
                                      static_cast<std::int32_t>(x)};
                addEdge(std::exchange(from, crossing), crossing);
            }
        addEdge(from, to);
    }
    if (!piece.empty())
        pieces.push_back(cutter.addCurve(piece));
}

void splitAtAntimeridian(DraftObject &feature, Conversion &conversion)
{
    if (feature.geometry.front().target.kind == Kind::Surface)
    {
        if (Cutter::Surfaces parts = conversion.cutter.wrap(feature.geometry))
            conversion.reshape(feature, std::move(*parts));
        else
            conversion.doubt(&feature, "it crosses the antimeridian, and cannot be split there");
        return;
    }
    std::vector<Link> pieces;
    for (const Link &line : feature.geometry)
        if (const std::vector<Vertex> vertices = verticesOf(conversion.draft.cell, line);
            vertices.empty())
            pieces.push_back(line);
        else
            splitLine(vertices, conversion.cutter, pieces);
    conversion.reshape(feature, std::move(pieces));
}

/// Marks the spatial records that some geometry is made of, by their place.
void mark(const Cell &cell, Span<Link> geometry, std::vector<bool> &marks)
{
    for (const Link &link : geometry)
        if (const Record *record = cell.find(link.target); record && !marks[cell.placeOf(*record)])
        {
            marks[cell.placeOf(*record)] = true;
            mark(cell, cell.linksOf(*record), marks);
        }
}

} // namespace

void wrapLongitudes(Conversion &conversion)
{
    Cell &cell = conversion.draft.cell;
    if (std::none_of(cell.vertices.begin(), cell.vertices.end(), isPast) &&
        std::none_of(cell.positions.begin(), cell.positions.end(),
                     [](const Position &position) { return isPast(position.at); }))
        return;
    for (DraftObject &feature : conversion.draft.objects)
        if (feature.kind == Kind::Feature && straddles(cell, feature.geometry))
            splitAtAntimeridian(feature, conversion);
    for (Vertex &vertex : cell.vertices)
        vertex = moved(vertex, turnOf(vertex.x));
    for (Position &position : cell.positions)
        position.at = moved(position.at, turnOf(position.at.x));
}

void removeOrphans(Conversion &conversion)
{
    if (conversion.dropped.empty())
        return;
    Cell &cell = conversion.draft.cell;
    std::vector<bool> isDropped(cell.records.size()), isUsed(cell.records.size());
    mark(cell, conversion.dropped, isDropped);
    for (const DraftObject &object : conversion.draft.objects)
        if (object.kind == Kind::Feature)
            mark(cell, object.geometry, isUsed);
    for (Record &record : cell.records)
        if (isDropped[cell.placeOf(record)] && !isUsed[cell.placeOf(record)])
        {
            cell.index.erase(record.key);
            record.key.kind = Kind::None;
        }
}

} // namespace s101::fromS57
