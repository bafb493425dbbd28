#pragma once

#include "catalogue/embedded.h"

#include <string_view>
#include <vector>

namespace s101
{

using TableRow = std::vector<std::string_view>;

/// The rows of one of some files, without its comments. The texts last for ever.
std::vector<TableRow> tableAmong(Span<embedded::Table> files, std::string_view name);
/// Those of data/conversion/NAME.tsv.
std::vector<TableRow> conversionTable(std::string_view name);

} // namespace s101
