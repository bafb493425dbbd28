#pragma once

#include <string_view>
#include <vector>

namespace s101
{

using TableRow = std::vector<std::string_view>;

/// The rows of data/conversion/NAME.tsv, without its comments. The texts last for ever.
std::vector<TableRow> conversionTable(std::string_view name);

} // namespace s101
