#include "geometry/normal_form.h"

#include "geometry/packed.h"

#include <algorithm>
#include <tuple>

namespace s101
{
namespace
{

using Line = std::vector<Vertex>;

bool isBefore(Vertex a, Vertex b)
{
    return std::tie(a.y, a.x) < std::tie(b.y, b.x);
}

void appendVertices(ByteReader &in, Line &line)
{
    for (std::size_t count = in.count(); count > 0; --count)
        if (const auto vertex = in.get<Vertex>(); line.empty() || line.back() != vertex)
            line.push_back(vertex);
}

/// A closed line starts at its lowest vertex.
std::string bytesOf(Line line, bool eitherWay)
{
    if (line.size() > 2 && line.front() == line.back())
    {
        line.pop_back();
        std::rotate(line.begin(), std::min_element(line.begin(), line.end(), isBefore), line.end());
        if (eitherWay && isBefore(line.back(), line[1]))
            std::reverse(line.begin() + 1, line.end());
        line.push_back(line.front());
    }
    return {reinterpret_cast<const char *>(line.data()), line.size() * sizeof(Vertex)};
}

std::string inAnyOrder(std::string_view head, std::vector<std::string> parts)
{
    std::sort(parts.begin(), parts.end());
    ByteWriter out;
    out.putText(head);
    for (const std::string &part : parts)
        out.putText(part);
    return std::string(out.view());
}

std::string ofPoints(const PackedPoints &points)
{
    std::vector<std::string> parts;
    parts.reserve(points.size());
    for (std::size_t i = 0; i < points.size(); ++i)
        parts.emplace_back(points.bytesOf(i));
    return inAnyOrder("points", std::move(parts));
}

std::string ofLines(ByteReader &in)
{
    std::vector<Line> lines;
    for (std::size_t count = in.count(); count > 0; --count)
    {
        ByteReader ahead = in;
        ahead.count();
        if (lines.empty() || lines.back().back() != ahead.get<Vertex>())
            lines.emplace_back();
        appendVertices(in, lines.back());
    }
    std::vector<std::string> parts;
    parts.reserve(lines.size());
    for (Line &line : lines)
        parts.push_back(bytesOf(std::move(line), false));
    return inAnyOrder("lines", std::move(parts));
}

std::string ofPolygons(ByteReader &in)
{
    const auto nextRing = [&]
    {
        Line ring;
        appendVertices(in, ring);
        return bytesOf(std::move(ring), true);
    };
    std::vector<std::string> polygons(in.count());
    for (std::string &polygon : polygons)
    {
        std::vector<std::string> holes(in.count() - 1);
        const std::string exterior = nextRing();
        std::generate(holes.begin(), holes.end(), nextRing);
        polygon = inAnyOrder(exterior, std::move(holes));
    }
    return inAnyOrder("polygons", std::move(polygons));
}

} // namespace

std::string normalFormOf(std::string_view packed)
{
    if (packed.empty())
        return "";
    ByteReader in(packed);
    const auto form = in.get<Form>();
    return form == Form::MultiPolygon      ? ofPolygons(in)
           : form == Form::MultiLineString ? ofLines(in)
                                           : ofPoints(PackedPoints(packed));
}

} // namespace s101
