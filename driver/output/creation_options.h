#pragma once

#include "writing/options.h"

#include "cpl_port.h"

namespace s101
{

/// Throws Error, naming the valid values, if one is not, or if some do not go together.
writing::WriteOptions parseCreationOptions(CSLConstList options);
/// GDAL_DMD_CREATIONOPTIONLIST.
std::string declareCreationOptions();

} // namespace s101
