#pragma once

#include "portrayal/host.h"

namespace s101
{

using DirectedCurve = std::pair<const Record *, bool>; ///< and whether it is reversed

/// A drawing command with what it is drawn on.
struct Drawing
{
    const Record *feature = nullptr;
    DrawingCommand::Kind kind{};
    std::string symbol; ///< or text
    Pen pen;            ///< for all but a line, only its colour and transparency
    DrawingState state;
    int planeOrder = 0;
    /// The least of the catalogue's modes that shows it, if any does.
    std::optional<std::size_t> mode;
    /// The least in which it shows once its other groups are switched on.
    std::size_t modeIfSwitchedOn = 0;
    /// Whether it is a symbol or text that has no place of its own on its line or area.
    bool floats = false;

    /// Of a line that follows the chart's curves.
    std::vector<DirectedCurve> curves;
    bool hasOwnPen = false; ///< and so no line style of the catalogue
    bool suppressible = true;
    bool suppressed = false; ///< wholly, by other lines
    /// The point of a symbol or text, the several of a multipoint, or the course of a ray or arc.
    std::vector<Vertex> vertices;
    /// Of a ray or an arc.
    std::optional<Vertex> origin;
};

/// The commands of all that the rules emitted, in drawing order. They point into `output`. Throws
/// Error if there are more than the limit.
std::vector<Drawing> makeDrawings(const RuleOutput &output, const PortrayalCatalogue &catalogue,
                                  const Chart &chart, Findings &findings);

/// As an OGR feature style.
std::string styleOf(const Drawing &drawing, std::string_view rgb);

} // namespace s101
