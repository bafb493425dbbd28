#pragma once

#include "picture/layout.h"

namespace s101
{

/// Draws marks on an image. What a pixel gets does not depend on the image's frame.
class Painter
{
  public:
    /// The image must outlive it.
    explicit Painter(Image &image);

    /// Moved to the east by `shift` pixels.
    void draw(const Layout &layout, const Layout::Mark &mark, std::int64_t shift);
    /// Of some whole lines.
    void stroke(const Path &lines, const LinePen &pen, const Artwork &artwork);
    /// A fill over a whole frame.
    static Image patternOver(const Frame &frame, const Artwork::Fill &fill, const Artwork &artwork);

  private:
    void fill(const Layout &layout, const Layout::Mark &mark, const Bounds &view);
    void trace(const Layout &layout, const Layout::Mark &mark, const LinePen &pen,
               const Bounds &view);
    void finishStroke(const LinePen &pen, const Artwork &artwork);
    void place(const Image &sprite, Place at);
    void shiftPath();

    Image &m_image;
    std::unique_ptr<Canvas> m_canvas;
    std::int64_t m_shift = 0;
    /// For the mark at hand.
    Path m_path;
    std::vector<Place> m_line;
    std::vector<LinePen::Placed> m_ornaments;
};

} // namespace s101
