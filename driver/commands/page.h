#pragma once

#include "atlas/pick.h"
#include "picture_options.h"

/// The web page that shows the tiles, and what it is told.
namespace s101
{

/// Its files, by name.
const std::map<std::string_view, std::string_view> &pageFiles();

/// What the page says of the chart and the tiles.
struct PageFacts
{
    std::string title;
    std::vector<std::string> warnings;
    int leastZoom = 0, deepestZoom = 0;
    /// Of a server: a number that changes whenever it opens the chart. 0 for a folder of tiles.
    std::int64_t generation = 0;
};

/// The chart's west, south, east and north. The east passes 180 for a chart across it.
Bounds degreesOfChart(const ProjectedAtlas &map);

/// These two give JSON.
std::string describeChart(const Renderer &renderer, const PictureOptions &options,
                          const PageFacts &facts);
std::string describePicked(const Atlas &atlas, const std::vector<Picked> &features);

} // namespace s101
