#pragma once

#include "portrayal/portrayal_catalogue.h"

namespace s101
{

/// All that a program needs to draw with the catalogues at a path, as a JSON array;
/// docs/portrayal.md has its form. A broken symbol, line style or area fill only has a "fault".
/// Throws Error as readPortrayalCatalogues() does.
std::string describePortrayalCatalogues(const std::string &path, Palette palette);

} // namespace s101
