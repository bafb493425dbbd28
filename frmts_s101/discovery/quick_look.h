#pragma once

#include <string>

/// A cheap, bounded look for cells, by which GDAL picks the driver for a path.
namespace s101
{

/// Whether a cell shows among about the first thousand names in a folder and below it. False for a
/// folder that is plainly another driver's, such as one of Shapefiles or of CSV files.
bool folderSeemsToHoldCells(const std::string &folder, bool orS57);

/// The same for an archive. It looks further only once it has met a part of an exchange set.
bool archiveSeemsToHoldCells(const std::string &path, bool orS57);

} // namespace s101
