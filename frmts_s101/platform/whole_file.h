#pragma once

#include <string>
#include <string_view>
#include <system_error>

namespace s101
{

/// Gives a path this content, and has the disk keep it. Whenever and however the process ends, the
/// path has either all of it or what it had before.
std::error_code writeWholeFile(const std::string &path, std::string_view bytes);

} // namespace s101
