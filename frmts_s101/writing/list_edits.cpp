#include "writing/list_edits.h"

#include "base/findings.h"

namespace s101::writing
{
namespace
{

/// Items of the old list, and those of the new that take their place.
struct Hunk
{
    std::size_t from, to, newFrom, newTo;
};

/// A further record takes as many bytes as this many items.
constexpr std::size_t shortestGap = 10;

/// After each difference, the lists are taken to meet again where that skips the fewest items.
std::vector<Hunk> hunksBetween(const std::vector<std::uint32_t> &was,
                               const std::vector<std::uint32_t> &is)
{
    std::vector<std::pair<std::uint32_t, std::size_t>> places;
    places.reserve(was.size());
    for (std::size_t i = 0; i < was.size(); ++i)
        places.emplace_back(was[i], i);
    std::sort(places.begin(), places.end());

    std::vector<Hunk> hunks;
    for (std::size_t i = 0, j = 0; i < was.size() || j < is.size();)
    {
        if (i < was.size() && j < is.size() && was[i] == is[j])
        {
            ++i, ++j;
            continue;
        }
        Hunk hunk{i, was.size(), j, is.size()};
        for (std::size_t k = j; k < is.size() && i + k < hunk.to + hunk.newTo; ++k)
            if (const auto next =
                    std::lower_bound(places.begin(), places.end(), std::pair(is[k], i));
                next != places.end() && next->first == is[k] &&
                next->second + k < hunk.to + hunk.newTo)
                hunk = {i, next->second, j, k};
        i = hunk.to;
        j = hunk.newTo;
        if (!hunks.empty() && hunk.from - hunks.back().to < shortestGap)
            hunks.back() = {hunks.back().from, i, hunks.back().newFrom, j};
        else
            hunks.push_back(hunk);
    }
    return hunks;
}

} // namespace

std::vector<ListEdit> editsBetween(const std::vector<std::uint32_t> &was,
                                   const std::vector<std::uint32_t> &is, bool mayDelete)
{
    std::vector<Hunk> hunks = hunksBetween(was, is);
    const auto shrinks = [](const Hunk &h) { return h.newTo - h.newFrom < h.to - h.from; };
    if (!mayDelete && std::any_of(hunks.begin(), hunks.end(), shrinks))
        hunks = {{hunks.front().from, hunks.back().to, hunks.front().newFrom, hunks.back().newTo}};

    std::vector<ListEdit> edits;
    const auto add = [&](Instruction instruction, std::size_t at, std::size_t count)
    {
        constexpr std::size_t longest = 65534;
        if (count > 0 && at + count > longest)
            throw Error(
                "an update cannot reach past the 65,534th of its points. Issue a new edition");
        if (count > 0)
            edits.push_back({{instruction, static_cast<std::uint16_t>(at + 1),
                              static_cast<std::uint16_t>(count)},
                             at});
    };
    for (Hunk hunk : hunks)
    {
        // Readers disagree on what it means to insert at the first place.
        if (hunk.to == 0 && !was.empty())
            hunk = {0, 1, 0, hunk.newTo + 1};
        const std::size_t olds = hunk.to - hunk.from, news = hunk.newTo - hunk.newFrom;
        const std::size_t both = std::min(olds, news);
        add(Instruction::Modify, hunk.newFrom, both);
        add(Instruction::Insert, hunk.newFrom + both, news - both);
        add(Instruction::Delete, hunk.newFrom + both, olds - both);
    }
    return edits;
}

} // namespace s101::writing
