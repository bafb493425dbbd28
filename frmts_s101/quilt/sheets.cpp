#include "quilt/sheets.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace s101
{

namespace
{

using Area = Precedence::Area;

/// Neighbours may overlap by this share of the smaller one.
constexpr double sliver = 0.001;
/// A cell gives way when the map is zoomed out only if coarser ones have this share of it.
constexpr double enoughBacking = 0.1;
/// Past this, overlapping cells of one scale share a sheet.
constexpr std::size_t mostSheets = 24;

double sizeOf(const Area &area)
{
    return area.shape->toPolygon()->get_Area();
}

bool overlap(const Area &a, const Area &b)
{
    return sharedSize(a, b) > sliver * std::min(sizeOf(a), sizeOf(b));
}

/// Each chart goes one level above the highest that it wins over.
class Dealer
{
  public:
    Dealer(const Precedence &precedence, bool partsEquals)
        : m_precedence(precedence), m_cells(precedence.cells()), m_partsEquals(partsEquals),
          m_levels(m_cells.size()), m_places(m_cells.size()), m_ranks(m_cells.size())
    {
    }

    std::vector<SheetPlace> deal()
    {
        std::vector<std::size_t> charts, overlays;
        for (std::size_t cell = 0; cell < m_cells.size(); ++cell)
            if (!m_precedence.areasOf(cell).empty())
            {
                (m_cells[cell]->isOverlay() ? overlays : charts).push_back(cell);
                m_ranks[cell] = rankOf(cell);
            }
        for (std::vector<std::size_t> *cells : {&charts, &overlays})
            std::sort(cells->begin(), cells->end(),
                      [&](std::size_t a, std::size_t b) { return m_ranks[a] > m_ranks[b]; });
        for (const std::size_t cell : charts)
            placeChart(cell);
        for (const std::size_t cell : charts)
            if (hasSeveralScales(cell))
                checkOrder(cell);
        const int top = *std::max_element(m_levels.begin(), m_levels.end()) + 1;
        for (const std::size_t cell : overlays)
            placeOverlay(cell, top);
        number(top > 1);
        return std::move(m_places);
    }

  private:
    bool hasSeveralScales(std::size_t cell) const
    {
        const Precedence::Areas &own = m_precedence.areasOf(cell);
        return own.front()->source->statedScale != own.back()->source->statedScale;
    }

    /// Calls `visit(own, other)` for each area of this chart that overlaps one of another chart.
    template <class Visit>
    void forEachOverlap(std::size_t cell, Visit visit) const
    {
        for (const Area *other : m_precedence.neighboursOf(cell))
            for (const Area *own : m_precedence.areasOf(cell))
                if (!m_precedence.isOfOverlay(*other) && overlap(*own, *other))
                    visit(own, other);
    }

    /// A cell is drawn whole, so of several scales it takes the coarsest that still wins wherever
    /// one of them does.
    const Area *rankOf(std::size_t cell) const
    {
        const Precedence::Areas &own = m_precedence.areasOf(cell);
        const Area *rank = own.back();
        const auto rise = [&](const Area *area, const Area *other)
        {
            if (area < other && other < rank)
                rank = *std::prev(std::lower_bound(own.begin(), own.end(), other));
        };
        if (hasSeveralScales(cell))
            forEachOverlap(cell, rise);
        return rank;
    }

    bool isEqual(std::size_t a, std::size_t b) const
    {
        return m_ranks[a]->source->statedScale == m_ranks[b]->source->statedScale &&
               m_cells[a]->scaleLimit == m_cells[b]->scaleLimit;
    }

    void placeChart(std::size_t cell)
    {
        const Precedence::Areas &areas = m_precedence.areasOf(cell);
        const double size =
            std::accumulate(areas.begin(), areas.end(), 0.0,
                            [](double sum, const Area *area) { return sum + sizeOf(*area); });
        // The highest first, and GEOS is asked only where the answer could change something.
        Precedence::Areas below = m_precedence.neighboursOf(cell);
        below.erase(std::remove_if(below.begin(), below.end(),
                                   [&](const Area *other) {
                                       return m_precedence.isOfOverlay(*other) ||
                                              m_ranks[other->cell] < m_ranks[cell];
                                   }),
                    below.end());
        std::stable_sort(below.begin(), below.end(),
                         [&](const Area *a, const Area *b)
                         { return m_levels[a->cell] > m_levels[b->cell]; });

        std::map<int, double> backing; // by level, since the cells of one do not overlap
        SheetPlace &place = m_places[cell];
        for (const Area *other : below)
        {
            const bool equal = isEqual(cell, other->cell), shares = equal && !m_partsEquals;
            const int level = m_levels[other->cell] + (shares ? 0 : 1);
            const bool mayBack = place.scaleLimit != m_cells[cell]->scaleLimit &&
                                 (!equal || m_places[other->cell].scaleLimit != 0);
            for (const Area *own : areas)
            {
                if (level <= m_levels[cell] && !mayBack && !(shares && place.isExact))
                    break;
                const double shared = sharedSize(*own, *other);
                if (shared <= sliver * std::min(sizeOf(*own), sizeOf(*other)))
                    continue;
                m_levels[cell] = std::max(m_levels[cell], level);
                if (shares)
                    place.isExact = m_places[other->cell].isExact = false;
                if (mayBack && (backing[m_levels[other->cell]] += shared) >= enoughBacking * size)
                    place.scaleLimit = m_cells[cell]->scaleLimit;
            }
        }
    }

    void checkOrder(std::size_t cell)
    {
        forEachOverlap(cell,
                       [&](const Area *own, const Area *other)
                       {
                           if ((own < other) != (m_levels[cell] > m_levels[other->cell]))
                               m_places[cell].isExact = m_places[other->cell].isExact = false;
                       });
    }

    // Its land and sea would hide the dangers of any sheet below its own.
    void placeOverlay(std::size_t cell, int top)
    {
        const std::optional<std::size_t> under = m_precedence.chartUnder(cell);
        const bool joins = under && m_cells[cell]->hasSkin;
        const int own = m_cells[cell]->scaleLimit,
                  ofChart = under ? m_places[*under].scaleLimit : 0;
        m_levels[cell] = joins ? m_levels[*under] : top;
        m_places[cell].scaleLimit = joins                      ? ofChart
                                    : own == 0 || ofChart == 0 ? 0
                                                               : std::max(own, ofChart);
        if (!joins)
            return;
        const std::vector<std::size_t> onChart = m_precedence.overlaysOn(*under);
        m_places[cell].isExact = std::count(onChart.begin(), onChart.end(), cell) > 0;
        double inSheet = 0, elsewhere = 0, size = 0;
        forEachOverlap(cell,
                       [&](const Area *area, const Area *other) {
                           (keyOf(other->cell) == keyOf(cell) ? inSheet : elsewhere) +=
                               sharedSize(*area, *other);
                       });
        for (const Area *area : m_precedence.areasOf(cell))
            size += sizeOf(*area);
        m_places[cell].isExact &= elsewhere == 0 || inSheet >= size * (1 - sliver);
    }

    std::pair<int, int> keyOf(std::size_t cell) const
    {
        return {m_levels[cell], m_places[cell].scaleLimit};
    }

    // A cell with no coverage lies in the lowest sheet, where any other may hide it.
    void number(bool hasUpperSheets)
    {
        std::map<std::pair<int, int>, int> numbers;
        for (std::size_t cell = 0; cell < m_cells.size(); ++cell)
            if (hasFeatures(m_cells[cell]->status))
                numbers[keyOf(cell)];
        int count = 0;
        for (auto &[key, sheet] : numbers)
            sheet = ++count;
        for (std::size_t cell = 0; cell < m_cells.size(); ++cell)
            if (hasFeatures(m_cells[cell]->status))
            {
                m_places[cell].sheet = numbers.at(keyOf(cell));
                m_places[cell].isExact &= m_ranks[cell] || !hasUpperSheets;
            }
    }

    const Precedence &m_precedence;
    const std::vector<const Footprint *> &m_cells;
    bool m_partsEquals;
    std::vector<int> m_levels;
    std::vector<SheetPlace> m_places;
    std::vector<const Area *> m_ranks; ///< null for a cell with no coverage
};

std::size_t countOf(const std::vector<SheetPlace> &places)
{
    int count = 0;
    for (const SheetPlace &place : places)
        count = std::max(count, place.sheet);
    return static_cast<std::size_t>(count);
}

} // namespace

std::vector<SheetPlace> dealIntoSheets(const Precedence &precedence)
{
    if (precedence.cells().empty())
        return {};
    std::vector<SheetPlace> places = Dealer(precedence, true).deal();
    if (countOf(places) <= mostSheets)
        return places;
    std::vector<SheetPlace> fewer = Dealer(precedence, false).deal();
    return countOf(fewer) < countOf(places) ? fewer : places;
}

} // namespace s101
