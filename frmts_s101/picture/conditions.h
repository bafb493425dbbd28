#pragma once

#include "picture/style.h"
#include "portrayal/instructions.h"

namespace s101
{

/// When a drawing shows.
struct Conditions
{
    std::vector<std::string> groups;
    std::vector<std::pair<std::string, std::string>> dates; ///< begin and end
    std::optional<std::int64_t> scaleMinimum, scaleMaximum;

    explicit Conditions(const DrawingState &state);

    bool holdFor(const Style &style, const PortrayalCatalogue &catalogue, int scale) const;
    /// Of a text, by its group: 0 for the most important.
    std::size_t textRank() const;

    bool operator<(const Conditions &other) const
    {
        return std::tie(scaleMinimum, scaleMaximum, groups, dates) <
               std::tie(other.scaleMinimum, other.scaleMaximum, other.groups, other.dates);
    }
};

} // namespace s101
