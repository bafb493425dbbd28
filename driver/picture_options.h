#pragma once

#include "options.h"
#include "picture/renderer.h"
#include "store/sharing.h"

namespace s101
{

/// The open options of a raster, and of s101-map.
struct PictureOptions
{
    Options reading;
    std::string system; ///< SRS; empty for the default
    Style style;
    bool isForToday = true; ///< as DATE is not given
    std::optional<int> zoom, scale;
    double dpi = 96;
    int blockSize = 512;
    int maxPixels = 0;

    /// Throws Error, naming the valid values, if one is not.
    static PictureOptions parse(CSLConstList openOptions);
    /// The same for those that make the style.
    static Style parseStyle(CSLConstList openOptions);
    /// Whether any is there that layers have no use for.
    static bool areGiven(CSLConstList openOptions);
    /// No other driver can draw S-57, so it is read unless the user says not to. This never fails.
    static bool wantsS57(CSLConstList openOptions);
    /// Their elements of GDAL_DMD_OPENOPTIONLIST, apart from those of Options.
    static std::string declaration();
};

/// As the option MODE spells it.
std::string_view nameOfMode(std::size_t mode);

/// A renderer, with the state of the files that it was made from.
struct OpenedChart
{
    std::shared_ptr<const SharedWork> work;
    const Renderer &renderer() const { return *static_cast<const Renderer *>(work->result.get()); }
};

/// That of an earlier open in this process if it may be shared, or else a new one. Throws Error if
/// there is nothing to draw, or the style does not fit the catalogue; any findings that explain
/// that are announced first.
OpenedChart openForDrawing(const std::string &path, const PictureOptions &options);

} // namespace s101
