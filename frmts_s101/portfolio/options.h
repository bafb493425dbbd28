#pragma once

#include "discovery/discover.h"
#include "loading/loader.h"
#include "portrayal/portrayal_catalogue.h"
#include "quilt/window.h"
#include "store/pack_options.h"

namespace s101
{

/// The options that decide what a portfolio holds.
struct PortfolioOptions : PackOptions
{
    LoadOptions load;
    ProtectionOptions protection;
    S57Choice s57 = S57Choice::Ignore;
    std::string featureCatalogue; ///< a path, for `load.catalogue`

    bool allTypes = false;
    bool changes = false;
    std::string changesSince; ///< a path
    bool files = false;
    bool validate = false;
    bool quilt = false;
    std::optional<int> scale;
    std::optional<Window> window;
    std::vector<std::string> cells; ///< empty for all

    std::string portrayal; ///< a path
    std::string portrayalParameters;
    Palette palette = Palette::Day;

    std::size_t threads = 1;
    std::size_t cacheSize = 0; ///< in bytes
};

} // namespace s101
