#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Paths are UTF-8 on every system.
namespace s101
{

/// A path that a user gave, as the library spells it. On Windows that is with forward slashes and
/// no `\\?\`, and `C:name` is made absolute. Elsewhere it stays as it is.
std::string inCommonSpelling(std::string_view path);

/// The length of the part that has no folder above it: `/`, and on Windows `C:/` or
/// `//server/share/`. It is 0 for a relative path.
std::size_t rootSizeOf(std::string_view path);

/// The absolute path with no links, in the common spelling. Nothing if there is no such file.
std::optional<std::string> resolvePath(const std::string &path);

} // namespace s101
