#include "portrayal/instructions.h"

#include "base/text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

namespace s101
{
namespace
{

using Draw = std::function<void(const DrawingCommand &, const DrawingState &)>;
using Drawn = DrawingCommand::Kind;

std::string decode(std::string_view text)
{
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i)
    {
        const std::size_t code = text[i] == '&' && i + 1 < text.size()
                                     ? std::string_view("scma").find(text[i + 1])
                                     : std::string_view::npos;
        plain += code == std::string_view::npos ? text[i] : ";:,&"[code];
        i += code == std::string_view::npos ? 0 : 1;
    }
    return isCleanUtf8(plain) ? plain : repairUtf8(plain);
}

struct Parser
{
    const Draw &draw;
    DrawingState state;
    std::map<std::string_view, Pen> pens;
    std::vector<std::pair<double, double>> dashes;
    DrawingState::Interval date;
    std::optional<AugmentedGeometry> arc; ///< for the next path

    /// Of the instruction at hand.
    std::string_view rest;
    std::vector<std::string_view> arguments;
    bool understood = true;

    std::string_view text(std::size_t i) const
    {
        return i < arguments.size() ? arguments[i] : std::string_view();
    }

    std::string_view word(std::size_t i, std::initializer_list<std::string_view> known)
    {
        understood &= std::find(known.begin(), known.end(), text(i)) != known.end();
        return text(i);
    }

    std::string name()
    {
        understood &= !text(0).empty();
        return decode(text(0));
    }

    bool isGeographic(std::size_t i)
    {
        return word(i, {"GeographicCRS", "PortrayalCRS", "LocalCRS"}) == "GeographicCRS";
    }

    double number(std::size_t i, std::optional<double> otherwise = {})
    {
        constexpr double largest = 1e10;
        const std::optional<double> value = text(i).empty() ? otherwise : toReal(text(i));
        const bool fits = value && std::abs(*value) <= largest;
        understood &= fits;
        return fits ? *value : otherwise.value_or(0);
    }

    double transparency(std::size_t i)
    {
        const double value = number(i, 0);
        understood &= value >= 0 && value <= 1;
        return value >= 0 && value <= 1 ? value : 0;
    }

    void drawLines(bool suppressible)
    {
        understood &= !arguments.empty();
        for (const std::string_view style : arguments)
        {
            const auto own = pens.find(style);
            draw({Drawn::Line,
                  decode(style),
                  {},
                  0,
                  own == pens.end() ? nullptr : &own->second,
                  suppressible},
                 state);
        }
    }

    void addCurve()
    {
        const RecordKey key = parseRecordId(text(0));
        understood &= key.kind != Kind::None;
        state.curves.emplace_back(key, text(1) == "false" || text(1) == "Reverse");
    }

    void addInterval()
    {
        state.dates.push_back({text(0) == "leSemiInterval" ? "" : date.begin,
                               text(0) == "geSemiInterval" ? "" : date.end});
    }

    void addArc()
    {
        understood &= !arc; // a path of several is not drawn whole
        arc = {AugmentedGeometry::Form::Arc,
               false,
               number(0),
               number(1),
               number(3, 0),
               number(2),
               number(4, 360)};
    }

    void finishPath()
    {
        understood &= arc && !isGeographic(0);
        state.augmented = arc.value_or(AugmentedGeometry());
        state.augmented.geographic = isGeographic(2);
        arc.reset();
    }
};

using Handler = void (*)(Parser &);

// clang-format off
const std::unordered_map<std::string_view, Handler> handlers = {
    {"PointInstruction", [](Parser &p) { p.draw({Drawn::Point, p.name()}, p.state); }},
    {"LineInstruction", [](Parser &p) { p.drawLines(true); }},
    {"LineInstructionUnsuppressed", [](Parser &p) { p.drawLines(false); }},
    {"ColorFill", [](Parser &p) { p.draw({Drawn::Area, "", p.text(0), p.transparency(1)}, p.state); }},
    {"AreaFillReference", [](Parser &p) { p.draw({Drawn::Area, p.name()}, p.state); }},
    // Not every rule escapes its commas.
    {"TextInstruction", [](Parser &p) { p.draw({Drawn::Text, decode(p.rest), p.state.fontColour, p.state.fontTransparency}, p.state); }},
    {"NullInstruction", [](Parser &) {}},

    {"ViewingGroup", [](Parser &p) { p.state.viewingGroups = p.arguments; }},
    {"DisplayPlane", [](Parser &p) { p.state.plane = p.text(0); }},
    {"DrawingPriority", [](Parser &p) { p.state.priority = static_cast<int>(std::clamp(p.number(0), -1e9, 1e9)); }},
    {"ScaleMinimum", [](Parser &p) { p.state.scaleMinimum = std::llround(p.number(0)); }},
    {"ScaleMaximum", [](Parser &p) { p.state.scaleMaximum = std::llround(p.number(0)); }},
    {"Date", [](Parser &p) { p.date = {p.text(0), p.text(1)}; }},
    {"TimeValid", [](Parser &p) { p.addInterval(); }},
    {"ClearTime", [](Parser &p) { p.state.dates.clear(); }},
    {"AlertReference", [](Parser &p) { p.state.alert = p.text(0); }},
    {"Hover", [](Parser &p) { p.state.hover = p.text(0) == "true"; }},

    {"Dash", [](Parser &p) { p.dashes.emplace_back(p.number(0), p.number(1)); }},
    {"LineStyle", [](Parser &p) { p.pens[p.text(0)] = {decode(p.text(3)), p.number(2), p.transparency(4), p.number(1, 0), std::exchange(p.dashes, {})}; }},
    {"SpatialReference", [](Parser &p) { p.addCurve(); }},
    {"AugmentedPoint", [](Parser &p) { p.state.augmented = {AugmentedGeometry::Form::Point, p.isGeographic(0), p.number(1), p.number(2)}; }},
    {"AugmentedRay", [](Parser &p) { p.state.augmented = {AugmentedGeometry::Form::Ray, p.isGeographic(2), 0, 0, p.number(1), p.number(3)}; }},
    {"ArcByRadius", [](Parser &p) { p.addArc(); }},
    {"AugmentedPath", [](Parser &p) { p.finishPath(); }},
    {"ClearGeometry", [](Parser &p) { p.state.curves.clear(); p.state.augmented = {}; }},

    {"LinePlacement", [](Parser &p) { p.state.placementIsAbsolute = p.text(0) == "Absolute"; p.state.placement = p.number(1, 0.5); }},
    {"AreaPlacement", [](Parser &) {}},
    {"AreaCRS", [](Parser &p) { p.understood &= p.text(0) == "GlobalGeometry"; }},
    {"LocalOffset", [](Parser &p) { p.state.offsetX = p.number(0, 0); p.state.offsetY = p.number(1, 0); }},
    {"Rotation", [](Parser &p) { p.state.rotationIsGeographic = p.isGeographic(0); p.state.rotation = p.number(1, 0); }},
    {"ScaleFactor", [](Parser &p) { p.state.scaleFactor = p.number(0, 1); }},

    {"FontColor", [](Parser &p) { p.state.fontColour = p.text(0); p.state.fontTransparency = p.transparency(1); }},
    {"FontSize", [](Parser &p) { p.state.fontSize = p.number(0, 10); }},
    {"FontSlant", [](Parser &p) { p.state.fontSlant = p.text(0); }},
    {"FontWeight", [](Parser &p) { p.state.fontWeight = p.text(0); }},
    {"TextAlignHorizontal", [](Parser &p) { p.state.alignHorizontal = p.word(0, {"Start", "Center", "End"}); }},
    {"TextAlignVertical", [](Parser &p) { p.state.alignVertical = p.word(0, {"Top", "Center", "Bottom"}); }},
    {"TextVerticalOffset", [](Parser &p) { p.state.textOffset = p.number(0, 0); }},
};
// clang-format on

} // namespace

RecordKey parseRecordId(std::string_view text)
{
    constexpr std::size_t kindSize = 3;
    if (text.size() <= kindSize || text[kindSize] != '_')
        return {};
    const std::optional<std::int64_t> kind = toInteger(text.substr(0, kindSize)),
                                      id = toInteger(text.substr(kindSize + 1));
    if (!kind || !id || *kind < 0 || *kind > 255 || *id < 0 || *id > 0xFFFFFFFF ||
        fileOrder(static_cast<Kind>(*kind)) == dataKindCount)
        return {};
    return {static_cast<Kind>(*kind), static_cast<std::uint32_t>(*id)};
}

std::string_view parseInstructions(std::string_view instructions, const Draw &draw)
{
    Parser parser{draw};
    std::string_view firstFault;
    const auto take = [](std::string_view &text, char separator)
    {
        const std::string_view part = text.substr(0, text.find(separator));
        text.remove_prefix(std::min(part.size() + 1, text.size()));
        return part;
    };
    while (!instructions.empty())
    {
        const std::string_view instruction = take(instructions, ';');
        parser.rest = instruction;
        const auto handler = handlers.find(trim(take(parser.rest, ':')));
        parser.arguments.clear();
        for (std::string_view rest = parser.rest; !rest.empty();)
            parser.arguments.push_back(take(rest, ','));
        if ((parser.understood = handler != handlers.end()))
            handler->second(parser);
        if (!parser.understood && firstFault.empty())
            firstFault = trim(instruction);
    }
    return firstFault;
}

} // namespace s101
