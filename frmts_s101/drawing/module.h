#pragma once

#include "drawing/graphics.h"

namespace s101
{

/// The Graphics of Cairo (canvas.cpp), librsvg (svg.cpp) and Pango (text.cpp).
class Module final : public Graphics
{
  public:
    std::unique_ptr<Canvas> canvasOn(Image &image) const override;
    std::unique_ptr<Svg> parse(const std::string &document, const Bounds &box) const override;
    Bounds measure(const Lettering &lettering) const override;
    void write(const Lettering &lettering, Colour colour, Image &image) const override;
};

} // namespace s101
