#pragma once

#include "atlas/projected_atlas.h"
#include "commands/tile.h"

namespace s101
{

/// A few tiles that lie together, and are drawn as one frame.
struct Batch
{
    static constexpr int side = 4;

    Tile corner;
    std::uint16_t members = 0; ///< a bit for each, row by row

    std::vector<Tile> tiles() const;
};

/// The last zoom at which the whole chart is no larger than a tile.
int zoomOfWhole(const ProjectedAtlas &map);

/// The tiles that touch each coverage, from `least` down to the zoom of its own scale, or
/// `deepest`. Those of one place follow each other, so that its cells are portrayed once. Every
/// cell must have been decoded. Throws Error if there are more than the limit.
std::vector<Batch> planTiles(const ProjectedAtlas &map, double dpi, int least, int deepest);

} // namespace s101
