#include "picture/conditions.h"

#include "base/text.h"

#include <algorithm>

namespace s101
{
namespace
{

/// S-101 numbers the groups of text below 100.
bool isTextGroup(std::string_view group)
{
    return allDigits(group) && group.size() < 3;
}

/// The digits of a date from its first known one on, with `padding` for those that are left open.
/// Leading dashes mean every year or month. Empty if it cannot be read, and so sets no bound.
std::string boundOf(std::string date, char padding)
{
    constexpr std::size_t size = 8;
    if (date.size() == 4 || date.size() == 6)
        date.resize(size, '-');
    if (date.size() != size)
        return "";
    date.erase(0, date.find_first_not_of('-'));
    std::replace(date.begin(), date.end(), '-', padding);
    return allDigits(date) ? date : "";
}

bool isWithinDates(const std::string &day, const std::pair<std::string, std::string> &interval)
{
    const std::string begin = boundOf(interval.first, '0'), end = boundOf(interval.second, '9');
    const bool hasBegun = day.substr(day.size() - begin.size()) >= begin,
               goesOn = day.substr(day.size() - end.size()) <= end;
    // A season may run over the turn of the year.
    const bool wraps = begin.size() == end.size() && begin.size() < day.size() && begin > end;
    return wraps ? hasBegun || goesOn : hasBegun && goesOn;
}

} // namespace

Conditions::Conditions(const DrawingState &state)
    : groups(state.viewingGroups.begin(), state.viewingGroups.end()),
      scaleMinimum(state.scaleMinimum), scaleMaximum(state.scaleMaximum)
{
    for (const auto &[begin, end] : state.dates)
        dates.emplace_back(begin, end);
}

bool Conditions::holdFor(const Style &style, const PortrayalCatalogue &catalogue, int scale) const
{
    const auto isOn = [&](const std::string &group)
    {
        const auto least = catalogue.leastModes.find(group);
        return (least != catalogue.leastModes.end() && least->second <= style.mode) ||
               style.groups.count(group) > 0 ||
               (style.text != TextChoice::No && isTextGroup(group));
    };
    const std::string day = std::to_string(100000000 + style.date).substr(1);
    return scale <= scaleMinimum.value_or(scale) && scale >= scaleMaximum.value_or(scale) &&
           std::all_of(groups.begin(), groups.end(), isOn) &&
           (dates.empty() ||
            std::any_of(dates.begin(), dates.end(),
                        [&](const auto &interval) { return isWithinDates(day, interval); }));
}

std::size_t Conditions::textRank() const
{
    // Clearances and bearings, lights, the names of marks, those of places, and berths.
    constexpr std::string_view order[] = {"11", "23", "21", "26", "29"};
    return static_cast<std::size_t>(
        std::find_first_of(std::begin(order), std::end(order), groups.begin(), groups.end()) -
        std::begin(order));
}

} // namespace s101
