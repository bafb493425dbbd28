#pragma once

#include "picture/layout.h"

#include <functional>

namespace s101
{

/// Where a composition gets what it draws.
struct Materials
{
    std::function<std::shared_ptr<const Layout>(std::size_t cell)> layoutOf;
    /// That of the built-in catalogue, for what another lacks.
    std::function<std::shared_ptr<const Artwork>()> plainArtwork;
};

/// Draws a frame from the cells that show in it. It adds the findings of those cells.
Image compose(const ProjectedAtlas &map, const Style &style, const Level &level, const Frame &frame,
              const Materials &materials, Findings &findings);

} // namespace s101
