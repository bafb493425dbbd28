#pragma once

#include "base/xml.h"
#include "portrayal/instructions.h"

#include <array>

/// The line styles and area fills of a portrayal catalogue (S-100 Part 9). Lengths are millimetres.
namespace s101
{

/// One pen of a line style, with the symbols along it.
struct Stroke : Pen
{
    /// A symbol within each interval.
    struct Ornament
    {
        std::string symbol;
        double position = 0;
        double scale = 1;
    };

    double offset = 0; ///< from the line
    std::vector<Ornament> ornaments;
};

/// An area fill: a symbol at each sum of multiples of two vectors.
struct Pattern
{
    std::string symbol;
    std::array<std::array<double, 2>, 2> vectors{}; ///< each as x and y
};

/// From the root of a line style's file, the lowest first. Throws Error if it is none.
std::vector<Stroke> readStrokes(XmlElement style);

/// From the root of an area fill's file. Throws Error if it is none.
Pattern readPattern(XmlElement fill);

} // namespace s101
