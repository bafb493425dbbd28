#pragma once

#include <string>
#include <vector>

/// What lies around a cell that is opened by itself.
namespace s101
{

/// The other files of the same cell: beside it, or in sibling numbered folders.
std::vector<std::string> findCellFiles(const std::string &path);

/// The files beside it, and those in the support folder of the exchange set that it lies in.
std::vector<std::string> findNearbyFiles(const std::string &path);

/// The nearest exchange catalogue in its folder or a little above, with the files beside that.
std::vector<std::string> findCatalogueFiles(const std::string &path);

} // namespace s101
