#pragma once

#include "portrayal/portrayal_catalogue.h"

namespace s101
{

/// Gives the catalogues the user's values, from `SafetyContour=10,FourShades=true`. A parameter
/// that was renamed goes by either name. Throws Error for one that no catalogue has, and for a
/// value that does not fit.
void setParameters(std::string_view settings, PortrayalCatalogues &catalogues);

} // namespace s101
