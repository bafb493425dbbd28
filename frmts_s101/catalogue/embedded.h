#pragma once

#include "base/span.h"

#include <string_view>

/// The files of data/catalogues. The build writes the definitions.
namespace s101::embedded
{

struct Table
{
    std::string_view version;
    std::string_view text;
};

Span<Table> editions();
std::string_view summary();

} // namespace s101::embedded
