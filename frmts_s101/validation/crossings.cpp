#include "validation/crossings.h"

namespace s101
{
namespace
{

/// Whether a line has nothing but one place, be it repeated, from one vertex to another.
bool staysPut(Span<Vertex> line, std::size_t from, std::size_t to)
{
    return std::all_of(&line[from], &line[to] + 1, [&](Vertex each) { return each == line[from]; });
}

/// Whether two edges of one line, which touch, only follow each other there.
bool areNeighbours(Span<Vertex> line, std::size_t earlier, std::size_t later)
{
    return staysPut(line, earlier + 1, later) ||
           (line.front() == line.back() && staysPut(line, 0, earlier) &&
            staysPut(line, later + 1, line.size() - 1));
}

bool endsAt(Span<Vertex> line, const EdgeRuns::Edge &edge, Place place)
{
    return (edge.index == 0 && placeOf(edge.from) == place) ||
           (edge.index + 2 == line.size() && placeOf(edge.to) == place);
}

} // namespace

Meeting Meeting::of(const EdgeRuns::Edge &one, const EdgeRuns::Edge &other)
{
    const Place a = placeOf(one.from), b = placeOf(one.to), c = placeOf(other.from),
                d = placeOf(other.to);
    if (a == b || c == d)
        return {};
    const int sideOfC = c == a || c == b ? 0 : turn(a, b, c),
              sideOfD = d == a || d == b ? 0 : turn(a, b, d);
    if (sideOfC * sideOfD > 0)
        return {};
    if (sideOfC == 0 && sideOfD == 0)
    {
        const auto before = [](Place p, Place q)
        { return std::pair(p.x, p.y) < std::pair(q.x, q.y); };
        const Place from = std::max(std::min(a, b, before), std::min(c, d, before), before);
        const Place to = std::min(std::max(a, b, before), std::max(c, d, before), before);
        return {before(to, from) ? Kind::None : from == to ? Kind::Touch : Kind::Overlap, from, to};
    }
    if (c == a || c == b || d == a || d == b)
        return {Kind::Touch, sideOfC == 0 ? c : d, sideOfC == 0 ? c : d};
    const int sideOfA = turn(c, d, a), sideOfB = turn(c, d, b);
    if (sideOfA * sideOfB > 0)
        return {};
    if (sideOfA * sideOfB == 0 || sideOfC * sideOfD == 0)
    {
        const Place at = sideOfC == 0 ? c : sideOfD == 0 ? d : sideOfA == 0 ? a : b;
        return {Kind::Touch, at, at};
    }
    const auto cross = [](Place p, Place q) { return p.x * q.y - p.y * q.x; };
    const double along = cross(c - a, d - c) / cross(b - a, d - c);
    const Place at = a + (b - a) * (std::isfinite(along) ? std::clamp(along, 0.0, 1.0) : 0.5);
    return {Kind::Cross, at, at};
}

Vertex vertexNear(Place place)
{
    return {static_cast<std::int32_t>(std::lround(place.y)),
            static_cast<std::int32_t>(std::lround(place.x))};
}

Crossings::Crossings(const Outlines &outlines)
    : m_cell(outlines.cell()), m_contacts(m_cell.records.size())
{
    std::vector<Span<Vertex>> lines; // by place
    lines.reserve(m_cell.records.size());
    for (const Record &record : m_cell.records)
        lines.push_back(outlines.of(record).sound ? m_cell.verticesOf(record) : Span<Vertex>());

    std::size_t count = 0;
    const auto note = [&](const EdgeRuns::Edge &one, const EdgeRuns::Edge &other)
    {
        const Meeting meeting = Meeting::of(one, other);
        const Span<Vertex> line = lines[one.line];
        if (meeting.kind == Meeting::Kind::None ||
            (meeting.kind == Meeting::Kind::Touch &&
             (one.line == other.line ? areNeighbours(line, one.index, other.index)
                                     : endsAt(line, one, meeting.at) &&
                                           endsAt(lines[other.line], other, meeting.at))) ||
            ++count > limits::contacts)
            return;
        m_contacts[one.line].push_back({&m_cell.records[other.line], one.index, meeting});
        m_contacts[other.line].push_back({&m_cell.records[one.line], other.index, meeting});
    };
    m_isComplete =
        EdgeRuns(lines, 0).forEachPair([](std::uint32_t, std::uint32_t) { return true; }, note) &&
        count <= limits::contacts;
    for (std::vector<Contact> &contacts : m_contacts)
    {
        if (!m_isComplete)
            contacts = {};
        std::stable_sort(contacts.begin(), contacts.end(),
                         [](const Contact &a, const Contact &b) { return a.edge < b.edge; });
    }
}

} // namespace s101
