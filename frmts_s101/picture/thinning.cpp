#include "picture/thinning.h"

#include "base/text.h"
#include "picture/lines.h"
#include "picture/room.h"

namespace s101
{
namespace
{

/// With a gap at either side, or two would read as one.
Bounds spaced(const Bounds &box, double gap)
{
    return {box.min - Place{gap, 0}, box.max + Place{gap, 0}};
}

/// The least is the most important.
using Importance = std::tuple<std::size_t, double, int, int, std::size_t, double, double>;

constexpr std::size_t rankOfLights = 1;

double firstNumberIn(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_of("0123456789"), text.size()));
    return toReal(text.substr(0, text.find_first_not_of("0123456789."))).value_or(HUGE_VAL);
}

/// Clearances and dredged depths come first, the least of them first, or a safer one would seem to
/// hold for its neighbour too. Then lights; then the higher priority, the rank of the group, the
/// larger letters and the larger feature.
Importance importanceOf(const Scene &scene, const Scene::Item &text)
{
    const Look &look = scene.looks[text.look];
    const std::size_t rank = scene.conditions[text.conditions].textRank();
    return {std::min(rank, rankOfLights + 1),
            rank == 0 ? firstNumberIn(look.name) : 0,
            -text.priority.first,
            -text.priority.second,
            rank,
            -look.fontSize,
            -text.featureSize};
}

/// What a text may do to find room.
struct Freedom
{
    /// Not one that is centred on an area or a line, as it would then tell of another.
    bool mayMove = false;
    bool mayCoverSymbols = false;
};

Freedom freedomOf(const Scene &scene, const Scene::Item &text)
{
    return {text.featureSize == 0 || scene.looks[text.look].alignment.x != 0.5,
            scene.conditions[text.conditions].textRank() <= rankOfLights};
}

Path ringsOf(const Layout::Mark &area, const Layout &layout)
{
    Path rings;
    for (const Stretch &stretch : area.stretches.in(layout.stretches))
    {
        forEachPoint(layout.curves[stretch.curve].points.in(layout.points), stretch.reversed,
                     [&](Place point) { rings.points.push_back(point); });
        if (stretch.isLast)
            rings.finishLine();
    }
    return rings;
}

class Thinner
{
  public:
    Thinner(const std::vector<Path> &coverage, bool drops, Layout &layout)
        : m_room(coverage), m_drops(drops), m_layout(layout),
          m_millimetre(layout.artwork->pixelsPerMillimetre())
    {
    }

    void placeSounding(const Scene::Item &item, double depth,
                       const std::vector<Layout::Mark *> &digits)
    {
        Bounds box;
        for (const Layout::Mark *digit : digits)
            box.add(digit->bounds);
        if (box.empty())
            return;
        const std::optional<Place> step = stepOfSounding(box, depth);
        for (Layout::Mark *digit : digits)
        {
            step ? digit->move(*step) : void(digit->bounds = {});
            digit->sounding = m_layout.soundings.size();
        }
        if (!step)
            return;
        m_soundings.add(box.moved(*step), item);
        m_layout.soundings.push_back({depth, box.moved(*step), roomOf(box.moved(*step))});
    }

    void addLand(const Layout::Mark &area) { m_landAreas.push_back(&area); }

    void addSymbol(const Scene::Item &item, const Layout::Mark &symbol)
    {
        // The large symbols in the middle of areas are made to be written over.
        if (item.isDanger() || item.featureSize == 0)
            (item.isDanger() ? m_dangers : m_symbols).add(symbol.bounds, item);
    }

    void placeText(const Scene::Item &item, const Freedom &freedom, Layout::Mark &text)
    {
        const std::optional<Place> inward = stepInward(text.bounds);
        text.move(inward.value_or(Place()));
        if (!m_drops)
            return;
        const std::optional<Place> aside =
            inward && isFree(text.bounds, item) && !repeats(item, text)
                ? stepOffSymbols(item, freedom, text)
                : std::nullopt;
        if (!aside)
            return void(text.bounds = {});
        text.move(*aside);
        m_texts.add(text.bounds, item);
        if (item.featureSize > 0)
            m_names[item.look].add(text.bounds, item);
    }

  private:
    std::optional<Place> stepInward(const Bounds &box) const
    {
        return leastStep(box, box.size(), [&](const Bounds &moved) { return m_room.holds(moved); });
    }

    bool isOnLand(Place place) const
    {
        if (!m_land)
        {
            std::vector<Path> areas;
            for (const Layout::Mark *area : m_landAreas)
                areas.push_back(ringsOf(*area, m_layout));
            m_land.emplace(areas);
        }
        return m_land->covers(place);
    }

    Bounds roomOf(const Bounds &sounding) const
    {
        return spaced(sounding.grown(m_millimetre / 2), m_millimetre);
    }

    /// Nothing if it gives way. Under a danger's symbol it could not be read, so unless that says
    /// that it is no deeper, the sounding goes beside it, and into the water if it can.
    std::optional<Place> stepOfSounding(const Bounds &given, double depth) const
    {
        constexpr double farthest = 8; // millimetres
        const Place inward = stepInward(given).value_or(Place());
        const Bounds box = given.moved(inward);
        const auto isNoDeeper = [&](const Scene::Item &danger)
        { return danger.hasSoundedDepth && danger.dangerDepth <= depth; };
        if (!m_drops)
            return inward;
        if (m_soundings.meets(roomOf(box)) || m_dangers.meets(box, isNoDeeper))
            return std::nullopt;
        if (!m_dangers.meets(box))
            return inward;
        const auto stepTo = [&](bool wantsWater, bool wantsRoom)
        {
            return leastStep(box, Place{farthest, farthest} * m_millimetre,
                             [&](const Bounds &moved)
                             {
                                 return !m_dangers.meets(moved) && m_room.holds(moved) &&
                                        !(wantsRoom && m_soundings.meets(roomOf(moved))) &&
                                        !(wantsWater && isOnLand(moved.centre()));
                             });
        };
        if (const std::optional<Place> step = stepTo(true, true))
            return inward + *step;
        // Shoaler ones have all the water that is near.
        if (stepTo(true, false))
            return std::nullopt;
        return inward + stepTo(false, true).value_or(Place());
    }

    /// The rules stack the lines of one place closely, so only others need room above and below.
    bool isFree(const Bounds &box, const Scene::Item &item) const
    {
        const Bounds line = spaced(box, m_millimetre);
        return !m_texts.meets(line) &&
               !m_texts.meets(line.grown(m_millimetre / 2), [&](const Scene::Item &other)
                              { return !(other.anchor == item.anchor); });
    }

    /// One water or contour is often many features.
    bool repeats(const Scene::Item &item, const Layout::Mark &text) const
    {
        constexpr double leastGap = 35; // millimetres
        const auto same = m_names.find(item.look);
        return item.featureSize > 0 && same != m_names.end() &&
               same->second.meets(text.bounds.grown(leastGap * m_millimetre));
    }

    /// By a line, or to the other side of its anchor. It never lies on a sounding or a danger.
    std::optional<Place> stepOffSymbols(const Scene::Item &item, const Freedom &freedom,
                                        const Layout::Mark &text) const
    {
        constexpr double longestOverSymbols = 30; // millimetres
        const Place size = text.bounds.size();
        const double across = std::round(2 * (text.anchor->x - text.bounds.centre().x));
        const double line = std::round(std::min(size.y + 1, 4 * m_millimetre));
        const auto isOfAnother = [&](const Scene::Item &symbol)
        { return !(symbol.anchor == item.anchor); };
        std::optional<Place> tolerable;
        for (const Place step :
             {Place{0, 0}, {0, -line}, {0, line}, {across, 0}, {across, -line}, {across, line}})
        {
            const Bounds box = text.bounds.moved(step);
            if ((!freedom.mayMove && !(step == Place())) || m_soundings.meets(box.grown(1)) ||
                m_dangers.meets(box, isOfAnother) || !isFree(box, item) || !m_room.holds(box))
                continue;
            if (!m_symbols.meets(box, isOfAnother))
                return step;
            if (freedom.mayCoverSymbols && size.x < longestOverSymbols * m_millimetre && !tolerable)
                tolerable = step;
        }
        return tolerable;
    }

    Room m_room;
    std::vector<const Layout::Mark *> m_landAreas;
    mutable std::optional<Room> m_land; ///< made when first needed, which is seldom
    bool m_drops;
    Layout &m_layout;
    double m_millimetre;
    Taken m_soundings, m_dangers, m_symbols, m_texts;
    std::map<std::uint32_t, Taken> m_names; ///< of lines and areas, by their Look
};

} // namespace

void thin(const Scene &scene, const std::vector<const Scene::Item *> &items,
          const std::vector<Path> &coverage, bool drops, Layout &layout)
{
    Thinner thinner(coverage, drops, layout);
    std::map<std::pair<double, std::uint32_t>, std::vector<Layout::Mark *>> soundings;
    std::vector<std::pair<Importance, std::size_t>> texts;
    for (std::size_t i = 0; i < items.size(); ++i)
    {
        const Scene::Item &item = *items[i];
        const DrawingCommand::Kind kind = scene.looks[item.look].kind;
        if (item.sounding != Scene::noSounding)
            soundings[{scene.depths[item.sounding], item.sounding}].push_back(&layout.marks[i]);
        else if (item.isLand)
            thinner.addLand(layout.marks[i]);
        else if (kind == DrawingCommand::Kind::Point)
            thinner.addSymbol(item, layout.marks[i]);
        else if (kind == DrawingCommand::Kind::Text)
            texts.emplace_back(importanceOf(scene, item), i);
    }
    for (const auto &[key, digits] : soundings)
        thinner.placeSounding(
            *items[static_cast<std::size_t>(digits.front() - layout.marks.data())], key.first,
            digits);
    std::sort(texts.begin(), texts.end());
    for (const auto &[importance, i] : texts)
        thinner.placeText(*items[i], freedomOf(scene, *items[i]), layout.marks[i]);
}

} // namespace s101
