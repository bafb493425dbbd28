#pragma once

#include "catalogue/catalogue.h"
#include "model/cell.h"

namespace s101::writing
{

/// The depth frames of a cell that is being made, and the reference systems that they need.
class Datums
{
  public:
    /// With `isFixed`, the cell has the reference systems of a base, which no update can add to.
    Datums(Cell &cell, const Catalogue &catalogue, bool isFixed);

    /// The label of a value of verticalDatum; empty if it is none.
    std::string_view labelOf(std::string_view code) const;
    /// For depths whose field `depthDatum` has this. Of several datums it takes the first.
    std::uint32_t frameFor(std::string_view datums);

  private:
    Cell &m_cell;
    const AttributeDefinition *m_definition;
    bool m_isFixed;
    std::map<std::string, std::uint32_t, std::less<>> m_frames;
};

/// The names in a field `depthDatum`, but for "unknown".
std::vector<std::string_view> datumsIn(std::string_view field);

} // namespace s101::writing
