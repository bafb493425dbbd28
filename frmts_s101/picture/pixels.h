#pragma once

#include "atlas/region.h"

/// Moving pixels about, which is too small a job to be worth a call of Cairo's.
namespace s101
{

/// Draws an image over another, moved by so many pixels.
void stamp(const Image &source, std::int64_t x, std::int64_t y, Image &target);
/// Draws an image over another, within a region.
void stampWithin(const Region &region, const Image &source, Image &target);
/// Sets the pixels of a region to a colour, which must be opaque or clear.
void flood(const Region &region, Colour colour, Image &target);
/// Without the clear rows and columns at its edges.
Image trimmed(const Image &image);

/// Over a colour that reaches a pixel past its ink. The frame stays as it is.
Image withHalo(const Image &image, Colour colour);

/// Writes one of red, green, blue and alpha, counted from 0, for some pixels. Colours are not
/// multiplied by alpha. The bytes lie `step` apart.
void copyBand(const std::uint32_t *pixels, std::size_t count, int band, std::uint8_t *bytes,
              std::ptrdiff_t step);

} // namespace s101
