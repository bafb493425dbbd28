#include "picture/layout.h"

#include "base/checks.h"
#include "picture/lines.h"
#include "picture/thinning.h"

namespace s101
{
namespace
{

using Drawn = DrawingCommand::Kind;

constexpr double simplification = 0.2; // pixels

Place rounded(Place place)
{
    return {std::round(place.x), std::round(place.y)};
}

class LayoutMaker
{
  public:
    LayoutMaker(const Scene &scene, const Level &level, const std::string &path, const Bounds &box,
                Layout &layout)
        : m_scene(scene), m_level(level), m_path(path), m_layout(layout),
          m_artwork(*layout.artwork), m_millimetre(level.pixelsPerMillimetre()),
          m_limit(level.toPixels(box).grown(symbolReach * m_millimetre)),
          m_curves(scene.curves.size()), m_brushes(scene.looks.size()),
          m_topLines(scene.curves.size(), {std::numeric_limits<int>::min(), 0})
    {
    }

    /// Where lines that show share a curve, the highest priority takes it from the others.
    void claimCurves(const Scene::Item &item)
    {
        if (item.isSuppressible && m_scene.looks[item.look].pen.transparency < 1)
            for (const Stretch &stretch : item.stretches.in(m_scene.stretches))
                m_topLines[stretch.curve] = std::max(m_topLines[stretch.curve], item.priority);
    }

    Layout::Mark markOf(const Scene::Item &item)
    {
        Layout::Mark mark{{}, brushFor(item.look), item.priority};
        mark.dangerDepth = item.dangerDepth;
        const Layout::Brush &brush = m_layout.brushes[mark.brush];
        const Place anchor = m_level.toPixels(item.anchor);
        const bool isText = brush.look.kind == Drawn::Text;
        if (item.figure)
            addFigure(m_scene.figures[*item.figure], rounded(anchor), item.angle, mark);
        else if (brush.symbol || isText)
        {
            mark.at = rounded(anchor) + rounded(item.offset * m_millimetre);
            mark.angle = item.angle;
            mark.scale = item.scale;
            mark.bounds =
                (isText ? m_artwork.boundsOf(brush.look, item.angle)
                        : m_artwork.sprite(*brush.symbol, item.angle, item.scale)->frame.bounds())
                    .moved(mark.at);
        }
        else
            addStretches(item, mark);
        if (!mark.bounds.empty())
            mark.bounds = mark.bounds.grown(brush.reach);
        if (item.stretches.count == 0)
            mark.anchor = anchor;
        return mark;
    }

  private:
    void report(const std::string &fault) const
    {
        if (!fault.empty())
            m_layout.findings.report(checks::pictureSymbol, m_path, fault);
    }

    std::uint32_t brushFor(std::uint32_t index)
    {
        std::optional<std::uint32_t> &known = m_brushes[index];
        if (known)
            return *known;
        const Look &look = m_scene.looks[index];
        Layout::Brush brush{look, m_artwork.colour(look.pen.colour, look.pen.transparency)};
        if (look.kind == Drawn::Point)
            report((brush.symbol = &m_artwork.symbol(look.name))->fault);
        else if (look.kind == Drawn::Area && !look.name.empty())
            report((brush.fill = &m_artwork.fill(look.name))->fault);
        else if (look.kind == Drawn::Line)
            for (const Stroke &stroke : m_artwork.strokes(look))
            {
                const LinePen &pen = brush.pens.emplace_back(stroke, m_artwork);
                brush.reach = std::max(brush.reach, pen.reach);
                for (const LinePen::Ornament &ornament : pen.ornaments)
                    report(ornament.symbol->fault);
            }
        m_layout.brushes.push_back(std::move(brush));
        return known.emplace(static_cast<std::uint32_t>(m_layout.brushes.size() - 1));
    }

    std::uint32_t addCurve(double tolerance)
    {
        const std::size_t start = m_layout.points.size();
        addSimplified(m_line, tolerance, m_layout.points);
        Layout::Curve curve{Range<Place>::since(start, m_layout.points)};
        const Span<Place> line = curve.points.in(m_layout.points);
        for (std::size_t i = 0; i < line.size(); ++i)
        {
            curve.bounds.add(line[i]);
            curve.length += i == 0 ? 0 : (line[i] - line[i - 1]).length();
        }
        m_layout.curves.push_back(curve);
        return static_cast<std::uint32_t>(m_layout.curves.size() - 1);
    }

    /// A light's line may run for miles out of its cell, where no frame would look for the cell.
    void shortenLine()
    {
        for (std::size_t i = 1; i < m_line.size(); ++i)
            if (const auto part = partWithin(m_line[i - 1], m_line[i], m_limit);
                part && part->second < 1)
            {
                m_line[i] = m_line[i - 1] + (m_line[i] - m_line[i - 1]) * part->second;
                m_line.resize(i + 1);
            }
    }

    std::uint32_t curveFor(std::uint32_t index)
    {
        std::optional<std::uint32_t> &known = m_curves[index];
        if (known)
            return *known;
        const Scene::Curve &curve = m_scene.curves[index];
        m_line.clear();
        for (const Place point : curve.points.in(m_scene.points))
            m_line.push_back(m_level.toPixels(point));
        if (curve.isRay)
            shortenLine();
        return known.emplace(addCurve(curve.isExact ? 1e-3 : simplification));
    }

    void addStretches(const Scene::Item &item, Layout::Mark &mark)
    {
        std::vector<Stretch> &stretches = m_layout.stretches;
        const std::size_t start = stretches.size();
        for (Stretch stretch : item.stretches.in(m_scene.stretches))
            if (!item.isSuppressible || item.priority >= m_topLines[stretch.curve])
            {
                stretch.curve = curveFor(stretch.curve);
                mark.bounds.add(m_layout.curves[stretch.curve].bounds);
                stretches.push_back(stretch);
            }
            else if (stretches.size() > start)
                stretches.back().isLast = true;
        mark.stretches = Range<Stretch>::since(start, stretches);
    }

    void addFigure(const AugmentedGeometry &figure, Place origin, double north, Layout::Mark &mark)
    {
        constexpr double degreesPerStep = 2;
        const Place centre = origin + Place{figure.x, -figure.y} * m_millimetre;
        const auto at = [&](double bearing) {
            return centre + Place{0, -figure.length * m_millimetre}.turned(north + bearing);
        };
        const double sweep = std::clamp(figure.sweep, -360.0, 360.0);
        const int steps = 1 + static_cast<int>(std::abs(sweep) / degreesPerStep);
        m_line = {figure.form == AugmentedGeometry::Form::Ray ? centre : at(figure.bearing)};
        for (int step = 1; step <= steps; ++step)
            m_line.push_back(at(figure.bearing + sweep * step / steps));
        const Stretch whole{addCurve(simplification / 4), false, true};
        mark.stretches = append(m_layout.stretches, {&whole, 1});
        mark.bounds = m_layout.curves.back().bounds;
    }

    const Scene &m_scene;
    const Level &m_level;
    const std::string &m_path;
    Layout &m_layout;
    const Artwork &m_artwork;
    double m_millimetre;
    Bounds m_limit;
    /// Those of the layout, by those of the scene.
    std::vector<std::optional<std::uint32_t>> m_curves, m_brushes;
    std::vector<std::pair<int, int>> m_topLines; ///< the priority on each curve
    std::vector<Place> m_line;
};

} // namespace

Layout::Layout(const ProjectedAtlas &map, std::size_t cell, const Scene &scene,
               std::shared_ptr<const Artwork> own, const Style &style, const Level &level)
    : artwork(std::move(own)), findings(scene.findings)
{
    const ProjectedAtlas::Site &site = map.sites()[cell];
    const int scale = level.scaleAt(site.groundPerUnit);
    std::vector<bool> holds;
    for (const Conditions &conditions : scene.conditions)
        holds.push_back(conditions.holdFor(style, artwork->catalogue(), scale));
    std::vector<const Scene::Item *> shown;
    for (const Scene::Item &item : scene.items)
        if (holds[item.conditions] &&
            (style.text != TextChoice::No || scene.looks[item.look].kind != Drawn::Text))
            shown.push_back(&item);

    LayoutMaker maker(scene, level, map.atlas().cells()[cell].expected.path, site.box, *this);
    for (const Scene::Item *item : shown)
        maker.claimCurves(*item);
    marks.reserve(shown.size());
    for (const Scene::Item *item : shown)
        marks.push_back(maker.markOf(*item));

    std::vector<Path> coverage;
    if (!map.atlas().known(cell).liesOver())
        for (const Path &area : map.coverageOf(cell)->areas)
            coverage.push_back(level.toPixels(area));
    thin(scene, shown, coverage, style.text != TextChoice::All, *this);
    for (Mark &mark : marks)
        if (const double reach = kindOf(mark) == Drawn::Text ? textReach : symbolReach;
            mark.anchor && !Bounds{*mark.anchor, *mark.anchor}
                                .grown(reach * level.pixelsPerMillimetre() - 2)
                                .contains(mark.bounds))
            mark.anchor.reset();
    marks.erase(std::remove_if(marks.begin(), marks.end(),
                               [](const Mark &mark) { return mark.bounds.empty(); }),
                marks.end());
    marks.shrink_to_fit();
}

std::size_t Layout::footprint() const
{
    return footprintOfAll(marks, soundings, brushes, stretches, curves, points);
}

} // namespace s101
