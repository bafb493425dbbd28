#include "picture/symbol_source.h"

#include "base/findings.h"
#include "base/span.h"
#include "base/text.h"
#include "catalogue/well_known.h"

#include "cpl_string.h"

#include <algorithm>

namespace s101
{
namespace
{

constexpr std::string_view shapes[] = {"g",    "path", "circle",   "ellipse",
                                       "rect", "line", "polyline", "polygon"};
constexpr std::string_view remarks[] = {"title", "desc", "metadata"};
constexpr std::string_view geometry =
    "d x y width height cx cy r rx ry x1 y1 x2 y2 points transform";
constexpr std::string_view presentation =
    "display opacity fill fill-rule fill-opacity stroke stroke-width stroke-opacity stroke-linecap "
    "stroke-linejoin stroke-dasharray";

std::vector<std::string_view> wordsOf(std::string_view text)
{
    std::vector<std::string_view> words;
    for (std::size_t at = 0; at < text.size(); ++at)
        if (const std::size_t end = std::min(text.find_first_of(" ,\t\r\n", at), text.size());
            end > at)
            words.push_back(text.substr(at, end - at)), at = end;
    return words;
}

class SymbolWriter
{
  public:
    explicit SymbolWriter(const std::function<std::string(std::string_view)> &paintOf)
        : m_paintOf(paintOf)
    {
    }

    void write(XmlElement element, bool isRoot)
    {
        static const std::vector<std::string_view> ofGeometry = wordsOf(geometry),
                                                   ofPresentation = wordsOf(presentation);
        const std::string_view name = isRoot ? "g" : element.name();
        const std::vector<std::string_view> classes = wordsOf(element.attribute("class"));
        if (wellKnown::isAmong(remarks, name) ||
            std::count(classes.begin(), classes.end(), "layout") > 0)
            return;
        if (!wellKnown::isAmong(shapes, name))
            throw Error("it has the element " + quote(name) + ", which is no plain shape");
        text.append("<").append(name);
        for (const std::string_view key : ofPresentation)
            addAttribute(key, element.attribute(key));
        for (const std::string_view key : isRoot ? Span<std::string_view>() : ofGeometry)
            addAttribute(key, element.attribute(key));
        if (contains(upper(element.attribute("style")), "URL("))
            throw Error("its style refers to something else");
        addAttribute("style", styleOf(classes).append(element.attribute("style")));
        text += ">";
        for (const XmlElement child : element.children())
            write(child, false);
        text.append("</").append(name).append(">");
    }

    std::string text;

  private:
    void addAttribute(std::string_view key, std::string_view value)
    {
        if (value.empty())
            return;
        const std::unique_ptr<char, decltype(&VSIFree)> escaped(
            CPLEscapeString(value.data(), static_cast<int>(value.size()), CPLES_XML), VSIFree);
        text.append(" ").append(key).append("=\"").append(escaped.get()).append("\"");
    }

    std::string styleOf(const std::vector<std::string_view> &classes) const
    {
        std::string style;
        for (const std::string_view name : classes)
            if (name == "sl")
                style += "stroke-linecap:round;stroke-linejoin:round;";
            else if (name == "f0")
                style += "fill:none;";
            else if (name.size() > 1 && (name[0] == 's' || name[0] == 'f') && isUpper(name[1]))
                style += (name[0] == 's' ? "stroke:" : "fill:") + m_paintOf(name.substr(1)) + ";";
        return style;
    }

    const std::function<std::string(std::string_view)> &m_paintOf;
};

} // namespace

SymbolSource rewriteSymbol(XmlElement svg,
                           const std::function<std::string(std::string_view)> &paintOf,
                           std::string_view definitions)
{
    constexpr double farthest = 500, strokesOnEdge = 0.5;
    std::vector<double> view;
    for (const std::string_view word : wordsOf(svg.attribute("viewBox")))
        view.push_back(toReal(word).value_or(HUGE_VAL));
    if (view.size() != 4 || view[2] <= 0 || view[3] <= 0 ||
        std::any_of(view.begin(), view.end(), [](double v) { return std::abs(v) > farthest; }))
        throw Error("it has no usable viewBox");
    const Place corner{view[0], view[1]};
    const Bounds box = Bounds{corner, corner + Place{view[2], view[3]}}.grown(strokesOnEdge);

    SymbolWriter writer(paintOf);
    writer.text = R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox=")";
    for (const double value : {box.min.x, box.min.y, box.size().x, box.size().y})
    {
        appendReal(writer.text, value);
        writer.text += ' ';
    }
    writer.text.append("\">").append(definitions);
    writer.write(svg, true);
    return {writer.text + "</svg>", box};
}

} // namespace s101
