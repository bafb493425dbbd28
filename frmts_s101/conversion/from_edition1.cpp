#include "conversion/from_edition1.h"

namespace s101
{

Cell convertEdition1(Cell cell, const Catalogue &, Findings &)
{
    cell.isConverted = true;
    return cell;
}

} // namespace s101
