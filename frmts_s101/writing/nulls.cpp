#include "writing/nulls.h"

#include "catalogue/well_known.h"

namespace s101::writing
{
namespace
{

/// A hazard of these types must have a valueOfSounding, be it unknown, or else one of these
/// attributes (Annex A 2.4.3).
constexpr std::string_view soundedHazards[] = {"Wreck", "Obstruction", "MarineFarmCulture"};
constexpr std::string_view insteadOfSounding[] = {"height", "categoryOfWreck"};

} // namespace

void settleNulls(SketchRow &row, const Cell *base, const Record *former)
{
    for (const Binding *binding : row.nulls)
    {
        if (find(row.attributes, binding->code))
            continue;
        const Attribute *was = former ? base->findAttribute(*former, binding->code) : nullptr;
        bool isNeeded = binding->multiplicity.lower > 0, wasNeeded = isNeeded;
        if (binding->code == wellKnown::valueOfSounding &&
            wellKnown::isAmong(soundedHazards, row.layer->type))
        {
            isNeeded = wasNeeded = true;
            for (const std::string_view other : insteadOfSounding)
            {
                const Node *node = find(row.attributes, other);
                isNeeded &= !node || node->value.empty();
                wasNeeded &= !former || base->valueOf(*former, other).empty();
            }
        }
        const bool staysAsItWas = former && isNeeded == wasNeeded && (!was || was->value.empty());
        if (staysAsItWas ? was != nullptr : isNeeded)
            row.attributes.push_back({binding->code});
    }
}

} // namespace s101::writing
