#include "model/cell.h"

namespace s101
{
namespace
{

template <class T>
std::size_t bytesOf(const std::vector<T> &pool)
{
    return pool.size() * sizeof(T);
}

} // namespace

const Attribute *Cell::findAttribute(const Record &record, std::string_view attribute) const
{
    const Span<Attribute> all = attributesOf(record);
    for (const Attribute *at = all.begin(); at != all.end(); at = at->nextSibling())
        if (name(at->name) == attribute)
            return at;
    return nullptr;
}

std::string_view Cell::valueOf(const Record &record, std::string_view attribute) const
{
    const Attribute *found = findAttribute(record, attribute);
    return found ? found->value : "";
}

std::optional<Vertex> Cell::nodeOf(const Record &curve, std::uint8_t whichEnd) const
{
    for (const Link &link : linksOf(curve))
        if (link.usage == whichEnd || link.usage == Link::startAndEnd)
            if (const Record *node = find(link.target); node && node->positions.count > 0)
                return positionsOf(*node).front().at;
    return std::nullopt;
}

bool Cell::meetsItsNodes(const Record &curve) const
{
    const Span<Vertex> line = verticesOf(curve);
    return !line.empty() && nodeOf(curve, Link::start).value_or(line.front()) == line.front() &&
           nodeOf(curve, Link::end).value_or(line.back()) == line.back();
}

std::size_t Cell::footprint() const
{
    return vocabulary.keptSize() + bytesOf(records) + bytesOf(attributes) + bytesOf(associations) +
           bytesOf(links) + bytesOf(positions) + bytesOf(vertices);
}

void Cell::setSegments(Record &curve, const std::vector<Span<Vertex>> &parts)
{
    segments.erase(curve.key.id);
    const std::size_t start = vertices.size();
    for (const Span<Vertex> &part : parts)
    {
        if (vertices.size() > start && !part.empty() && vertices.back() == part.front())
            vertices.pop_back();
        const Range<Vertex> stored = append(vertices, part);
        if (parts.size() != 1)
            segments[curve.key.id].push_back(stored);
    }
    curve.vertices = Range<Vertex>::since(start, vertices);
}

} // namespace s101
