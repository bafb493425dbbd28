#include "portrayal/drawing.h"

#include "base/text.h"

#include <cmath>

// GDAL's Feature Style Specification. A symbol's id is `s101-` and its name, with a stand-in.
namespace s101
{
namespace
{

class StyleWriter
{
  public:
    explicit StyleWriter(const char *tool) : m_text(tool) { m_text += '('; }

    void word(const char *name, std::string_view value)
    {
        m_text.append(m_text.back() == '(' ? "" : ",").append(name).append(":").append(value);
    }

    void number(const char *name, double value, const char *unit = "")
    {
        word(name, "");
        appendReal(m_text, value);
        m_text += unit;
    }

    void text(const char *name, std::string_view value)
    {
        word(name, "\"");
        for (const char c : value)
            m_text.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
        m_text += '"';
    }

    void colour(const char *name, std::string_view rgb, double transparency)
    {
        if (rgb.empty())
            return;
        word(name, rgb);
        if (const long alpha = std::lround(255 * (1 - transparency)); alpha >= 0 && alpha < 255)
            m_text.append({"0123456789abcdef"[alpha / 16], "0123456789abcdef"[alpha % 16]});
    }

    void place(const DrawingState &state, double offsetY)
    {
        if (state.rotation != 0)
            number("a", -state.rotation); // anticlockwise
        if (state.offsetX != 0 || offsetY != 0)
        {
            number("dx", state.offsetX, "mm");
            number("dy", offsetY, "mm");
        }
    }

    std::string finish() { return std::move(m_text += ')'); }

  private:
    std::string m_text;
};

/// Each dash and the gap after it.
std::string patternOf(const Pen &pen)
{
    std::string pattern;
    for (std::size_t i = 0; i < pen.dashes.size(); ++i)
    {
        const auto [start, length] = pen.dashes[i];
        const double next = i + 1 < pen.dashes.size() ? pen.dashes[i + 1].first
                                                      : pen.interval + pen.dashes[0].first;
        for (const double part : {std::abs(length), std::max(next - start - length, 0.0)})
        {
            appendReal(pattern.append(pattern.empty() ? "" : " "), std::round(part * 100) / 100);
            pattern += "mm";
        }
    }
    return pattern;
}

} // namespace

std::string styleOf(const Drawing &drawing, std::string_view rgb)
{
    using Drawn = DrawingCommand::Kind;
    constexpr const char *tools[] = {"BRUSH", "PEN", "SYMBOL", "LABEL"};
    const DrawingState &state = drawing.state;
    const Pen &pen = drawing.pen;
    StyleWriter style(tools[static_cast<int>(drawing.kind)]);
    style.colour(drawing.kind == Drawn::Area ? "fc" : "c", rgb, pen.transparency);
    if (drawing.kind == Drawn::Area && !drawing.symbol.empty())
        style.text("id", "s101-" + drawing.symbol + ",ogr-brush-1");
    else if (drawing.kind == Drawn::Line)
    {
        style.number("w", pen.width, "mm");
        if (pen.interval > 0 && !pen.dashes.empty())
            style.text("p", patternOf(pen));
        if (!startsWith(drawing.symbol, "_"))
            style.text("id", "s101-" + drawing.symbol + ",ogr-pen-0");
    }
    else if (drawing.kind == Drawn::Point)
    {
        style.text("id", "s101-" + drawing.symbol + ",ogr-sym-2");
        style.place(state, state.offsetY);
    }
    else if (drawing.kind == Drawn::Text)
    {
        style.text("t", drawing.symbol);
        style.number("s", state.fontSize, "pt");
        const int row = state.alignVertical == "Top" ? 7 : state.alignVertical == "Center" ? 4 : 1;
        style.number("p", row + (state.alignHorizontal == "End"      ? 2
                                 : state.alignHorizontal == "Center" ? 1
                                                                     : 0));
        if (state.fontSlant == "Italics")
            style.word("it", "1");
        if (state.fontWeight == "Bold")
            style.word("bo", "1");
        style.place(state, state.offsetY + state.textOffset);
    }
    return style.finish();
}

} // namespace s101
