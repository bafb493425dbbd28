#pragma once

#include "drawing/image.h"

#include <string>

namespace s101
{

/// A tile of the web's grid, counted from the upper left.
struct Tile
{
    static constexpr std::int64_t side = 256;

    int zoom = 0;
    std::int64_t x = 0, y = 0;

    /// From the pixels of a Level to those that count from the upper left of the world.
    static std::int64_t originAt(int zoom) { return side / 2 << zoom; }

    /// In the pixels of its Level.
    Frame frame() const
    {
        return Frame{0, 0, side, side}.moved(x * side - originAt(zoom), y * side - originAt(zoom));
    }

    /// As MBTiles counts, from the bottom.
    std::int64_t flippedY() const { return (std::int64_t{1} << zoom) - 1 - y; }
};

/// A frame within an image, as a PNG file. Throws Error.
std::string encodePng(const Image &image, const Frame &frame);

} // namespace s101
