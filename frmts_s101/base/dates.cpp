#include "base/dates.h"

#include "base/text.h"

#include "cpl_string.h"
#include "cpl_time.h"

#include <ctime>

namespace s101
{
namespace
{

std::string dayAt(GIntBig seconds)
{
    std::tm time{};
    CPLUnixTimeToYMDHMS(seconds, &time);
    return CPLSPrintf("%04d%02d%02d", time.tm_year + 1900, time.tm_mon + 1, time.tm_mday);
}

GIntBig startOfDay(std::string_view day)
{
    const auto digits = static_cast<int>(toInteger(day).value_or(0));
    std::tm time{};
    time.tm_year = digits / 10000 - 1900;
    time.tm_mon = digits / 100 % 100 - 1;
    time.tm_mday = digits % 100;
    return CPLYMDHMSToUnixTime(&time);
}

} // namespace

bool isDay(std::string_view text)
{
    return text.size() == 8 && allDigits(text) && dayAt(startOfDay(text)) == text;
}

std::string today()
{
    return dayAt(std::time(nullptr));
}

std::string dayAfter(std::string_view day)
{
    constexpr int secondsPerDay = 86400;
    return dayAt(startOfDay(day) + secondsPerDay);
}

} // namespace s101
