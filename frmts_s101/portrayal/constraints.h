#pragma once

#include "portrayal/portrayal_catalogue.h"

namespace s101
{

/// Throws Error, with the catalogue's own message, if its parameters break one of its constraints.
/// Of XPath, comparisons joined by `and` and `or` are understood, which is all that the IHO uses;
/// any other test passes.
void checkConstraints(const PortrayalCatalogue &catalogue);

} // namespace s101
