#include "changes/matching.h"

#include <map>

namespace s101
{
namespace
{

/// Nothing for a feature that takes no part.
using Key = std::optional<std::pair<std::uint32_t, std::uint64_t>>;

enum class Repeats
{
    PairInOrder,
    Leave, ///< nobody can tell which became which
};

/// Makes twins of the features that have none yet and have the same key.
template <class KeyOf>
void pairBy(std::vector<Likeness> &earlier, std::vector<Likeness> &later, Repeats repeats,
            KeyOf keyOf)
{
    std::map<Key::value_type, std::array<std::vector<Likeness *>, 2>> candidates;
    for (std::vector<Likeness> *side : {&earlier, &later})
        for (Likeness &feature : *side)
            if (const Key key = feature.twin ? Key() : keyOf(feature))
                candidates[*key][side == &later ? 1 : 0].push_back(&feature);
    for (const auto &[key, sides] : candidates)
    {
        const auto &[was, is] = sides;
        if (repeats == Repeats::Leave && (was.size() > 1 || is.size() > 1))
            continue;
        for (std::size_t i = 0; i < std::min(was.size(), is.size()); ++i)
        {
            was[i]->twin = is[i];
            is[i]->twin = was[i];
        }
    }
}

Key withFoid(std::uint32_t number, const Likeness &feature)
{
    return feature.record->hasFoid ? Key({number, feature.record->foid.packed()}) : Key();
}

/// Whether most of the features that did not change have kept their identifiers. If not, an
/// identifier that is in both states may well be that of two features.
bool identifiersLast(const std::vector<Likeness> &features)
{
    std::ptrdiff_t balance = 0;
    for (const Likeness &feature : features)
        if (feature.twin)
            balance += withFoid(0, feature) == withFoid(0, *feature.twin) ? 1 : -1;
    return balance >= 0;
}

} // namespace

void matchFeatures(std::vector<Likeness> &earlier, std::vector<Likeness> &later)
{
    for (const auto same : {&Likeness::withLinks, &Likeness::content})
    {
        pairBy(earlier, later, Repeats::PairInOrder,
               [&](const Likeness &f) { return withFoid(f.*same, f); });
        pairBy(earlier, later, Repeats::PairInOrder,
               [&](const Likeness &f) {
                   return Key({f.*same, 0});
               });
    }
    if (identifiersLast(later))
        pairBy(earlier, later, Repeats::Leave,
               [](const Likeness &f) { return withFoid(f.type, f); });
    pairBy(earlier, later, Repeats::Leave,
           [](const Likeness &f) {
               return f.geometry != 0 ? Key({f.type, f.geometry}) : Key();
           });
    pairBy(earlier, later, Repeats::Leave,
           [](const Likeness &f) {
               return f.isNamed ? Key({f.type, f.attributes}) : Key();
           });
}

} // namespace s101
