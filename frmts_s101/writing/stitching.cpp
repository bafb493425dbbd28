#include "writing/stitching.h"

#include "geometry/edge_runs.h"
#include "writing/figures.h"

#include <tuple>

namespace s101::writing
{
namespace
{

/// A vertex to put into an edge of a path.
struct Stitch
{
    std::uint32_t path;
    std::uint32_t edge;
    double along;
    Vertex vertex;

    auto rank() const { return std::tuple(path, edge, along, vertex.packed()); }
};

/// How far from `a` to `b` a vertex lies, from 0 to 1, if it is on that edge as nearly as the grid
/// allows.
std::optional<double> placeOnEdge(Vertex vertex, Vertex a, Vertex b)
{
    const Place edge = placeOf(b) - placeOf(a), step = placeOf(vertex) - placeOf(a);
    const double square = edge.x * edge.x + edge.y * edge.y;
    const double along = (edge.x * step.x + edge.y * step.y) / square;
    const double across = edge.x * step.y - edge.y * step.x;
    return along >= 0 && along <= 1 && across * across <= square ? std::optional(along)
                                                                 : std::nullopt;
}

void compare(const EdgeRuns::Edge &one, const EdgeRuns::Edge &other, std::vector<Stitch> &stitches)
{
    const std::size_t before = stitches.size();
    std::optional<Vertex> first;
    bool overlap = false;
    for (const auto &[host, guest] : {std::pair(&one, &other), std::pair(&other, &one)})
        for (const Vertex vertex : {guest->from, guest->to})
            if (const std::optional<double> along = placeOnEdge(vertex, host->from, host->to))
            {
                overlap |= first && *first != vertex;
                first = vertex;
                if (vertex != host->from && vertex != host->to)
                    stitches.push_back({host->line, host->index, *along, vertex});
            }
    if (!overlap)
        stitches.resize(before);
}

/// Takes the stitches of one path from the front of the sorted ones.
void sew(std::vector<Vertex> &line, const Stitch *&next, const Stitch *end)
{
    const std::uint32_t path = next->path;
    std::vector<Vertex> sewn;
    for (std::uint32_t edge = 0; edge < line.size(); ++edge)
    {
        sewn.push_back(line[edge]);
        for (; next != end && next->path == path && next->edge == edge; ++next)
            if (next->vertex != sewn.back())
                sewn.push_back(next->vertex);
    }
    line = std::move(sewn);
}

} // namespace

void stitch(const std::vector<Patch> &patches)
{
    if (std::none_of(patches.begin(), patches.end(), [](const Patch &p) { return p.isNew; }))
        return;
    std::vector<std::vector<Path>> paths;
    std::vector<std::pair<std::size_t, Path *>> owners; // by line
    std::vector<Span<Vertex>> lines;
    for (const Patch &patch : patches)
        for (Path &path : paths.emplace_back(pathsOf(*patch.figure)))
        {
            owners.emplace_back(paths.size() - 1, &path);
            lines.emplace_back(path.vertices);
        }

    std::vector<Stitch> stitches;
    const bool isComplete =
        EdgeRuns(std::move(lines), 1)
            .forEachPair(
                [&](std::uint32_t a, std::uint32_t b)
                {
                    const std::size_t one = owners[a].first, other = owners[b].first;
                    return one != other && (patches[one].isNew || patches[other].isNew);
                },
                [&](const EdgeRuns::Edge &one, const EdgeRuns::Edge &other)
                { compare(one, other, stitches); });
    if (!isComplete)
        throw Error("its edges lie over each other more often than the limit allows");

    std::sort(stitches.begin(), stitches.end(),
              [](const Stitch &a, const Stitch &b) { return a.rank() < b.rank(); });
    std::vector<bool> isSewn(patches.size());
    for (const Stitch *next = stitches.data(), *end = next + stitches.size(); next != end;)
    {
        const auto [patch, path] = owners[next->path];
        isSewn[patch] = true;
        sew(path->vertices, next, end);
    }
    for (std::size_t patch = 0; patch < patches.size(); ++patch)
        if (isSewn[patch])
            *patches[patch].figure = figureOf(paths[patch]);
}

} // namespace s101::writing
