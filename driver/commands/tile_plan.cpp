#include "commands/tile_plan.h"

#include "atlas/region.h"
#include "base/limits.h"
#include "commands/page.h"

namespace s101
{
namespace
{

/// A part of a cell, in the units of the projection.
struct Ground
{
    Path rings;
    int deepest = 0;
};

std::vector<Ground> groundsOf(const ProjectedAtlas &map, std::size_t cell, double dpi)
{
    const Atlas::Known &known = map.atlas().known(cell);
    std::vector<Ground> grounds;
    for (std::size_t area = 0; area < known.areas.size(); ++area)
        grounds.push_back({map.coverageOf(cell)->areas[area],
                           map.zoomFor(cell, known.areas[area].source.statedScale, dpi)});
    if (known.areas.empty() && hasFeatures(known.provenance.status))
    {
        const auto corners = map.sites()[cell].box.grown(1).corners();
        grounds.push_back({{{corners.begin(), corners.end()}, {corners.size()}},
                           map.zoomFor(cell, known.footprint.statedScale, dpi)});
    }
    return grounds;
}

Region tilesUnder(const Path &rings, int zoom)
{
    const std::int64_t count = std::int64_t{1} << zoom;
    const auto tiles = static_cast<double>(count);
    Region all;
    // The second is for what lies past 180 degrees.
    for (const double west : {-0.5, 0.5})
    {
        Path scaled = rings;
        for (Place &point : scaled.points)
            point = Place{point.x / Projection::worldSize - west,
                          0.5 - point.y / Projection::worldSize} *
                    tiles;
        all.add(Region::touching(scaled, {0, 0, count, count}));
    }
    return all;
}

/// Along a curve that fills the world quarter by quarter.
std::pair<std::uint64_t, int> orderOf(const Batch &batch)
{
    const Tile &corner = batch.corner;
    std::uint64_t code = 0;
    for (int bit = 0; bit < corner.zoom; ++bit)
        code |= static_cast<std::uint64_t>((corner.x >> bit & 1) | (corner.y >> bit & 1) << 1)
                << 2 * (bit + limits::deepestZoom - corner.zoom);
    return {code, corner.zoom};
}

void addBatches(const Region &tiles, int zoom, std::vector<Batch> &all)
{
    std::map<std::pair<std::int64_t, std::int64_t>, std::uint16_t> members;
    tiles.forEachRun(tiles.frame(),
                     [&](std::int64_t y, std::int64_t left, std::int64_t right)
                     {
                         for (std::int64_t x = left; x < right; ++x)
                             members[{x - x % Batch::side, y - y % Batch::side}] |=
                                 1U << (y % Batch::side * Batch::side + x % Batch::side);
                     });
    for (const auto &[corner, bits] : members)
        all.push_back({{zoom, corner.first, corner.second}, bits});
}

} // namespace

std::vector<Tile> Batch::tiles() const
{
    std::vector<Tile> all;
    for (int bit = 0; bit < side * side; ++bit)
        if ((members >> bit & 1) != 0)
            all.push_back({corner.zoom, corner.x + bit % side, corner.y + bit / side});
    return all;
}

int zoomOfWhole(const ProjectedAtlas &map)
{
    const double share =
        std::max(degreesOfChart(map).size().x / 360, map.extent().size().y / Projection::worldSize);
    return static_cast<int>(std::clamp<double>(-std::log2(share), 0, limits::deepestZoom));
}

std::vector<Batch> planTiles(const ProjectedAtlas &map, double dpi, int least, int deepest)
{
    std::vector<Ground> grounds;
    for (std::size_t cell = 0; cell < map.sites().size(); ++cell)
        for (Ground &ground :
             map.sites()[cell].box.empty() ? std::vector<Ground>() : groundsOf(map, cell, dpi))
            grounds.push_back(std::move(ground));

    std::vector<Region> levels;
    std::int64_t count = 0;
    for (int zoom = least; zoom <= deepest; ++zoom)
    {
        // The first level has every cell, or a coarse one might have no tile at all.
        Region &tiles = levels.emplace_back();
        for (const Ground &ground : grounds)
            if (zoom <= ground.deepest || zoom == least)
                tiles.add(tilesUnder(ground.rings, zoom));
        if ((count += tiles.countIn(tiles.frame())) > limits::tiles)
            throw Error("at zoom " + std::to_string(zoom) + " it would pass the limit of " +
                        std::to_string(limits::tiles) + " tiles. Give a lower --max-zoom");
    }
    std::vector<Batch> batches;
    for (std::size_t i = 0; i < levels.size(); ++i)
        addBatches(levels[i], least + static_cast<int>(i), batches);
    std::sort(batches.begin(), batches.end(),
              [](const Batch &a, const Batch &b) { return orderOf(a) < orderOf(b); });
    return batches;
}

} // namespace s101
