#pragma once

#include "portfolio/options.h"

#include "cpl_port.h"

namespace s101
{

/// The open options and their configuration options, resolved.
struct Options : PortfolioOptions
{
    bool strict = false;
    bool layersByType = false;
    bool splitMultiPoint = false;
    bool shortNames = false;
    bool share = true;
    /// Every value that went into these, as text.
    std::string settings;

    /// Throws Error, naming the valid values, if one is not.
    static Options parse(CSLConstList openOptions, bool hasPrefix);
    /// Whether the user has asked for S-57. This never fails.
    static bool wantsS57(CSLConstList openOptions);
    /// For GDAL_DMD_OPENOPTIONLIST.
    static std::string declaration();
};

} // namespace s101
