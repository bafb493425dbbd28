#pragma once

#include "picture/artwork.h"
#include "picture/line_pen.h"

namespace s101
{

/// What a cell shows at one level and in one style, in that level's pixels. All that depends on
/// more than one drawing is decided here, for the whole cell, so that any two frames agree.
struct Layout
{
    /// A simplified Scene::Curve.
    struct Curve
    {
        Range<Place> points;
        Bounds bounds;
        double length = 0;
    };

    /// A Look, made ready to draw.
    struct Brush
    {
        Look look;
        Colour colour;
        const Artwork::Symbol *symbol = nullptr;
        const Artwork::Fill *fill = nullptr;
        std::vector<LinePen> pens;
        double reach = 0; ///< of the pens, from the line
    };

    /// A sounding that has stayed.
    struct Sounding
    {
        double depth = 0;
        Bounds ink;
        Bounds room; ///< within which another would read as part of it
    };

    /// A Scene::Item that shows.
    struct Mark
    {
        Bounds bounds; ///< of all its ink
        std::uint32_t brush = 0;
        std::pair<int, int> priority;
        Range<Stretch> stretches;
        /// The place on the chart that a symbol, text or figure belongs to. It shows whole where
        /// that does. Others, and those that reach too far, are cut at the edge of their cell.
        std::optional<Place> anchor;
        Place at; ///< the pivot of a symbol or text, on the corner of a pixel
        double angle = 0, scale = 1;
        double dangerDepth = HUGE_VAL;
        std::optional<std::uint32_t> sounding; ///< that it is a digit of

        void move(Place by)
        {
            at = at + by;
            bounds = bounds.moved(by);
        }
    };

    /// The artwork must be that of the scene's catalogue.
    Layout(const ProjectedAtlas &map, std::size_t cell, const Scene &scene,
           std::shared_ptr<const Artwork> artwork, const Style &style, const Level &level);

    DrawingCommand::Kind kindOf(const Mark &mark) const { return brushes[mark.brush].look.kind; }
    std::size_t footprint() const;

    std::shared_ptr<const Artwork> artwork;
    Findings findings;       ///< the scene's too
    std::vector<Mark> marks; ///< in drawing order
    std::vector<Sounding> soundings;
    std::vector<Brush> brushes;
    std::vector<Stretch> stretches;
    std::vector<Curve> curves;
    std::vector<Place> points;
};

} // namespace s101
