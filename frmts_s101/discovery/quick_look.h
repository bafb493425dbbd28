#pragma once

#include "archive/archives.h"

/// A cheap, bounded look for S-101, by which GDAL picks the driver for a path.
namespace s101
{

/// False for a folder that is plainly another driver's.
bool seemsToHoldCells(const std::string &folder, bool orS57);
bool seemsToHoldCells(const std::string &archive, Packing packing, bool orS57);

} // namespace s101
