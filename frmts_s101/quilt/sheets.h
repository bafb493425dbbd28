#pragma once

#include "quilt/precedence.h"

namespace s101
{

/// Where a cell goes in a map that draws whole cells over each other, as QGIS does. A sheet is the
/// cells that lie side by side and show at the same scales, so such a map needs a layer for each
/// type and sheet, not for each cell.
struct SheetPlace
{
    /// From 1 for the lowest; 0 for a cell with no features. An overlay with land or sea has the
    /// sheet of the chart under it, and is drawn over that type by type.
    int sheet = 0;
    /// The sheet is hidden when the map is zoomed out past this; 0 for never.
    int scaleLimit = 0;
    /// False if sheets cannot show this cell and its neighbours as the quilt has them.
    bool isExact = true;
};

/// One for each cell.
std::vector<SheetPlace> dealIntoSheets(const Precedence &precedence);

} // namespace s101
