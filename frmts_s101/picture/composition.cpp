#include "picture/composition.h"

#include "atlas/mosaic.h"
#include "picture/painter.h"
#include "picture/pixels.h"

namespace s101
{
namespace
{

using Drawn = DrawingCommand::Kind;

/// That of the overscale pattern and the scale boundaries, which are the host's to draw: over the
/// water and the land, and under what is on them.
constexpr int hostPriority = 9;

/// A mark, in one of the copies of the world.
struct Chosen
{
    const Layout *layout;
    const Layout::Mark *mark;
    std::int64_t shift;

    Frame frame() const { return Frame::around(mark->bounds).moved(shift, 0); }
    bool isText() const { return layout->kindOf(*mark) == Drawn::Text; }

    bool operator<(const Chosen &other) const
    {
        return std::pair(mark->priority, layout->kindOf(*mark)) <
               std::pair(other.mark->priority, other.layout->kindOf(*other.mark));
    }
};

using Choice = std::vector<Chosen>;

Choice marksIn(const Frame &frame, const Layout &layout, std::int64_t shift)
{
    const Bounds view = frame.moved(-shift, 0).grown(1).bounds();
    Choice marks;
    for (const Layout::Mark &mark : layout.marks)
        if (mark.bounds.meets(view))
            marks.push_back({&layout, &mark, shift});
    return marks;
}

class Composer
{
  public:
    Composer(const ProjectedAtlas &map, const Style &style, const Level &level, const Frame &frame,
             const Materials &materials, Findings &findings)
        : m_map(map), m_style(style), m_level(level), m_frame(frame), m_materials(materials),
          m_findings(findings), m_symbolReach(inPixels(symbolReach)),
          m_textReach(inPixels(textReach)),
          m_mosaic(map, level,
                   frame.grown(style.text == TextChoice::No ? m_symbolReach : m_textReach),
                   m_textReach),
          m_image(frame)
    {
        for (const std::size_t cell : m_mosaic.consulted)
            findings.mergeSummaries(map.atlas().known(cell).findings);
    }

    Image compose()
    {
        for (const Mosaic::Instance &overlay : m_mosaic.overlays)
            addOverlay(overlay);
        for (auto piece = m_mosaic.pieces.rbegin(); piece != m_mosaic.pieces.rend(); ++piece)
            if (piece->isSpeck)
                drawSpeck(*piece);
            else if (piece->region.meets(m_frame.grown(m_symbolReach)))
                drawChart(*piece);
        if (!m_overlays.empty())
            drawWithin(Region(m_frame).without(m_mosaic.covered), m_image,
                       [&](Painter &painter, Image &)
                       { drawAll(withOverlays({}, m_overlays.size()), painter); });
        stamp(m_spill, 0, 0, m_image);
        return std::move(m_image);
    }

  private:
    std::int64_t inPixels(double millimetres) const
    {
        return std::llround(millimetres * m_level.pixelsPerMillimetre());
    }

    std::shared_ptr<const Layout> layoutOf(std::size_t cell) const
    {
        std::shared_ptr<const Layout> layout = m_materials.layoutOf(cell);
        m_findings.mergeSummaries(layout->findings);
        return layout;
    }

    /// Whether a text lies under one of an overlay that is added later.
    bool givesWay(const Chosen &text, std::size_t firstOverlay, std::size_t overlays) const
    {
        for (std::size_t i = firstOverlay; m_style.text == TextChoice::Thinned && i < overlays; ++i)
            for (const Frame &other : m_overlays[i].texts)
                if (!(other & text.frame()).empty())
                    return true;
        return false;
    }

    void addOverlay(const Mosaic::Instance &instance)
    {
        Overlay &overlay = m_overlays.emplace_back(Overlay{layoutOf(instance.cell)});
        overlay.marks = marksIn(m_frame, *overlay.layout, instance.shift);
        for (const Chosen &near :
             marksIn(m_frame.grown(m_textReach), *overlay.layout, instance.shift))
            if (near.isText())
                overlay.texts.push_back(near.frame());
    }

    /// An overlay is drawn over a chart priority by priority, or its depths would hide the marks.
    Choice withOverlays(Choice marks, std::size_t overlays) const
    {
        for (std::size_t i = 0; i < overlays; ++i)
            for (const Chosen &chosen : m_overlays[i].marks)
                if (!chosen.isText() || !givesWay(chosen, i + 1, overlays))
                    marks.push_back(chosen);
        if (overlays > 0)
            std::stable_sort(marks.begin(), marks.end());
        return marks;
    }

    /// A symbol goes by its anchor, with a pixel's grace so that neither of two neighbours drops
    /// one on their border. A text must also be clear of other charts, which it knows nothing of.
    bool shows(const Chosen &chosen, const Mosaic::Piece &piece, const Region &others) const
    {
        const std::optional<Place> &anchor = chosen.mark->anchor;
        const Frame spot =
            anchor ? Frame::around({*anchor, *anchor}).moved(chosen.shift, 0).grown(1) : Frame();
        if (anchor && !piece.region.meets(spot) && others.meets(spot))
            return false;
        return !chosen.isText() || m_style.text == TextChoice::All ||
               !((anchor && others.meets(chosen.frame())) || givesWay(chosen, 0, piece.overlays));
    }

    static void drawAll(Span<Chosen> marks, Painter &painter)
    {
        for (const Chosen &chosen : marks)
            painter.draw(*chosen.layout, *chosen.mark, chosen.shift);
    }

    /// Calls `draw(painter, image)` for what is to show only in a region of the target.
    template <class Draw>
    void drawWithin(const Region &region, Image &target, Draw draw) const
    {
        const bool isWhole = region.covers(m_frame);
        Image part(isWhole ? Frame() : region.within(Region(m_frame)).frame());
        Image &image = isWhole ? target : part;
        if (image.frame.empty())
            return;
        Painter painter(image);
        draw(painter, image);
        stampWithin(region, part, target);
    }

    Colour colourOf(std::string_view token, const Artwork &artwork) const
    {
        return artwork.catalogue().colours.count(token) > 0
                   ? artwork.colour(token)
                   : m_materials.plainArtwork()->colour(token);
    }

    void drawSpeck(const Mosaic::Piece &piece)
    {
        flood(piece.region, m_materials.plainArtwork()->colour("NODTA"), m_image);
    }

    void drawChart(const Mosaic::Piece &piece)
    {
        const std::shared_ptr<const Layout> layout = layoutOf(piece.cell);
        const Region others = m_mosaic.covered.without(piece.region);
        Choice own, spilling;
        for (const Chosen &chosen : marksIn(m_frame, *layout, piece.shift))
            if (shows(chosen, piece, others))
            {
                own.push_back(chosen);
                if (chosen.mark->anchor && others.meets(chosen.frame()))
                    spilling.push_back(chosen);
            }
        const Choice all = withOverlays(std::move(own), piece.overlays);
        const auto lower = static_cast<std::size_t>(
            std::find_if(all.begin(), all.end(),
                         [](const Chosen &chosen)
                         { return chosen.mark->priority.second >= hostPriority; }) -
            all.begin());
        drawWithin(piece.region, m_image,
                   [&](Painter &painter, Image &image)
                   {
                       flood(piece.region, colourOf("NODTA", *layout->artwork), image);
                       drawAll({all.data(), lower}, painter);
                       drawOverscale(piece, *layout->artwork, image);
                       drawScaleBoundaries(piece, *layout->artwork, painter);
                       drawAll({all.data() + lower, all.size() - lower}, painter);
                   });
        if (spilling.empty())
            return;
        if (m_spill.pixels.empty())
            m_spill = Image(m_frame);
        drawWithin(others.within(Region(piece.region.frame().grown(m_symbolReach))), m_spill,
                   [&](Painter &painter, Image &) { drawAll(spilling, painter); });
    }

    void drawOverscale(const Mosaic::Piece &piece, const Artwork &own, Image &image) const
    {
        const std::string name = "OVERSC01";
        if (!piece.stretched.meets(image.frame))
            return;
        const auto plain = own.catalogue().areaFills.count(name) > 0 && own.fill(name).fault.empty()
                               ? nullptr
                               : m_materials.plainArtwork();
        const Artwork &artwork = plain ? *plain : own;
        stampWithin(piece.stretched, Painter::patternOver(image.frame, artwork.fill(name), artwork),
                    image);
    }

    /// On a chart, along the edges of those that have at least twice its detail.
    void drawScaleBoundaries(const Mosaic::Piece &piece, const Artwork &artwork,
                             Painter &painter) const
    {
        for (const Mosaic::Piece *finer = m_mosaic.pieces.data(); finer != &piece; ++finer)
        {
            if (m_style.mode == 0 || finer->isSpeck || 2.0 * finer->scale > piece.scale)
                continue;
            LinePen pen(Stroke{{"", 1}}, artwork);
            pen.colour = colourOf("CHGRF", artwork);
            for (const Path &area : m_map.coverageOf(finer->cell)->areas)
            {
                Path rings = m_level.toPixels(area);
                for (Place &point : rings.points)
                    point.x += static_cast<double>(finer->shift);
                painter.stroke(rings, pen, artwork);
            }
        }
    }

    struct Overlay
    {
        std::shared_ptr<const Layout> layout;
        Choice marks;
        std::vector<Frame> texts;
    };

    const ProjectedAtlas &m_map;
    const Style &m_style;
    const Level &m_level;
    Frame m_frame;
    const Materials &m_materials;
    Findings &m_findings;
    std::int64_t m_symbolReach, m_textReach;
    Mosaic m_mosaic;
    std::vector<Overlay> m_overlays;
    Image m_image;
    Image m_spill; ///< the parts of symbols that lie on other charts than their own
};

} // namespace

Image compose(const ProjectedAtlas &map, const Style &style, const Level &level, const Frame &frame,
              const Materials &materials, Findings &findings)
{
    return Composer(map, style, level, frame, materials, findings).compose();
}

} // namespace s101
