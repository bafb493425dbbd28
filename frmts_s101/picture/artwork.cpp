#include "picture/artwork.h"

#include "base/limits.h"
#include "base/text.h"
#include "picture/graphics_library.h"
#include "picture/pixels.h"
#include "picture/symbol_source.h"

#include <charconv>

namespace s101
{
namespace
{

constexpr std::size_t spriteBudget = 8 * limits::mebibyte;
constexpr double largestSprite = 4000; // pixels
constexpr const char *magenta = "#c045d1";
constexpr const char *faultMark = R"(<svg viewBox="-2 -2 4 4"><path d="M-2-2H2V2H-2ZL2 2M2-2L-2 2"
    fill="none" stroke="#c045d1" stroke-width="0.5"/></svg>)";

std::string rgbOf(const PortrayalCatalogue &catalogue, std::string_view token)
{
    const auto found = catalogue.colours.find(token);
    return found == catalogue.colours.end() ? magenta : found->second;
}

/// The gradient BANDS, if the name of a built-in symbol has several colours.
std::string bandsOf(const PortrayalCatalogue &catalogue, std::string_view name)
{
    const std::vector<std::string_view> parts = split(name, '|');
    if (parts.size() < 4)
        return "";
    std::string gradient = R"(<linearGradient id="BANDS")";
    gradient += parts[1] == "V" ? ">" : R"( x2="0" y2="1">)";
    const std::size_t count = parts.size() - 2;
    for (std::size_t stop = 0; stop < 2 * count; ++stop)
        gradient += "<stop offset=\"" + std::to_string((stop + 1) / 2 * 100 / count) +
                    "%\" stop-color=\"" + rgbOf(catalogue, parts[2 + stop / 2]) + "\"/>";
    return gradient + "</linearGradient>";
}

/// A rule may ask for any factor.
double fitted(const Artwork::Symbol &symbol, double scale)
{
    const Place size = symbol.box.size();
    return std::clamp(scale, 0.01, std::max(largestSprite / std::max(size.x, size.y), 0.01));
}

} // namespace

Artwork::Artwork(std::shared_ptr<const PortrayalCatalogue> catalogue, double pixelsPerMillimetre)
    : m_catalogue(std::move(catalogue)), m_millimetre(pixelsPerMillimetre),
      m_files(m_catalogue->root, m_storage), m_sprites(spriteBudget), m_textBounds(spriteBudget),
      m_texts(spriteBudget)
{
    graphics(); // whose absence is no fault of any symbol's
}

Colour Artwork::colour(std::string_view token, double transparency) const
{
    const std::string rgb = rgbOf(*m_catalogue, token);
    Colour colour{0, std::clamp(1 - transparency, 0.0, 1.0)};
    std::from_chars(rgb.data() + 1, rgb.data() + rgb.size(), colour.rgb, 16);
    return colour;
}

XmlDocument Artwork::readItem(const PortrayalCatalogue::ById<std::string> &items,
                              const char *folder, std::string_view name) const
{
    const auto item = items.find(name);
    if (item == items.end())
        throw Error("the catalogue lacks it");
    if (m_catalogue->isPlain())
        return XmlDocument(item->second);
    const std::string path = m_files.find(folder, item->second);
    if (path.empty())
        throw Error(std::string(folder) + " has no " + quote(item->second));
    return m_files.readXml(path);
}

Artwork::Symbol Artwork::parseSymbol(XmlElement svg, std::string_view plainName) const
{
    const std::string definitions = bandsOf(*m_catalogue, plainName);
    const auto paintOf = [&](std::string_view token)
    {
        if (token != "BANDS" || plainName.empty())
            return rgbOf(*m_catalogue, token);
        return definitions.empty() ? rgbOf(*m_catalogue, plainName.substr(plainName.rfind('|') + 1))
                                   : "url(#BANDS)";
    };
    const SymbolSource source = rewriteSymbol(svg, paintOf, definitions);
    return {graphics().parse(source.svg, source.box),
            {source.box.min * m_millimetre, source.box.max * m_millimetre}};
}

Artwork::Symbol Artwork::readSymbol(const std::string &name) const
try
{
    const bool isPlain = m_catalogue->isPlain();
    const XmlDocument document =
        readItem(m_catalogue->symbols, "Symbols", isPlain ? name.substr(0, name.find('|')) : name);
    return parseSymbol(document.root(), isPlain ? name : "");
}
catch (const std::runtime_error &error)
{
    Symbol mark = parseSymbol(XmlDocument(faultMark).root(), "");
    mark.fault =
        "the symbol " + quote(name) + " is drawn as a magenta box, because " + error.what();
    return mark;
}

const Artwork::Symbol &Artwork::symbol(const std::string &name) const
{
    const std::lock_guard lock(m_mutex);
    const auto found = m_symbols.find(name);
    return (found != m_symbols.end() ? found : m_symbols.emplace(name, readSymbol(name)).first)
        ->second;
}

Artwork::Fill Artwork::readFill(const std::string &name) const
try
{
    constexpr double leastStep = 0.5, leastSine = 0.1, mostOverlap = 200;
    const Pattern pattern = readPattern(readItem(m_catalogue->areaFills, "AreaFills", name).root());
    const auto step = [&](const std::array<double, 2> &vector) {
        return Place{vector[0], -vector[1]} * m_millimetre;
    };
    const Symbol &repeated = symbol(pattern.symbol);
    const Place a = step(pattern.vectors[0]), b = step(pattern.vectors[1]);
    const double area = std::abs(a.x * b.y - a.y * b.x);
    if (std::min(a.length(), b.length()) < leastStep * m_millimetre ||
        area < leastSine * a.length() * b.length() ||
        area * mostOverlap < repeated.box.size().x * repeated.box.size().y)
        throw Error("its symbols lie too close together");
    return {&repeated, a, b, repeated.fault};
}
catch (const Error &error)
{
    return {&symbol(""), Place{8, 0} * m_millimetre, Place{0, 8} * m_millimetre,
            "the fill " + quote(name) + " is drawn as magenta boxes, because " + error.what()};
}

const Artwork::Fill &Artwork::fill(const std::string &name) const
{
    const std::lock_guard lock(m_mutex);
    const auto found = m_fills.find(name);
    return (found != m_fills.end() ? found : m_fills.emplace(name, readFill(name)).first)->second;
}

std::vector<Stroke> Artwork::strokes(const Look &look) const
{
    if (look.hasOwnPen)
        return {Stroke{look.pen}};
    // The lack of a style has been reported, and no token is magenta.
    const auto style = m_catalogue->lineStyles.find(look.name);
    return style == m_catalogue->lineStyles.end() ? std::vector{Stroke{{"", 0.5}}}
                                                  : style->second.strokes;
}

Bounds Artwork::boundsOf(const Symbol &symbol, double angle, double scale)
{
    const double factor = fitted(symbol, scale);
    return Bounds{symbol.box.min * factor, symbol.box.max * factor}.turned(std::round(angle));
}

Artwork::Sprite Artwork::sprite(const Symbol &symbol, double angle, double scale) const
{
    const auto degrees = static_cast<int>(std::fmod(std::round(angle), 360));
    const auto draw = [&]
    {
        Image image(Frame::around(boundsOf(symbol, degrees, scale)));
        const std::lock_guard lock(m_mutex);
        symbol.svg->draw(image, fitted(symbol, scale) * m_millimetre, degrees);
        return trimmed(image);
    };
    return m_sprites.get({&symbol, degrees, scale}, draw);
}

Lettering Artwork::letteringOf(const Look &text, double angle) const
{
    constexpr double millimetresPerPoint = 0.351, longestLine = 45;
    constexpr std::size_t longestText = 1000;
    return {text.name.substr(0, utf8Prefix(text.name, longestText)),
            std::clamp(text.fontSize, 1.0, 72.0) * millimetresPerPoint * m_millimetre,
            text.italic,
            text.weight,
            text.alignment,
            longestLine * std::clamp(text.fontSize / 10, 1.0, 7.2) * m_millimetre,
            angle};
}

Bounds Artwork::boundsOf(const Look &text, double angle) const
{
    const auto measure = [&] { return Measured{graphics().measure(letteringOf(text, angle))}; };
    return m_textBounds.get({text, angle}, measure)->box;
}

Artwork::Sprite Artwork::sprite(const Look &text, double angle) const
{
    const auto write = [&]
    {
        Image image(Frame::around(boundsOf(text, angle)).grown(1));
        graphics().write(letteringOf(text, angle), colour(text.pen.colour, text.pen.transparency),
                         image);
        // Only the built-in catalogue has this colour.
        return m_catalogue->colours.count("HALO") > 0 ? withHalo(image, colour("HALO", 0.45))
                                                      : image;
    };
    return m_texts.get({text, angle}, write);
}

} // namespace s101
