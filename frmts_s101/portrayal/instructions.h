#pragma once

#include "base/record_key.h"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The drawing instructions that the rules emit (S-100 Part 9a). Lengths are in millimetres of the
/// display unless they say otherwise, and angles in degrees clockwise from north.
namespace s101
{

/// How a plain line is drawn. The colour is a token of the palette.
struct Pen
{
    std::string colour;
    double width = 0;
    double transparency = 0;
    double interval = 0;                           ///< 0 for a solid line
    std::vector<std::pair<double, double>> dashes; ///< start and length within the interval
};

/// Geometry that a rule makes up, to draw on in place of the feature's own.
struct AugmentedGeometry
{
    /// With None, the feature's own geometry is used.
    enum class Form
    {
        None,
        Point,
        Ray, ///< from the feature's point
        Arc, ///< around it
    };

    Form form = Form::None;
    bool geographic = false; ///< whether a point is in degrees, and a length in metres
    double x = 0, y = 0;     ///< a point, or the offset of an arc's centre
    double bearing = 0;      ///< of a ray, or of the start of an arc
    double length = 0;       ///< or radius
    double sweep = 0;
};

/// What state commands set, and drawing commands use. Its views point into the instructions.
struct DrawingState
{
    /// Dates as the chart has them, which may be truncated. Either may be empty.
    struct Interval
    {
        std::string_view begin, end;
    };

    std::vector<std::string_view> viewingGroups;
    std::string_view plane;
    int priority = 0;
    std::optional<std::int64_t> scaleMinimum, scaleMaximum;
    std::vector<Interval> dates;
    std::string_view alert;
    bool hover = false;

    std::vector<std::pair<RecordKey, bool>> curves; ///< each with whether it is reversed
    AugmentedGeometry augmented;
    double placement = 0.5; ///< along a line
    bool placementIsAbsolute = false;
    double offsetX = 0, offsetY = 0; ///< y is up
    double rotation = 0;
    bool rotationIsGeographic = false;
    double scaleFactor = 1;

    std::string_view fontColour = "CHBLK";
    double fontTransparency = 0;
    double fontSize = 10; ///< in points
    std::string_view fontSlant = "Upright", fontWeight = "Medium";
    std::string_view alignHorizontal = "Start", alignVertical = "Bottom";
    double textOffset = 0;
};

/// One thing to draw, in the DrawingState that comes with it.
struct DrawingCommand
{
    /// In their order within a priority.
    enum class Kind
    {
        Area,
        Line,
        Point,
        Text,
    };

    Kind kind;
    std::string symbol; ///< or line style, area fill or text; empty for a plain fill
    std::string_view colour;
    double transparency = 0;
    const Pen *pen = nullptr; ///< of a line style that the instructions define themselves
    bool suppressible = true;
};

/// Calls `draw` for each drawing command of one emitted string. Gives the first instruction that
/// was not understood, if any; those after it are still followed.
std::string_view
parseInstructions(std::string_view instructions,
                  const std::function<void(const DrawingCommand &, const DrawingState &)> &draw);

/// From `120_5`; of Kind::None for any other text.
RecordKey parseRecordId(std::string_view text);

} // namespace s101
