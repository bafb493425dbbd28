#pragma once

#include "picture/layout.h"

namespace s101
{

/// Draws any part of a delivery, at any level and in any style, and keeps what the next frame is
/// likely to need. It may be used from several threads.
class Renderer
{
  public:
    /// See ProjectedAtlas. The portrayal catalogue is that of the options, or the built-in one.
    Renderer(const std::string &path, const PortfolioOptions &options, const std::string &system);

    const ProjectedAtlas &map() const { return m_map; }
    /// With the style's parameters and palette. Throws Error if the style does not fit them.
    std::shared_ptr<const PortrayalCatalogues> cataloguesFor(const Style &style) const;
    /// The image is a little larger than the frame. Adds the findings of the cells that bear on it.
    /// Throws Error if a cell can no longer be read, or if the only one cannot be portrayed.
    Image draw(const Style &style, const Level &level, const Frame &frame,
               Findings &findings) const;

  private:
    struct Prepared
    {
        PortrayalCatalogues catalogues;
        std::size_t footprint() const;
    };

    std::shared_ptr<const PortrayalCatalogues> prepare(const std::string &path, Palette palette,
                                                       const std::string &parameters) const;
    /// With no index, that of the built-in catalogue.
    std::shared_ptr<const Artwork> artworkFor(const Style &style, const Level &level,
                                              std::optional<std::size_t> catalogue) const;
    Layout layOut(std::size_t cell, const Style &style, const Level &level) const;

    ProjectedAtlas m_map;
    Cache<std::tuple<std::string, Palette, std::string>, Prepared> m_catalogues;
    Cache<std::pair<std::size_t, std::string>, Scene> m_scenes;
    Cache<std::tuple<std::size_t, double, double, Style>, Layout> m_layouts;
    mutable std::mutex m_mutex;
    mutable std::map<std::tuple<Palette, double, std::optional<std::size_t>>,
                     std::shared_ptr<const Artwork>>
        m_artworks;
};

} // namespace s101
