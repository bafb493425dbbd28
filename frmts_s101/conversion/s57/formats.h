#pragma once

#include "conversion/s57/tree.h"

/// The formatted texts of S-57 that Edition 2.0 takes apart.
namespace s101::fromS57
{

/// A longer list is not converted.
constexpr std::size_t mostItems = 100;

/// Adds what a text says at a path, and returns whether that was all of it.
using Format = bool (*)(std::string_view text, const Path &path, Tree &tree, Draft &draft);

/// By its name in s57_attributes.tsv; null if there is none.
Format formatNamed(std::string_view name);

/// A date of S-57, which may lack its year, month or day, as a truncated date of S-100.
std::optional<std::string_view> dateOf(std::string_view text, Draft &draft);

} // namespace s101::fromS57
