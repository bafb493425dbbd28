#pragma once

#include "base/span.h"

#include <string_view>

/// The files of data/catalogues and data/conversion. The build writes the definitions.
namespace s101::embedded
{

struct Table
{
    std::string_view name; ///< of an edition's table, its version
    std::string_view text;
};

Span<Table> editions();
std::string_view summary();
Span<Table> conversionTables();

} // namespace s101::embedded
