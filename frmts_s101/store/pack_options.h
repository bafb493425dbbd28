#pragma once

#include <optional>

namespace s101
{

/// The options that decide what goes into a cell's rows and surveys.
struct PackOptions
{
    bool labels = false;        ///< ENUMS=LABELS
    bool nativeLists = false;   ///< LISTS=NATIVE
    bool flatten = false;       ///< FLATTEN=YES
    bool shapefile = false;     ///< PROFILE=SHAPEFILE
    bool associations = false;  ///< ASSOCIATIONS=YES
    bool relationships = false; ///< RELATIONSHIPS=YES
    bool primitives = false;    ///< RETURN_PRIMITIVES=YES
    bool singleLayer = false;   ///< LAYERS=SINGLE
    std::optional<int> portrayalSeconds;
};

} // namespace s101
