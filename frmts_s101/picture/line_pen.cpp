#include "picture/line_pen.h"

#include "picture/lines.h"

#include <algorithm>

namespace s101
{
namespace
{

using Dashes = std::vector<std::pair<double, double>>;

double wrapped(double position, double interval)
{
    return position - interval * std::floor(position / interval);
}

/// A catalogue's dashes may be in any order, run backwards, overlap, and pass the interval's end.
Dashes tidied(const Dashes &given, double interval)
{
    Dashes all, merged;
    for (const auto &[at, length] : given)
    {
        const double start = wrapped(std::min(at, at + length), interval),
                     end = start + std::min(std::abs(length), interval);
        all.emplace_back(start, std::min(end, interval));
        if (end > interval)
            all.emplace_back(0, end - interval);
    }
    std::sort(all.begin(), all.end());
    for (const auto &[start, end] : all)
        if (!merged.empty() && start <= merged.back().second + 1e-9)
            merged.back().second = std::max(merged.back().second, end);
        else
            merged.emplace_back(start, end);
    return merged;
}

/// Goes on with the last line if that ends where this starts.
void addInk(Place from, Place to, Path &ink)
{
    const bool isOpen = ink.points.size() > (ink.ends.empty() ? 0 : ink.ends.back());
    if (!isOpen || (ink.points.back() - from).length() > 1e-4)
    {
        ink.finishLine();
        ink.points.push_back(from);
    }
    ink.points.push_back(to);
}

} // namespace

LinePen::LinePen(const Stroke &stroke, const Artwork &artwork)
    : colour(artwork.colour(stroke.colour, stroke.transparency))
{
    // A shorter interval would be a smear of countless marks.
    constexpr double leastInterval = 0.1, widest = 50, leastWidth = 0.1;
    const double millimetre = artwork.pixelsPerMillimetre();
    width = std::clamp(stroke.width, leastWidth, widest) * millimetre;
    offset = std::clamp(stroke.offset, -widest, widest) * millimetre;
    reach = width / 2;
    if (stroke.interval >= leastInterval)
    {
        interval = stroke.interval * millimetre;
        hasInk = !stroke.dashes.empty() || stroke.ornaments.empty();
        for (const auto &[start, end] : tidied(stroke.dashes, stroke.interval))
            if (end - start < stroke.interval - 1e-9)
                dashes.emplace_back(start * millimetre, end * millimetre);
        for (const auto &[name, position, scale] : stroke.ornaments)
        {
            const Artwork::Symbol &symbol = artwork.symbol(name);
            ornaments.push_back({&symbol, wrapped(position * millimetre, interval), scale});
            for (const Place corner : Artwork::boundsOf(symbol, 0, scale).corners())
                reach = std::max(reach, corner.length());
        }
    }
    reach += 2 * std::abs(offset) + 2;
}

void LinePen::trace(Span<Place> part, double distance, const Bounds &view, Path &ink,
                    std::vector<Placed> &placed) const
{
    const std::vector<Place> aside = offset != 0 ? movedAside(part, offset) : std::vector<Place>();
    const Span<Place> line = offset != 0 ? aside : part;
    const Bounds near = view.grown(reach), uncut = view.grown(uncutMargin);
    for (std::size_t i = 1; i < line.size(); ++i)
    {
        const Place a = line[i - 1], b = line[i];
        // Along the line itself, whose length is known where it is out of sight too.
        const double start = distance, length = (part[i] - part[i - 1]).length();
        distance += length;
        const auto seen = partWithin(a, b, near);
        if (!seen)
            continue;
        const auto addPart = [&](double from, double to)
        {
            const auto [least, most] = partWithin(a, b, uncut).value_or(*seen);
            from = std::max(from, least);
            to = std::min(to, most);
            if (from < to)
                addInk(from == 0 ? a : a + (b - a) * from, to == 1 ? b : a + (b - a) * to, ink);
        };
        if (isSolid())
            addPart(0, 1);
        if (dashes.empty() && ornaments.empty())
            continue;
        const auto periodAt = [&](double share)
        { return static_cast<std::int64_t>((start + share * length) / interval); };
        for (std::int64_t period = periodAt(seen->first); period <= periodAt(seen->second);
             ++period)
        {
            const auto shareAt = [&](double position)
            { return (static_cast<double>(period) * interval + position - start) / length; };
            for (const auto &[from, to] : dashes)
                addPart(shareAt(from), shareAt(to));
            for (const Ornament &ornament : ornaments)
                if (const double share = shareAt(ornament.position); share >= 0 && share < 1)
                    placed.push_back({&ornament, a + (b - a) * share,
                                      std::atan2(b.y - a.y, b.x - a.x) / degree});
        }
    }
    ink.finishLine();
}

} // namespace s101
