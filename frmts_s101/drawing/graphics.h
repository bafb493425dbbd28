#pragma once

#include "drawing/image.h"

#include <memory>
#include <string>

/// What the drawing module does for the plugin. The module alone links Cairo, Pango and librsvg,
/// which would slow the start of every GDAL program. Its functions throw std::exception.
namespace s101
{

/// Draws on one image. Places must lie within 30,000 pixels of it.
class Canvas
{
  public:
    virtual ~Canvas() = default;

    /// Each pixel is in or out, so that neighbours leave no seam. Holes go by the even-odd rule.
    virtual void fill(const Path &rings, Colour colour) = 0;
    virtual void fill(const Path &rings, const Image &pattern) = 0;
    /// With flat ends and round corners.
    virtual void stroke(const Path &lines, Colour colour, double width) = 0;
};

/// An SVG document that has been parsed. It serves one thread at a time.
class Svg
{
  public:
    virtual ~Svg() = default;

    /// With its origin at (0, 0), at `scale` pixels to its unit, and turned clockwise by degrees.
    virtual void draw(Image &image, double scale, double angle) const = 0;
};

/// A text, and how it is set. Lengths are pixels.
struct Lettering
{
    std::string text; ///< plain UTF-8, never markup
    double size = 0;
    bool italic = false;
    int weight = 400;
    /// Which part of it lies at (0, 0): from 0 for its left or top to 1 for its right or bottom.
    Place alignment;
    double longestLine = 0;
    double angle = 0; ///< degrees clockwise
};

/// The module. It may be used from several threads.
class Graphics
{
  public:
    virtual ~Graphics() = default;

    /// The image must outlive it.
    virtual std::unique_ptr<Canvas> canvasOn(Image &image) const = 0;
    /// `box` is its viewBox. It has no address, and so can refer to nothing outside itself.
    virtual std::unique_ptr<Svg> parse(const std::string &document, const Bounds &box) const = 0;
    /// The box of its ink.
    virtual Bounds measure(const Lettering &lettering) const = 0;
    virtual void write(const Lettering &lettering, Colour colour, Image &image) const = 0;
};

/// The type of the module's one function, `S101Graphics`. It gives null for another version.
using GraphicsEntry = const Graphics *(*)(const char *version);

} // namespace s101
