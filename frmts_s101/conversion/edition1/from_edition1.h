#pragma once

#include "catalogue/catalogue.h"
#include "model/cell.h"

namespace s101
{

/// A cell of an Edition 1.x, which was made for `catalogue`, with the types, attributes, roles and
/// values of Edition 2.0.
Cell convertEdition1(Cell cell, const Catalogue &catalogue, Findings &findings);

} // namespace s101
