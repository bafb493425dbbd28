#pragma once

#include "base/findings.h"

/// Looking through folders and zip files.
namespace s101
{

/// The names in a folder, sorted; at most about `limit` of them if that is not 0.
std::vector<std::string> listFolder(const std::string &folder, int limit = 0);

/// Every file under a folder, those in zip files included, in a fixed order. Follows links, but
/// enters no folder twice. Reports the limits that it meets.
std::vector<std::string> walk(const std::string &folder, Findings &findings);

/// Whether a cheap, bounded look finds S-101 in a folder that is not plainly another driver's.
bool seemsToHoldCells(const std::string &folder);

/// The path with its links resolved. That of a virtual file stays as it is.
std::string realPath(const std::string &path);
bool isWithin(std::string_view path, std::string_view folder);

} // namespace s101
