#include "geometry/assembler.h"

#include "cpl_port.h"

#include <cstring>

namespace s101
{
namespace
{

constexpr std::uint32_t point = 1, lineString = 2, polygon = 3;
constexpr std::uint32_t multi = 3, withZ = 1000; // added to the above

} // namespace

std::string_view Assembler::wkb(const Outlines &outlines, const Record &record, bool multiPoint)
{
    m_size = 0;
    const Primitive primitive = outlines.of(record).primitive;
    if (primitive == PointPrimitive || primitive == PointSetPrimitive)
        putPoints(outlines, record, multiPoint);
    else if (record.key.kind == Kind::Curve)
    {
        putType(lineString);
        putVertices(outlines.cell().verticesOf(record), false, false, startCount());
    }
    else if (record.key.kind == Kind::Surface)
        putPolygon(outlines, record);
    else
    {
        putType(multi + (primitive == CurvePrimitive ? lineString : polygon));
        const std::size_t count = startCount();
        outlines.forEachPart(record,
                             [&](const Record &part, bool reversed)
                             {
                                 if (primitive == CurvePrimitive)
                                     return putLines(outlines, part, reversed, count);
                                 putPolygon(outlines, part);
                                 addToCount(count);
                             });
    }
    return {m_buffer.data(), m_size};
}

std::string_view Assembler::wkb(const Cell &cell, const Position &position)
{
    m_size = 0;
    putPoint(cell, position, position.frame != 0);
    return {m_buffer.data(), m_size};
}

char *Assembler::grow(std::size_t bytes)
{
    if (m_size + bytes > m_buffer.size())
        m_buffer.resize((m_size + bytes) * 3 / 2);
    m_size += bytes;
    return m_buffer.data() + m_size - bytes;
}

template <class T>
void Assembler::put(T value)
{
    std::memcpy(grow(sizeof value), &value, sizeof value);
}

void Assembler::putType(std::uint32_t type, bool withDepth)
{
    put<std::uint8_t>(CPL_IS_LSB);
    put(type + (withDepth ? withZ : 0));
}

std::size_t Assembler::startCount()
{
    put(std::uint32_t{0});
    return m_size - sizeof(std::uint32_t);
}

void Assembler::addToCount(std::size_t at, std::size_t amount)
{
    std::uint32_t count = 0;
    std::memcpy(&count, &m_buffer[at], sizeof count);
    count += static_cast<std::uint32_t>(amount);
    std::memcpy(&m_buffer[at], &count, sizeof count);
}

void Assembler::putPoint(const Cell &cell, const Position &position, bool withDepth)
{
    putType(point, withDepth);
    put(position.at.longitude());
    put(position.at.latitude());
    // Among soundings, a point that has no depth must not seem to have one of 0.
    if (withDepth)
        put(position.frame == 0 ? std::numeric_limits<double>::quiet_NaN()
                                : cell.depthOf(position));
}

void Assembler::putPoints(const Outlines &outlines, const Record &record, bool multiPoint)
{
    const Outline &outline = outlines.of(record);
    if (multiPoint || outline.vertices > 1 || outline.primitive == PointSetPrimitive)
    {
        putType(multi + point, outline.hasDepth);
        put(outline.vertices);
    }
    outlines.forEachPart(record,
                         [&](const Record &part, bool)
                         {
                             for (const Position &position : outlines.cell().positionsOf(part))
                                 putPoint(outlines.cell(), position, outline.hasDepth);
                         });
}

// A gap starts a new line, so that no segment is made up to cross it.
void Assembler::putLines(const Outlines &outlines, const Record &line, bool reversed,
                         std::size_t lineCount)
{
    std::optional<Vertex> reached;
    std::size_t vertexCount = 0;
    outlines.forEachCurve(line, reversed,
                          [&](const Record &curve, bool backwards)
                          {
                              const Span<Vertex> vertices = outlines.cell().verticesOf(curve);
                              const bool joins =
                                  reached == (backwards ? vertices.back() : vertices.front());
                              if (!joins)
                              {
                                  addToCount(lineCount);
                                  putType(lineString);
                                  vertexCount = startCount();
                              }
                              putVertices(vertices, backwards, joins, vertexCount);
                              reached = backwards ? vertices.front() : vertices.back();
                          });
}

void Assembler::putPolygon(const Outlines &outlines, const Record &surface)
{
    const Cell &cell = outlines.cell();
    putType(polygon);
    put(surface.links.count);
    for (const std::uint8_t usage : {Link::exterior, Link::interior})
        for (const Link &ring : cell.linksOf(surface))
        {
            if (ring.usage != usage)
                continue;
            const std::size_t vertexCount = startCount();
            const std::size_t start = m_size;
            outlines.forEachCurve(
                *cell.find(ring.target), ring.reversed(),
                [&](const Record &curve, bool backwards)
                { putVertices(cell.verticesOf(curve), backwards, m_size > start, vertexCount); });
        }
}

void Assembler::putVertices(Span<Vertex> line, bool reversed, bool joins, std::size_t vertexCount)
{
    const std::size_t count = line.size() - (joins ? 1 : 0);
    addToCount(vertexCount, count);
    char *out = grow(count * 2 * sizeof(double));
    const Vertex *rest = line.end() - count;
    for (std::size_t i = 0; i < count; ++i)
    {
        const Vertex vertex = reversed ? line[count - 1 - i] : rest[i];
        const double pair[] = {vertex.longitude(), vertex.latitude()};
        std::memcpy(out + i * sizeof pair, pair, sizeof pair);
    }
}

} // namespace s101
