#pragma once

#include "atlas/projected_atlas.h"
#include "atlas/region.h"

namespace s101
{

/// Which cell shows in each pixel of a frame. Cells that suit the scale come in their precedence;
/// those that are too detailed fill what is left, the coarsest first. A pixel's cell does not
/// depend on the frame, and a cell is decoded only if it may win a pixel.
struct Mosaic
{
    /// A cell, in the world itself or in the copy at one of its sides.
    struct Instance
    {
        std::size_t cell = 0;
        std::int64_t shift = 0; ///< pixels to the east

        bool operator==(const Instance &other) const
        {
            return cell == other.cell && shift == other.shift;
        }
    };

    /// What one chart shows.
    struct Piece : Instance
    {
        Region region;
        Region stretched; ///< the part that is shown at over twice its scale
        int scale = 0;    ///< the finest that it states
        /// Whether it is too small to be read, and is a mere box that was not decoded.
        bool isSpeck = false;
        /// How many of the overlays lie on it.
        std::size_t overlays = 0;
    };

    /// `overlayReach` is how far the symbols of an overlay may lie outside its box.
    Mosaic(const ProjectedAtlas &map, const Level &level, const Frame &frame,
           std::int64_t overlayReach);

    std::vector<Piece> pieces; ///< the best first
    std::vector<Instance> overlays;
    Region covered; ///< by all the pieces
    /// The cells that were looked into, and whose findings bear on the picture.
    std::vector<std::size_t> consulted;
};

} // namespace s101
