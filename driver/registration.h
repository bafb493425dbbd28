#pragma once

#include "gdal_priv.h"

#include <memory>

/// GDAL has room for one driver of a name, and since 3.14 has an S101 driver of its own.
namespace s101
{

constexpr const char *driverName = "S101";
/// The metadata item by which this driver, and a dataset that it has opened, can be told.
constexpr const char *versionItem = "PLUGIN_VERSION";

/// False in a GDAL that the plugin was not built for, which is an error; if the user asks for
/// GDAL's own driver; and if this or a later version of the plugin is registered. `caller` is an
/// address in the code that has called the plugin's entry point.
bool isWanted(const void *caller);

/// Takes the place of GDAL's own driver, or of an earlier version of the plugin.
void registerInPlaceOfAnyOther(std::unique_ptr<GDALDriver> driver);

} // namespace s101
