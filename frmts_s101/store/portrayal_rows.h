#pragma once

#include "portrayal/portrayal_catalogue.h"
#include "store/packing.h"

namespace s101
{

/// The groups of Role::Drawing: one for each DrawingCommand::Kind, and then that of the strings.
constexpr const char *drawingGroups[] = {"Area", "Line", "Point", "Text", "Instructions"};

/// The index is one of drawingGroups.
inline GroupKey drawingGroup(std::size_t index)
{
    constexpr Primitive primitives[] = {SurfacePrimitive, CurvePrimitive, PointPrimitive,
                                        PointPrimitive, NoGeometry};
    return {Role::Drawing, drawingGroups[index], primitives[index]};
}

/// The columns of their rows.
struct DrawingColumn
{
    /// Their numbers in FlatValues.
    enum : int
    {
        // clang-format off
        FeatureType, Instructions, Sequence, Plane, Priority, ViewingGroups, DisplayMode,
        ScaleMinimum, ScaleMaximum, Dates, Symbol, Colour, Rgb, Transparency, Alert, Hover,
        Catalogue, Style, Width, Interval, Dashes, Suppressed, Figure, OriginX, OriginY, Bearing,
        Length, Sweep, Rotation, RotationCrs, OffsetX, OffsetY, ScaleFactor, Text, FontSize,
        FontSlant, FontWeight, AlignHorizontal, AlignVertical
        // clang-format on
    };
};

/// Runs the rules on a chart, and adds what they draw to its groups. Reports what fails. Throws
/// Error if they fail as a whole.
void packPortrayal(const Chart &chart, const PortrayalCatalogue &catalogue,
                   const PackOptions &options, BlockWriter &writer, Groups &groups,
                   Findings &findings);

} // namespace s101
