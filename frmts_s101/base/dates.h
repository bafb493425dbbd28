#pragma once

#include <string>
#include <string_view>

/// Days as YYYYMMDD, in UTC.
namespace s101
{

/// Whether the text is one, and the calendar has it.
bool isDay(std::string_view text);
std::string today();
/// It must be given a day.
std::string dayAfter(std::string_view day);

} // namespace s101
