#pragma once

#include "portrayal/portrayal_catalogue.h"

namespace s101
{

/// The option TEXT.
enum class TextChoice
{
    Thinned,
    All,
    No,
};

/// The options that decide how a chart looks, apart from its catalogue and its Level.
struct Style
{
    std::string parameters; ///< as in PORTRAYAL_PARAMETERS
    Palette palette = Palette::Day;
    std::size_t mode = 2; ///< among the catalogue's, from the one that shows least
    TextChoice text = TextChoice::Thinned;
    std::set<std::string> groups; ///< to show besides those of the mode
    int date = 0;                 ///< YYYYMMDD

    bool operator<(const Style &other) const
    {
        return std::tie(parameters, palette, mode, text, groups, date) <
               std::tie(other.parameters, other.palette, other.mode, other.text, other.groups,
                        other.date);
    }
};

/// How far, in millimetres, a symbol may reach from its own cell into another; and a text from its
/// anchor, if it is to be kept clear of other cells.
constexpr double symbolReach = 30, textReach = 60;

} // namespace s101
