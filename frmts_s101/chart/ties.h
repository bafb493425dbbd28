#pragma once

#include "catalogue/dictionary.h"
#include "geometry/outlines.h"

namespace s101
{

/// An association with the places of the records at its ends.
struct Tie
{
    const Association *association;
    std::uint32_t owner;  ///< which encodes it, itself or on its geometry
    std::uint32_t target; ///< RecordIndex::absent if there is no such record
};

/// The associations of a cell, to be followed from either end. Producers differ in which end they
/// encode.
class Ties
{
  public:
    /// Both must outlive it.
    Ties(const Outlines &outlines, const Dictionary &dictionary);

    /// Those of Outlines::allAssociations().
    Span<Tie> from(const Record &owner) const;
    /// Those of features and information records, in the order of these.
    Span<Tie> to(const Record &target) const;
    /// Whether its owner has it only through a spatial record.
    bool isOnGeometry(const Tie &tie) const;
    /// The identifier of the buoy, beacon or other feature that carries a piece of equipment.
    std::optional<Foid> structureOf(const Record &feature) const;
    /// The one of a tie's ends that carries the other; null if it is no such tie.
    const Record *carrierIn(const Tie &tie) const;

  private:
    bool mayCarry(const Record &structure, const Record &equipment) const;

    const Cell &m_cell;
    const Dictionary &m_dictionary;
    std::optional<NameId> m_structureEquipment;
    std::vector<Tie> m_byOwner, m_byTarget;
    std::vector<bool> m_isTied; ///< by place, as most records are not
};

/// Whether its catalogue lets a structure carry this type.
bool isEquipment(const TypeDefinition &type);
/// Whether it lets this type carry any.
bool mayCarryEquipment(const TypeDefinition &type);

} // namespace s101
