#include "drawing/context.h"
#include "drawing/module.h"

namespace s101
{
namespace
{

class CairoCanvas final : public Canvas
{
  public:
    explicit CairoCanvas(Image &image)
        : m_corner(image.frame.bounds().min), m_context(cairo_create(surfaceOf(image).get())),
          m_cairo(m_context.get())
    {
        cairo_set_fill_rule(m_cairo, CAIRO_FILL_RULE_EVEN_ODD);
    }

    void fill(const Path &rings, Colour colour) override
    {
        setColour(m_cairo, colour);
        fillWithSource(rings);
    }

    void fill(const Path &rings, const Image &pattern) override
    {
        const Place corner = pattern.frame.bounds().min - m_corner;
        cairo_set_source_surface(m_cairo, surfaceOf(pattern).get(), corner.x, corner.y);
        fillWithSource(rings);
        setColour(m_cairo, {}); // which lets go of the pattern
    }

    void stroke(const Path &lines, Colour colour, double width) override
    {
        setColour(m_cairo, colour);
        // The finer modes shade a row by what else is in it, and so by the frame.
        cairo_set_antialias(m_cairo, CAIRO_ANTIALIAS_FAST);
        cairo_set_line_width(m_cairo, width);
        // A thin line's corners look the same either way, and round ones take long.
        cairo_set_line_join(m_cairo, width < 3 ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND);
        trace(lines);
        cairo_stroke(m_cairo);
        checkStatus(m_cairo);
    }

  private:
    void fillWithSource(const Path &rings)
    {
        cairo_set_antialias(m_cairo, CAIRO_ANTIALIAS_NONE);
        trace(rings);
        cairo_fill(m_cairo);
        checkStatus(m_cairo);
    }

    void trace(const Path &path) const
    {
        path.forEachLine(
            [&](const Place *points, std::size_t count)
            {
                for (std::size_t i = 0; i < count; ++i)
                {
                    const Place at = points[i] - m_corner;
                    (i == 0 ? cairo_move_to : cairo_line_to)(m_cairo, at.x, at.y);
                }
            });
    }

    Place m_corner;
    Context m_context;
    cairo_t *m_cairo;
};

} // namespace

std::unique_ptr<Canvas> Module::canvasOn(Image &image) const
{
    return std::make_unique<CairoCanvas>(image);
}

} // namespace s101
