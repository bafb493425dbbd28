#pragma once

#include "portrayal/portrayal_catalogue.h"

namespace s101
{

/// Gives the catalogues the user's values, from `SafetyContour=10,FourShades=true`; semicolons part
/// them too. A parameter that was renamed goes by either name. Throws Error for one that no
/// catalogue has, and for a value that does not fit or that a catalogue forbids.
void setParameters(std::string settings, PortrayalCatalogues &catalogues);

/// Every parameter with its value, in that same form.
std::string spellParameters(const PortrayalCatalogue &catalogue);

} // namespace s101
