#pragma once

#include "atlas/projected_atlas.h"

namespace s101
{

/// A feature, in words.
struct Picked
{
    /// An attribute, or a part of one. A complex one has no value.
    struct Line
    {
        int depth = 0;
        std::string name, value;
    };

    std::size_t cell = 0;
    std::string type;
    std::vector<Line> lines;
    /// What they are sorted by: points, lines and areas; then by distance, or for areas by size.
    std::pair<int, double> order;
};

/// The features at a pixel or within `tolerance` of it, in the cells that show there, whether or
/// not their scale limits let them be drawn. Throws Error if a cell can no longer be read.
std::vector<Picked> pick(const ProjectedAtlas &map, const Level &level, Place pixel,
                         double tolerance, Findings &findings);

} // namespace s101
