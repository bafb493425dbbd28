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

    Frame moved(const Bounds &box) const { return Frame::around(box).moved(shift, 0); }
    Frame frame() const { return moved(mark->bounds); }
    bool isText() const { return layout->kindOf(*mark) == Drawn::Text; }

    /// The order of a scene.
    bool operator<(const Chosen &other) const
    {
        return std::tuple(mark->priority, layout->kindOf(*mark), other.mark->dangerDepth) <
               std::tuple(other.mark->priority, other.layout->kindOf(*other.mark),
                          mark->dangerDepth);
    }
};

using Choice = std::vector<Chosen>;

/// A chart or an overlay, with what it has for the frame.
struct Source
{
    std::shared_ptr<const Layout> layout;
    const Mosaic::Piece *piece = nullptr; ///< null for an overlay
    Region others;                        ///< where other charts show
    Choice marks;
    /// Those in and round the frame, which the marks of other sources may have to give way to.
    Choice texts, soundings;
};

class Composer
{
  public:
    Composer(const ProjectedAtlas &map, const Style &style, const Level &level, const Frame &frame,
             const Materials &materials, Findings &findings)
        : m_map(map), m_style(style), m_level(level), m_frame(frame), m_materials(materials),
          m_findings(findings), m_symbolReach(inPixels(symbolReach)),
          m_textReach(inPixels(textReach)),
          m_mosaic(map, level, frame.grown(m_textReach), m_textReach), m_image(frame)
    {
        for (const std::size_t cell : m_mosaic.consulted)
            findings.mergeSummaries(map.atlas().known(cell).findings);
    }

    Image compose()
    {
        for (auto piece = m_mosaic.pieces.rbegin(); piece != m_mosaic.pieces.rend(); ++piece)
            if (piece->isSpeck)
                flood(piece->region, m_materials.plainArtwork()->colour("NODTA"), m_image);
            else if (piece->region.meets(m_frame.grown(m_symbolReach)))
                addSource(*piece, &*piece);
        m_firstOverlay = m_sources.size();
        for (const Mosaic::Instance &overlay : m_mosaic.overlays)
            addSource(overlay, nullptr);
        for (Source &source : m_sources)
            source.marks.erase(std::remove_if(source.marks.begin(), source.marks.end(),
                                              [&](const Chosen &own)
                                              { return givesWay(own, source); }),
                               source.marks.end());

        for (const Source &source : m_sources)
            if (source.piece && source.piece->region.meets(m_frame))
                drawChart(source);
        if (!m_mosaic.overlays.empty())
            drawWithin(Region(m_frame).without(m_mosaic.covered),
                       [&](Painter &painter, Image &) { drawAll(marksOver(nullptr), painter); });
        return std::move(m_image);
    }

  private:
    std::int64_t inPixels(double millimetres) const
    {
        return std::llround(millimetres * m_level.pixelsPerMillimetre());
    }

    void addSource(const Mosaic::Instance &instance, const Mosaic::Piece *piece)
    {
        Source &source = m_sources.emplace_back(
            Source{m_materials.layoutOf(instance.cell), piece,
                   piece ? m_mosaic.covered.without(piece->region) : Region()});
        m_findings.mergeSummaries(source.layout->findings);
        const auto viewWith = [&](std::int64_t margin)
        { return m_frame.moved(-instance.shift, 0).grown(margin).bounds(); };
        const Bounds view = viewWith(1), forSoundings = viewWith(m_symbolReach / 2),
                     forTexts = viewWith(m_textReach);
        const bool isAlone = m_mosaic.pieces.size() + m_mosaic.overlays.size() == 1;
        for (const Layout::Mark &mark : source.layout->marks)
        {
            const Chosen chosen{source.layout.get(), &mark, instance.shift};
            if (!mark.bounds.meets(isAlone ? view : forTexts) ||
                (!isAlone && isHidden(chosen, source)))
                continue;
            if (mark.bounds.meets(view))
                source.marks.push_back(chosen);
            if (!piece && chosen.isText())
                source.texts.push_back(chosen);
            else if (mark.sounding && mark.bounds.meets(forSoundings))
                source.soundings.push_back(chosen);
        }
    }

    /// A symbol goes by its anchor, with a pixel's grace so that neither of two neighbours drops
    /// one on their border. A text must also be clear of other charts, which it knows nothing of.
    bool isHidden(const Chosen &chosen, const Source &source) const
    {
        const std::optional<Place> &anchor = chosen.mark->anchor;
        if (!anchor || !source.piece)
            return false;
        const Frame spot = chosen.moved({*anchor, *anchor}).grown(1);
        return (!source.piece->region.meets(spot) && source.others.meets(spot)) ||
               (chosen.isText() && m_style.text != TextChoice::All &&
                source.others.meets(chosen.frame()));
    }

    /// Each layout has thinned itself. Between them, the shoaler sounding stays, and the text of
    /// an overlay.
    bool givesWay(const Chosen &own, const Source &source) const
    {
        if (m_style.text == TextChoice::All || (!own.mark->sounding && !own.isText()))
            return false;
        const auto winsText = [&](const Chosen &other)
        { return !(other.frame() & own.frame()).empty(); };
        for (const Source &rival : m_sources)
        {
            const auto winsSounding = [&](const Chosen &other)
            {
                const Layout::Sounding &a = own.layout->soundings[*own.mark->sounding],
                                       &b = other.layout->soundings[*other.mark->sounding];
                return std::pair(b.depth, &source) < std::pair(a.depth, &rival) &&
                       !(own.moved(a.room) & other.moved(b.ink)).empty();
            };
            if (own.isText()
                    ? &rival > &source &&
                          std::any_of(rival.texts.begin(), rival.texts.end(), winsText)
                    : &rival != &source &&
                          std::any_of(rival.soundings.begin(), rival.soundings.end(), winsSounding))
                return true;
        }
        return false;
    }

    /// All that is drawn on a chart, or with null where there is none: its own marks, the symbols
    /// of its neighbours, and the overlays. They go by one order, so that a symbol on a border is
    /// the same on both sides, and an overlay's depths do not hide the chart's marks.
    Choice marksOver(const Source *chart) const
    {
        const std::size_t overlays = chart ? chart->piece->overlays : m_mosaic.overlays.size();
        Choice all;
        for (const Source &source : Span(m_sources.data(), m_firstOverlay + overlays))
            for (const Chosen &chosen : source.marks)
                if (&source == chart || !source.piece ||
                    (chart && chosen.mark->anchor && chart->piece->region.meets(chosen.frame())))
                    all.push_back(chosen);
        if (m_sources.size() > 1)
            std::stable_sort(all.begin(), all.end());
        return all;
    }

    static void drawAll(Span<Chosen> marks, Painter &painter)
    {
        for (const Chosen &chosen : marks)
            painter.draw(*chosen.layout, *chosen.mark, chosen.shift);
    }

    /// Calls `draw(painter, image)` for what is to show only in a region.
    template <class Draw>
    void drawWithin(const Region &region, Draw draw)
    {
        const bool isWhole = region.covers(m_frame);
        Image part(isWhole ? Frame() : region.within(Region(m_frame)).frame());
        Image &image = isWhole ? m_image : part;
        if (image.frame.empty())
            return;
        Painter painter(image);
        draw(painter, image);
        stampWithin(region, part, m_image);
    }

    Colour colourOf(std::string_view token, const Artwork &artwork) const
    {
        return artwork.catalogue().colours.count(token) > 0
                   ? artwork.colour(token)
                   : m_materials.plainArtwork()->colour(token);
    }

    void drawChart(const Source &chart)
    {
        const Mosaic::Piece &piece = *chart.piece;
        const Artwork &artwork = *chart.layout->artwork;
        const Choice all = marksOver(&chart);
        const auto isUpper = [](const Chosen &chosen)
        { return chosen.mark->priority.second >= hostPriority; };
        const auto lower =
            static_cast<std::size_t>(std::find_if(all.begin(), all.end(), isUpper) - all.begin());
        drawWithin(piece.region,
                   [&](Painter &painter, Image &image)
                   {
                       flood(piece.region, colourOf("NODTA", artwork), image);
                       drawAll({all.data(), lower}, painter);
                       drawOverscale(piece, artwork, image);
                       drawScaleBoundaries(piece, artwork, painter);
                       drawAll({all.data() + lower, all.size() - lower}, painter);
                   });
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

    const ProjectedAtlas &m_map;
    const Style &m_style;
    const Level &m_level;
    Frame m_frame;
    const Materials &m_materials;
    Findings &m_findings;
    std::int64_t m_symbolReach, m_textReach;
    Mosaic m_mosaic;
    std::vector<Source> m_sources; ///< the charts from the worst, and then the overlays
    std::size_t m_firstOverlay = 0;
    Image m_image;
};

} // namespace

Image compose(const ProjectedAtlas &map, const Style &style, const Level &level, const Frame &frame,
              const Materials &materials, Findings &findings)
{
    return Composer(map, style, level, frame, materials, findings).compose();
}

} // namespace s101
