#include "geometry/packed.h"

namespace s101
{
namespace
{

void putPoints(const Outlines &outlines, const Record &record, ByteWriter &out)
{
    const Cell &cell = outlines.cell();
    const Outline &outline = outlines.of(record);
    const bool several = outline.vertices > 1 || outline.primitive == PointSetPrimitive;
    out.put(outline.hasDepth ? (several ? Form::MultiPointZ : Form::PointZ)
                             : (several ? Form::MultiPoint : Form::Point));
    outlines.forEachPart(record,
                         [&](const Record &part, bool)
                         {
                             for (const Position &position : cell.positionsOf(part))
                             {
                                 out.put(position.at);
                                 // Among soundings, a point that has no depth must not seem to
                                 // have one of 0.
                                 if (outline.hasDepth)
                                     out.put(position.frame == 0
                                                 ? std::numeric_limits<double>::quiet_NaN()
                                                 : cell.depthOf(position));
                             }
                         });
}

/// With `joins`, its first vertex is there already.
void putVertices(Span<Vertex> line, bool reversed, bool joins, std::size_t vertexCount,
                 ByteWriter &out)
{
    const std::size_t count = line.size() - (joins ? 1 : 0);
    out.addToCount(vertexCount, count);
    char *to = out.grow(count * sizeof(Vertex));
    if (!reversed)
        std::memcpy(to, line.end() - count, count * sizeof(Vertex));
    else
        for (std::size_t i = 0; i < count; ++i)
            std::memcpy(to + i * sizeof(Vertex), &line[count - 1 - i], sizeof(Vertex));
}

/// A gap starts a new line, so that no segment is made up to cross it.
struct LineJoiner
{
    const Cell &cell;
    std::size_t lineCount;
    ByteWriter &out;
    std::optional<Vertex> reached;
    std::size_t vertexCount = 0;

    void operator()(const Record &curve, bool backwards)
    {
        const Span<Vertex> vertices = cell.verticesOf(curve);
        const bool joins = reached == (backwards ? vertices.back() : vertices.front());
        if (!joins)
        {
            out.addToCount(lineCount);
            vertexCount = out.startCount();
        }
        putVertices(vertices, backwards, joins, vertexCount, out);
        reached = backwards ? vertices.front() : vertices.back();
    }
};

void putPolygon(const Outlines &outlines, const Record &surface, ByteWriter &out)
{
    const Cell &cell = outlines.cell();
    out.put(surface.links.count);
    for (const std::uint8_t usage : {Link::exterior, Link::interior})
        for (const Link &ring : cell.linksOf(surface))
        {
            if (ring.usage != usage)
                continue;
            const std::size_t vertexCount = out.startCount(), start = out.size();
            outlines.forEachCurve(*cell.find(ring.target), ring.reversed(),
                                  [&](const Record &curve, bool backwards) {
                                      putVertices(cell.verticesOf(curve), backwards,
                                                  out.size() > start, vertexCount, out);
                                  });
        }
}

} // namespace

void packGeometry(const Outlines &outlines, const Record &record, ByteWriter &out)
{
    const Primitive primitive = outlines.of(record).primitive;
    if (primitive == PointPrimitive || primitive == PointSetPrimitive)
        putPoints(outlines, record, out);
    else if (record.key.kind == Kind::Curve)
    {
        out.put(Form::LineString);
        putVertices(outlines.cell().verticesOf(record), false, false, out.startCount(), out);
    }
    else if (record.key.kind == Kind::Surface)
    {
        out.put(Form::Polygon);
        putPolygon(outlines, record, out);
    }
    else
    {
        out.put(primitive == CurvePrimitive ? Form::MultiLineString : Form::MultiPolygon);
        const std::size_t count = out.startCount();
        outlines.forEachPart(record,
                             [&](const Record &part, bool reversed)
                             {
                                 if (primitive == CurvePrimitive)
                                     return outlines.forEachCurve(
                                         part, reversed, LineJoiner{outlines.cell(), count, out});
                                 putPolygon(outlines, part, out);
                                 out.addToCount(count);
                             });
    }
}

void packCurves(const Cell &cell, Span<std::pair<const Record *, bool>> curves, ByteWriter &out)
{
    out.put(Form::MultiLineString);
    LineJoiner join{cell, out.startCount(), out};
    for (const auto &[curve, reversed] : curves)
        join(*curve, reversed);
}

void packPoints(Span<Vertex> points, ByteWriter &out)
{
    out.put(points.size() > 1 ? Form::MultiPoint : Form::Point);
    for (const Vertex point : points)
        out.put(point);
}

void packLine(Span<Vertex> line, ByteWriter &out)
{
    out.put(Form::MultiLineString);
    out.put(std::uint32_t{1});
    putVertices(line, false, false, out.startCount(), out);
}

void packPolygon(Span<Vertex> ring, ByteWriter &out)
{
    out.put(Form::Polygon);
    out.put(std::uint32_t{1});
    putVertices(ring, false, false, out.startCount(), out);
}

} // namespace s101
