#include "portrayal/drawing.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/quiet.h"
#include "base/text.h"
#include "portrayal/placement.h"

#include <algorithm>
#include <deque>
#include <unordered_map>

namespace s101
{
namespace
{

using Drawn = DrawingCommand::Kind;

/// All of its viewing groups must be on.
void findMode(Drawing &drawing, const PortrayalCatalogue &catalogue)
{
    bool switched = false;
    std::size_t &mode = drawing.modeIfSwitchedOn;
    for (const std::string_view group : drawing.state.viewingGroups)
        if (const auto least = catalogue.leastModes.find(group);
            least == catalogue.leastModes.end())
            switched = true;
        else
            mode = std::max(mode, least->second);
    if (!switched && mode < catalogue.modes.size())
        drawing.mode = mode;
}

/// What it names that the catalogue lacks, if anything.
std::string_view takeStyle(Drawing &drawing, const DrawingCommand &command,
                           const PortrayalCatalogue &catalogue)
{
    drawing.pen =
        command.pen ? *command.pen : Pen{std::string(command.colour), 0, command.transparency};
    if (drawing.kind == Drawn::Line && !command.pen)
    {
        const auto style = catalogue.lineStyles.find(drawing.symbol);
        if (style == catalogue.lineStyles.end())
            return drawing.symbol;
        drawing.pen = style->second.strokes.back();
    }
    if ((drawing.kind == Drawn::Point && !catalogue.hasSymbol(drawing.symbol)) ||
        (drawing.kind == Drawn::Area && !drawing.symbol.empty() &&
         catalogue.areaFills.count(drawing.symbol) == 0))
        return drawing.symbol;
    return catalogue.colours.count(drawing.pen.colour) == 0 ? drawing.pen.colour
                                                            : std::string_view();
}

/// The rows are for every mode, scale and date. So one line takes a curve from another only if it
/// shows whenever that one does; otherwise it is drawn over it.
bool suppresses(const Drawing &upper, const Drawing &lower)
{
    const DrawingState &a = upper.state, &b = lower.state;
    constexpr std::int64_t any = std::numeric_limits<std::int32_t>::max();
    return std::pair(upper.planeOrder, a.priority) > std::pair(lower.planeOrder, b.priority) &&
           upper.mode && *upper.mode <= lower.modeIfSwitchedOn && a.dates.empty() &&
           upper.pen.transparency < 1 &&
           a.scaleMinimum.value_or(any) >= b.scaleMinimum.value_or(any) &&
           a.scaleMaximum.value_or(0) <= b.scaleMaximum.value_or(0);
}

void suppressLines(std::vector<Drawing> &drawings)
{
    constexpr std::size_t mostPerCurve = 64;
    std::unordered_map<const Record *, std::vector<const Drawing *>> above;
    for (auto drawing = drawings.rbegin(); drawing != drawings.rend(); ++drawing)
    {
        std::vector<DirectedCurve> &curves = drawing->curves;
        if (curves.empty() || !drawing->suppressible)
            continue;
        const auto isTaken = [&](const DirectedCurve &curve)
        {
            std::vector<const Drawing *> &lines = above[curve.first];
            const bool taken =
                std::any_of(lines.begin(), lines.end(),
                            [&](const Drawing *line) { return suppresses(*line, *drawing); });
            if (!taken && lines.size() < mostPerCurve)
                lines.push_back(&*drawing);
            return taken;
        };
        curves.erase(std::remove_if(curves.begin(), curves.end(), isTaken), curves.end());
        drawing->suppressed = curves.empty();
    }
}

std::vector<Drawing> inDrawingOrder(std::deque<Drawing> drawings)
{
    std::vector<Drawing *> order;
    order.reserve(drawings.size());
    for (Drawing &drawing : drawings)
        order.push_back(&drawing);
    // The order of the records in the file must not show, as a chart that is written has another.
    const auto rank = [](const Drawing *d)
    { return std::tuple(d->planeOrder, d->state.priority, d->kind, d->feature->key.id); };
    std::stable_sort(order.begin(), order.end(),
                     [&](const Drawing *a, const Drawing *b) { return rank(a) < rank(b); });
    std::vector<Drawing> sorted;
    sorted.reserve(order.size());
    for (Drawing *drawing : order)
        sorted.push_back(std::move(*drawing));
    return sorted;
}

} // namespace

std::vector<Drawing> makeDrawings(const RuleOutput &output, const PortrayalCatalogue &catalogue,
                                  const Chart &chart, Findings &findings)
{
    const QuietErrors quiet;
    std::deque<Drawing> drawings;
    std::size_t size = 0;
    Placer placer(chart);
    for (const RuleOutput::Emitted &emitted : output.emitted)
    {
        const auto report = [&](const std::string &message) {
            findings.report(checks::portrayalInstruction, chart.cell.path, emitted.feature->key,
                            message);
        };
        const auto drawAt =
            [&](const DrawingCommand &command, const DrawingState &state, std::size_t anchor)
        {
            Drawing &drawing = drawings.emplace_back(
                Drawing{emitted.feature, command.kind, command.symbol, {}, state});
            const auto plane = catalogue.planeOrders.find(state.plane);
            // One that names no plane lies in the lowest.
            drawing.planeOrder =
                plane == catalogue.planeOrders.end() ? catalogue.lowestPlane : plane->second;
            findMode(drawing, catalogue);
            if (plane == catalogue.planeOrders.end() && !state.plane.empty())
                report("it is drawn in the plane " + quote(state.plane) +
                       ", which the portrayal catalogue lacks");
            drawing.suppressible = command.suppressible;
            drawing.hasOwnPen = command.pen != nullptr;
            if (const std::string_view lacking = takeStyle(drawing, command, catalogue);
                !lacking.empty())
                report("it is drawn with " + quote(lacking) +
                       ", which the portrayal catalogue lacks");
            if (!placer.place(drawing, anchor))
                report("it is drawn on geometry that cannot be made");
            size +=
                2 * sizeof drawing +
                32 * (state.curves.size() + state.dates.size() + state.viewingGroups.size() +
                      drawing.pen.dashes.size() + drawing.curves.size() + drawing.vertices.size()) +
                drawing.pen.colour.size();
            if (size > limits::portrayalMemory)
                throw Error("its drawing needs more than the limit of " +
                            std::to_string(limits::portrayalMemory / limits::mebibyte) +
                            " MiB of memory");
        };
        const auto draw = [&](const DrawingCommand &command, const DrawingState &state)
        {
            std::size_t anchor = 0;
            do
                drawAt(command, state, anchor);
            while (++anchor < placer.anchorCount());
        };
        if (const std::string_view fault = parseInstructions(emitted.instructions, draw);
            !fault.empty())
            report("its drawing instruction " + quote(fault) + " is not understood");
    }
    std::vector<Drawing> sorted = inDrawingOrder(std::move(drawings));
    suppressLines(sorted);
    return sorted;
}

} // namespace s101
