#pragma once

#include "exchange/loader.h"

#include "cpl_port.h"

namespace s101
{

/// The open options and their configuration options, resolved.
struct Options
{
    LoadOptions load;
    ProtectionOptions protection;

    bool strict = false;
    bool layersByType = false;
    bool splitMultiPoint = false;
    bool labels = false;
    bool nativeLists = false;
    bool flatten = false;
    bool shortNames = false;
    bool shapefile = false;
    bool associations = false;
    bool primitives = false;
    bool changes = false;
    bool files = false;
    bool validate = false;
    std::optional<int> scale;
    std::vector<std::string> cells; ///< empty for all

    std::size_t threads = 1;
    std::size_t cacheSize = 0; ///< in bytes

    /// Throws Error, naming the valid values, if one is not.
    static Options parse(CSLConstList openOptions);
    /// For GDAL_DMD_OPENOPTIONLIST.
    static std::string declaration();
};

} // namespace s101
