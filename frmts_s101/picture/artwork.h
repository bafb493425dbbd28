#pragma once

#include "base/cache.h"
#include "drawing/graphics.h"
#include "picture/scene.h"
#include "portrayal/catalogue_files.h"

namespace s101
{

/// The colours, symbols, fills and texts of one catalogue, in one palette and at one size. What is
/// broken gets a magenta mark in its place, as it may be a danger. It may be used from several
/// threads, and what it gives by reference lasts as long as it does.
class Artwork
{
  public:
    struct Symbol
    {
        std::unique_ptr<Svg> svg;
        Bounds box; ///< in pixels from its pivot
        std::string fault;
    };

    /// A symbol at each sum of multiples of two steps, which are pixels.
    struct Fill
    {
        const Symbol *symbol = nullptr;
        Place across, down;
        std::string fault;
    };

    using Sprite = std::shared_ptr<const Image>;

    Artwork(std::shared_ptr<const PortrayalCatalogue> catalogue, double pixelsPerMillimetre);

    const PortrayalCatalogue &catalogue() const { return *m_catalogue; }
    double pixelsPerMillimetre() const { return m_millimetre; }

    Colour colour(std::string_view token, double transparency = 0) const;
    const Symbol &symbol(const std::string &name) const;
    const Fill &fill(const std::string &name) const;
    /// The pens of a line, the lowest first.
    std::vector<Stroke> strokes(const Look &look) const;

    /// The box that the sprite of a symbol lies within.
    static Bounds boundsOf(const Symbol &symbol, double angle, double scale);
    /// Its frame is that of its ink, with the pivot at (0, 0).
    Sprite sprite(const Symbol &symbol, double angle, double scale) const;

    /// The same two for a text.
    Bounds boundsOf(const Look &text, double angle) const;
    Sprite sprite(const Look &text, double angle) const;

  private:
    struct Measured
    {
        Bounds box;
        static std::size_t footprint() { return 0; }
    };

    Symbol readSymbol(const std::string &name) const;
    Symbol parseSymbol(XmlElement svg, std::string_view plainName) const;
    Fill readFill(const std::string &name) const;
    XmlDocument readItem(const PortrayalCatalogue::ById<std::string> &items, const char *folder,
                         std::string_view name) const;
    Lettering letteringOf(const Look &text, double angle) const;

    std::shared_ptr<const PortrayalCatalogue> m_catalogue;
    double m_millimetre;
    Storage m_storage;

    mutable std::recursive_mutex m_mutex;
    mutable CatalogueFiles m_files;
    mutable std::map<std::string, Symbol> m_symbols;
    mutable std::map<std::string, Fill> m_fills;
    Cache<std::tuple<const Symbol *, int, double>, Image> m_sprites;
    Cache<std::pair<Look, double>, Measured> m_textBounds;
    Cache<std::pair<Look, double>, Image> m_texts;
};

} // namespace s101
