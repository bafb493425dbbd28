#pragma once

#include "portfolio/options.h"

#include "cpl_port.h"

namespace s101
{

/// Before a path, it asks for this driver whatever the path holds.
constexpr std::string_view connectionPrefix = "S101:";

/// The path as it is if it has none.
std::string_view withoutPrefix(std::string_view path);

/// The open options and their configuration options, resolved.
struct Options : PortfolioOptions
{
    bool strict = false;
    bool layersByType = false;
    bool splitMultiPoint = false;
    bool shortNames = false;
    bool domains = true;
    bool countsRows = false; ///< FIDS=ROWS
    bool tables = true;
    std::optional<int> maxFields;
    bool share = true;
    /// Every value that went into these, as text.
    std::string settings;

    /// Throws Error, naming the valid values, if one is not.
    static Options parse(CSLConstList openOptions, bool hasPrefix);
    /// Whether the user has asked for S-57. This never fails.
    static bool wantsS57(CSLConstList openOptions);
    /// Their elements of GDAL_DMD_OPENOPTIONLIST.
    static std::string declaration();
};

} // namespace s101
