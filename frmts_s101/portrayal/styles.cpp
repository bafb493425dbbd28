#include "portrayal/styles.h"

#include "base/findings.h"
#include "base/text.h"

#include <cmath>

namespace s101
{

namespace
{

double number(std::string_view text, double otherwise = 0)
{
    constexpr double largest = 1e4;
    const std::optional<double> value = text.empty() ? otherwise : toReal(text);
    if (!value || std::abs(*value) >= largest)
        throw Error("the catalogue has " + quote(text) + " where a number belongs");
    return *value;
}

Stroke strokeOf(XmlElement style)
{
    const XmlElement pen = style["pen"];
    if (!pen && !style["symbol"])
        throw Error("it is no line style of a catalogue");
    Stroke stroke{{repairUtf8(pen["color"].text()), number(pen.attribute("width")),
                   number(pen["color"].attribute("transparency")),
                   number(style["intervalLength"].text())},
                  number(style.attribute("offset"))};
    for (const XmlElement dash : style.children("dash"))
        stroke.dashes.emplace_back(number(dash["start"].text()), number(dash["length"].text()));
    for (const XmlElement symbol : style.children("symbol"))
    {
        const std::string_view scale = symbol.attribute("scaleFactor");
        stroke.ornaments.push_back(
            {repairUtf8(symbol.attribute("reference")), number(symbol["position"].text()),
             number(scale.empty() ? symbol["scaleFactor"].text() : scale, 1)});
    }
    return stroke;
}

} // namespace

std::vector<Stroke> readStrokes(XmlElement style)
{
    std::vector<Stroke> strokes;
    for (const XmlElement part : style.children("lineStyle"))
        strokes.push_back(strokeOf(part));
    return strokes.empty() ? std::vector{strokeOf(style)} : strokes;
}

Pattern readPattern(XmlElement fill)
{
    if (!fill["symbol"])
        throw Error("it is no fill of repeated symbols");
    const auto vector = [&](const char *name) {
        return std::array{number(fill[name]["x"].text()), number(fill[name]["y"].text())};
    };
    return {repairUtf8(fill["symbol"].attribute("reference")), {vector("v1"), vector("v2")}};
}

} // namespace s101
