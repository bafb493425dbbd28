#include "chart/ties.h"

#include "catalogue/well_known.h"

#include <algorithm>

namespace s101
{
namespace
{

Span<Tie> withEnd(const std::vector<Tie> &sorted, std::uint32_t Tie::*end, std::uint32_t place)
{
    const auto first = std::partition_point(sorted.begin(), sorted.end(),
                                            [&](const Tie &tie) { return tie.*end < place; });
    const auto last =
        std::find_if(first, sorted.end(), [&](const Tie &tie) { return tie.*end != place; });
    return {sorted.data() + (first - sorted.begin()), static_cast<std::size_t>(last - first)};
}

/// Whether a type may link to another, or with no `target` to any, in one of these roles.
template <class Roles>
bool binds(const TypeDefinition *type, const Roles &roles, std::string_view target = {})
{
    const auto fits = [&](const AssociationBinding &binding)
    {
        return binding.association == wellKnown::structureEquipment &&
               wellKnown::isAmong(roles, binding.role) &&
               (target.empty() ||
                std::count(binding.targets.begin(), binding.targets.end(), target) > 0);
    };
    return type && std::any_of(type->associations.begin(), type->associations.end(), fits);
}

} // namespace

Ties::Ties(const Outlines &outlines, const Dictionary &dictionary)
    : m_cell(outlines.cell()), m_dictionary(dictionary),
      m_structureEquipment(m_cell.vocabulary.find(wellKnown::structureEquipment)),
      m_isTied(m_cell.records.size())
{
    if (m_cell.associations.empty())
        return;
    for (const Record &owner : m_cell.records)
    {
        if (!owner.isObject() || (owner.associations.count == 0 && !outlines.of(owner).annotated))
            continue;
        for (const Association *association : outlines.allAssociations(owner))
        {
            const Record *target = m_cell.objectAt(association->target);
            m_byOwner.push_back({association, m_cell.placeOf(owner),
                                 target ? m_cell.placeOf(*target) : RecordIndex::absent});
            m_isTied[m_cell.placeOf(owner)] = true;
            m_isTied[m_cell.placeOf(target ? *target : owner)] = true;
        }
    }
    m_byTarget = m_byOwner;
    std::stable_sort(m_byTarget.begin(), m_byTarget.end(),
                     [](const Tie &a, const Tie &b) { return a.target < b.target; });
}

Span<Tie> Ties::from(const Record &owner) const
{
    const std::uint32_t place = m_cell.placeOf(owner);
    return m_isTied[place] ? withEnd(m_byOwner, &Tie::owner, place) : Span<Tie>();
}

Span<Tie> Ties::to(const Record &target) const
{
    const std::uint32_t place = m_cell.placeOf(target);
    return m_isTied[place] ? withEnd(m_byTarget, &Tie::target, place) : Span<Tie>();
}

bool Ties::isOnGeometry(const Tie &tie) const
{
    const Span<Association> own = m_cell.associationsOf(m_cell.records[tie.owner]);
    return tie.association < own.begin() || tie.association >= own.end();
}

bool Ties::mayCarry(const Record &structure, const Record &equipment) const
{
    return binds(m_dictionary.type(structure), wellKnown::equipmentRoles,
                 m_cell.name(equipment.type)) ||
           binds(m_dictionary.type(equipment), wellKnown::structureRoles,
                 m_cell.name(structure.type));
}

// The roles are easily swapped, but no light carries a buoy. So the types decide where they can.
const Record *Ties::carrierIn(const Tie &tie) const
{
    if (tie.association->name != m_structureEquipment || tie.target == RecordIndex::absent ||
        tie.target == tie.owner)
        return nullptr;
    const Record &owner = m_cell.records[tie.owner], &target = m_cell.records[tie.target];
    if (const bool ownerMay = mayCarry(owner, target); ownerMay != mayCarry(target, owner))
        return ownerMay ? &owner : &target;
    const auto canBeCarried = [&](const Record &feature)
    { return binds(m_dictionary.type(feature), wellKnown::structureRoles); };
    if (m_dictionary.type(owner) && m_dictionary.type(target) &&
        canBeCarried(owner) != canBeCarried(target))
        return canBeCarried(owner) ? &target : &owner;
    const std::string_view role = m_cell.name(tie.association->role);
    return wellKnown::isAmong(wellKnown::structureRoles, role)   ? &target
           : wellKnown::isAmong(wellKnown::equipmentRoles, role) ? &owner
                                                                 : nullptr;
}

// A fog signal may be tied to a light and to the tower of both. The tower is the better answer.
std::optional<Foid> Ties::structureOf(const Record &feature) const
{
    const Origin *origin = m_cell.isConverted ? m_cell.originOf(feature) : nullptr;
    std::optional<Foid> found = origin ? origin->facts.structure : std::nullopt;
    for (const Span<Tie> ties : {from(feature), to(feature)})
        for (const Tie &tie : ties)
        {
            const Record *carrier = carrierIn(tie);
            if (!carrier || carrier == &feature || !carrier->hasFoid)
                continue;
            if (!binds(m_dictionary.type(*carrier), wellKnown::structureRoles))
                return carrier->foid;
            found = found.value_or(carrier->foid);
        }
    return found;
}

bool mayCarryEquipment(const TypeDefinition &type)
{
    return binds(&type, wellKnown::equipmentRoles);
}

bool isEquipment(const TypeDefinition &type)
{
    return binds(&type, wellKnown::structureRoles);
}

} // namespace s101
