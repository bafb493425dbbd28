#pragma once

#include "catalogue/catalogue.h"

namespace s101
{

/// The text of a simple attribute, read as its type.
struct Value
{
    /// What the text turned out to be.
    enum class State : std::uint8_t
    {
        Known,
        Unknown, ///< present, but empty
        Misfit,  ///< the text is no value of the type
    };

    State state = State::Unknown;
    int integer = 0; ///< also a boolean or an enumeration's code
    double real = 0;

    /// Only then do the numbers mean anything.
    bool known() const { return state == State::Known; }
};

/// Forgives the spellings whose meaning is clear: `TRUE`, `01`, `+50`, `7,4`.
Value parseValue(std::string_view text, ValueType type);

/// Whether a number is spelled as S-101 demands: no plus sign, and no zero that could be left out.
bool isPlainNumber(std::string_view text);

} // namespace s101
