#pragma once

#include "base/span.h"

#include <string_view>

/// The files in the folders of data. The build writes the
/// definitions.
namespace s101::embedded
{

/// The content of one file, which lasts as long as the program.
struct Table
{
    std::string_view name; ///< of an edition's table, its version
    std::string_view text;
};

/// The feature catalogues.
Span<Table> editions();
/// What all the editions together allow for each type; see builtin::primitives().
std::string_view summary();
/// The rules for converting S-57 and Editions 1.x.
Span<Table> conversionTables();
/// The built-in portrayal catalogue. These names have their extensions.
Span<Table> portrayalFiles();
/// The rules and the severities of the checks.
Span<Table> validationTables();

} // namespace s101::embedded
