#pragma once

#include "iso8211/reader.h"

namespace s101::iso8211
{

/// Framing by GDAL's DDFModule, or null if that refuses the file's header. Built only where
/// libgdal exports the class.
std::unique_ptr<Reader> openWithGdal(std::string_view bytes);

} // namespace s101::iso8211
