#include "picture/painter.h"

#include "picture/graphics_library.h"
#include "picture/lines.h"
#include "picture/pixels.h"

namespace s101
{
namespace
{

/// A bit for each side of a box that a place lies beyond.
unsigned sidesPassed(Place place, const Bounds &box)
{
    return (place.x < box.min.x ? 1U : 0) | (place.x > box.max.x ? 2U : 0) |
           (place.y < box.min.y ? 4U : 0) | (place.y > box.max.y ? 8U : 0);
}

} // namespace

Painter::Painter(Image &image) : m_image(image), m_canvas(graphics().canvasOn(image)) {}

void Painter::draw(const Layout &layout, const Layout::Mark &mark, std::int64_t shift)
{
    m_shift = shift;
    const Bounds view = m_image.frame.moved(-shift, 0).bounds();
    const Layout::Brush &brush = layout.brushes[mark.brush];
    const Artwork &artwork = *layout.artwork;
    if (brush.look.kind == DrawingCommand::Kind::Area)
        fill(layout, mark, view);
    else if (brush.symbol)
        place(*artwork.sprite(*brush.symbol, mark.angle, mark.scale), mark.at);
    else if (brush.look.kind == DrawingCommand::Kind::Text)
        place(*artwork.sprite(brush.look, mark.angle), mark.at);
    for (const LinePen &pen : brush.pens)
    {
        trace(layout, mark, pen, view);
        finishStroke(pen, artwork);
    }
}

void Painter::stroke(const Path &lines, const LinePen &pen, const Artwork &artwork)
{
    m_shift = 0;
    m_path.clear();
    lines.forEachLine(
        [&](const Place *points, std::size_t count) {
            pen.trace({points, count}, 0, m_image.frame.bounds(), m_path, m_ornaments);
        });
    finishStroke(pen, artwork);
}

void Painter::place(const Image &sprite, Place at)
{
    stamp(sprite, std::llround(at.x) + m_shift, std::llround(at.y), m_image);
}

void Painter::shiftPath()
{
    if (m_shift != 0)
        for (Place &point : m_path.points)
            point.x += static_cast<double>(m_shift);
}

// Out of sight, a curve has the same effect as its chord, and a run of points as its two ends.
void Painter::fill(const Layout &layout, const Layout::Mark &mark, const Bounds &view)
{
    const Bounds near = view.grown(1);
    m_path.clear();
    unsigned beforeLast = 0, last = 0;
    const auto add = [&](Place point)
    {
        const unsigned sides = sidesPassed(point, near);
        if ((sides & last & beforeLast) != 0)
            m_path.points.pop_back();
        else
            beforeLast = last;
        last = sides;
        m_path.points.push_back(point);
    };
    for (const Stretch &stretch : mark.stretches.in(layout.stretches))
    {
        const Layout::Curve &curve = layout.curves[stretch.curve];
        const Span<Place> points = curve.points.in(layout.points);
        const Place ends[] = {points.front(), points.back()};
        forEachPoint(curve.bounds.meets(near) ? points : Span(ends, 2), stretch.reversed, add);
        if (stretch.isLast)
        {
            m_path.finishLine();
            beforeLast = last = 0;
        }
    }
    if (const Bounds uncut = view.grown(uncutMargin); !uncut.contains(mark.bounds))
        cutRings(m_path, uncut);
    shiftPath();

    const Layout::Brush &brush = layout.brushes[mark.brush];
    if (!brush.fill)
        return m_canvas->fill(m_path, brush.colour);
    const Frame seen = Frame::around(mark.bounds).moved(m_shift, 0) & m_image.frame;
    if (!seen.empty())
        m_canvas->fill(m_path, patternOver(seen, *brush.fill, *layout.artwork));
}

Image Painter::patternOver(const Frame &frame, const Artwork::Fill &fill, const Artwork &artwork)
{
    const Artwork::Sprite sprite = artwork.sprite(*fill.symbol, 0, 1);
    const Bounds ink = sprite->frame.bounds(), view = frame.bounds();
    const Bounds pivots = Bounds{view.min - ink.max, view.max - ink.min}.grown(1);
    const Place a = fill.across, b = fill.down;
    Bounds multiples;
    for (const Place corner : pivots.corners())
        multiples.add(Place{corner.x * b.y - corner.y * b.x, a.x * corner.y - a.y * corner.x} *
                      (1 / (a.x * b.y - a.y * b.x)));
    const Frame steps = Frame::around(multiples);
    Image pattern(frame);
    for (std::int64_t j = steps.top; j <= steps.bottom; ++j)
        for (std::int64_t i = steps.left; i <= steps.right; ++i)
        {
            const Place at = a * static_cast<double>(i) + b * static_cast<double>(j);
            stamp(*sprite, std::llround(at.x), std::llround(at.y), pattern);
        }
    return pattern;
}

void Painter::trace(const Layout &layout, const Layout::Mark &mark, const LinePen &pen,
                    const Bounds &view)
{
    const Bounds near = view.grown(pen.reach);
    const Span<Stretch> stretches = mark.stretches.in(layout.stretches);
    m_path.clear();
    m_line.clear();
    double distance = 0, start = 0;
    const auto add = [&](Place point)
    {
        if (m_line.empty() || !(m_line.back() == point))
            m_line.push_back(point);
    };
    for (const Stretch &stretch : stretches)
    {
        const Layout::Curve &curve = layout.curves[stretch.curve];
        const bool isNear = curve.bounds.meets(near);
        start = m_line.empty() ? distance : start;
        if (isNear)
            forEachPoint(curve.points.in(layout.points), stretch.reversed, add);
        distance = stretch.isLast ? 0 : distance + curve.length;
        if (!m_line.empty() && (!isNear || stretch.isLast))
        {
            pen.trace(m_line, start, view, m_path, m_ornaments);
            m_line.clear();
        }
    }
}

void Painter::finishStroke(const LinePen &pen, const Artwork &artwork)
{
    // Each angle is a sprite to draw and keep.
    constexpr double angleStep = 3;
    shiftPath();
    if (!m_path.ends.empty())
        m_canvas->stroke(m_path, pen.colour, pen.width);
    for (const auto &[ornament, at, angle] : m_ornaments)
        place(*artwork.sprite(*ornament->symbol, angleStep * std::round(angle / angleStep),
                              ornament->scale),
              at);
    m_ornaments.clear();
}

} // namespace s101
