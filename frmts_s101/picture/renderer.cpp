#include "picture/renderer.h"

#include "base/limits.h"
#include "base/text.h"
#include "picture/composition.h"
#include "portrayal/portrayal.h"

namespace s101
{

std::size_t Renderer::Prepared::footprint() const
{
    constexpr std::size_t usualSize = 2 * limits::mebibyte;
    return catalogues.size() * usualSize;
}

Renderer::Renderer(const std::string &path, const PortfolioOptions &options,
                   const std::string &system)
    : m_map(path, options, system), m_catalogues(32 * limits::mebibyte),
      m_scenes(options.cacheSize), m_layouts(options.cacheSize)
{
}

std::shared_ptr<const PortrayalCatalogues>
Renderer::prepare(const std::string &path, Palette palette, const std::string &parameters) const
{
    const auto prepared =
        m_catalogues.get({path, palette, parameters},
                         [&] { return Prepared{prepareCatalogues(path, palette, parameters)}; });
    return {prepared, &prepared->catalogues};
}

std::shared_ptr<const PortrayalCatalogues> Renderer::cataloguesFor(const Style &style) const
{
    auto catalogues = prepare(m_map.atlas().options().portrayal, style.palette, style.parameters);
    for (const std::string &group : style.groups)
        if (std::none_of(catalogues->begin(), catalogues->end(),
                         [&](const auto &catalogue)
                         { return catalogue->viewingGroups.count(group) > 0; }))
            throw Error("VIEWING_GROUPS names " + quote(group) +
                        ", which the portrayal catalogue lacks");
    return catalogues;
}

std::shared_ptr<const Artwork> Renderer::artworkFor(const Style &style, const Level &level,
                                                    std::optional<std::size_t> catalogue) const
{
    const std::lock_guard lock(m_mutex);
    std::shared_ptr<const Artwork> &artwork = m_artworks[{style.palette, level.dpi, catalogue}];
    if (!artwork)
    {
        const auto all = catalogue ? cataloguesFor(style) : prepare("", style.palette, "");
        artwork = std::make_shared<const Artwork>(
            std::shared_ptr<const PortrayalCatalogue>(all, all->at(catalogue.value_or(0)).get()),
            level.pixelsPerMillimetre());
    }
    return artwork;
}

Layout Renderer::layOut(std::size_t cell, const Style &style, const Level &level) const
{
    const std::shared_ptr<const Scene> scene = m_scenes.get(
        {cell, style.parameters}, [&] { return Scene(m_map, cell, *cataloguesFor(style)); });
    if (!scene->fault.empty() && m_map.sites().size() == 1)
        throw Error("it cannot be drawn, because " + scene->fault);
    return {m_map, cell, *scene, artworkFor(style, level, scene->catalogue), style, level};
}

Image Renderer::draw(const Style &style, const Level &level, const Frame &frame,
                     Findings &findings) const
{
    const auto layoutOf = [&](std::size_t cell)
    {
        return m_layouts.get({cell, level.pixelSize, level.dpi, style},
                             [&] { return layOut(cell, style, level); });
    };
    // Cairo gets a line's pixels wrong at the very edge of an image.
    constexpr int margin = 2;
    return compose(m_map, style, level, frame.grown(margin),
                   {layoutOf, [&] { return artworkFor(style, level, std::nullopt); }}, findings);
}

} // namespace s101
