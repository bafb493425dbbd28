#include "picture/pixels.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace s101
{
namespace
{

/// Each channel times `share` / 255, rounded. They go two at a time.
std::uint32_t faded(std::uint32_t pixel, std::uint32_t share)
{
    const auto fade = [&](std::uint32_t pair)
    {
        pair = (pair & 0x00FF00FF) * share + 0x00800080;
        return (pair + (pair >> 8 & 0x00FF00FF)) >> 8 & 0x00FF00FF;
    };
    return fade(pixel) | fade(pixel >> 8) << 8;
}

void blendRun(const std::uint32_t *source, std::int64_t count, std::uint32_t *target)
{
    for (std::int64_t i = 0; i < count; ++i)
        if (const std::uint32_t left = 255 - (source[i] >> 24); left < 255)
            target[i] = source[i] + (left == 0 ? 0 : faded(target[i], left));
}

} // namespace

void stamp(const Image &source, std::int64_t x, std::int64_t y, Image &target)
{
    const Frame both = source.frame.moved(x, y) & target.frame;
    for (std::int64_t row = both.top; row < both.bottom; ++row)
        blendRun(source.at(both.left - x, row - y), both.width(), target.at(both.left, row));
}

void stampWithin(const Region &region, const Image &source, Image &target)
{
    region.forEachRun(source.frame & target.frame,
                      [&](std::int64_t y, std::int64_t left, std::int64_t right)
                      { blendRun(source.at(left, y), right - left, target.at(left, y)); });
}

void flood(const Region &region, Colour colour, Image &target)
{
    const std::uint32_t pixel = colour.opacity > 0 ? 0xFF000000 | colour.rgb : 0;
    region.forEachRun(target.frame, [&](std::int64_t y, std::int64_t left, std::int64_t right)
                      { std::fill_n(target.at(left, y), right - left, pixel); });
}

Image trimmed(const Image &image)
{
    Bounds ink;
    for (std::int64_t y = image.frame.top; y < image.frame.bottom; ++y)
        for (std::int64_t x = image.frame.left; x < image.frame.right; ++x)
            if (*image.at(x, y) != 0)
                ink.add(Frame{x, y, x + 1, y + 1}.bounds());
    Image inner(Frame::around(ink));
    stamp(image, 0, 0, inner);
    return inner;
}

Image withHalo(const Image &image, Colour colour)
{
    const Frame &frame = image.frame;
    Image halo(frame);
    for (std::int64_t y = frame.top; y < frame.bottom; ++y)
        for (std::int64_t x = frame.left; x < frame.right; ++x)
        {
            const Frame near = Frame{x, y, x + 1, y + 1}.grown(1) & frame;
            std::uint32_t ink = 0;
            for (std::int64_t row = near.top; row < near.bottom; ++row)
                for (std::int64_t column = near.left; column < near.right; ++column)
                    ink += *image.at(column, row) >> 24;
            *halo.at(x, y) =
                faded(0xFF000000 | colour.rgb,
                      static_cast<std::uint32_t>(std::min(ink, 255U) * colour.opacity));
        }
    stamp(image, 0, 0, halo);
    return halo;
}

void copyBand(const std::uint32_t *pixels, std::size_t count, int band, std::uint8_t *bytes,
              std::ptrdiff_t step)
{
    constexpr int alphaBand = 3;
    const int shift = band == alphaBand ? 24 : 16 - 8 * band;
    // Nearly every row is opaque, and the compiler can then take many pixels at a time.
    const bool isAsItIs = band == alphaBand ||
                          std::accumulate(pixels, pixels + count, ~0U, std::bit_and()) >> 24 == 255;
    if (isAsItIs && step == 1)
        return void(std::transform(pixels, pixels + count, bytes,
                                   [shift](std::uint32_t pixel)
                                   { return static_cast<std::uint8_t>(pixel >> shift); }));
    for (std::size_t i = 0; i < count; ++i, bytes += step)
    {
        const std::uint32_t alpha = pixels[i] >> 24, level = pixels[i] >> shift & 0xFF;
        *bytes = static_cast<std::uint8_t>(
            isAsItIs || alpha == 255 || alpha == 0 ? level : (level * 255 + alpha / 2) / alpha);
    }
}

} // namespace s101
