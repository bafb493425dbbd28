#pragma once

#include "portrayal/instructions.h"
#include "portrayal/rules.h"

#include <array>
#include <memory>
#include <set>

namespace s101
{

enum class Palette
{
    Day,
    Dusk,
    Night,
};

/// A setting of the mariner's that the rules read.
struct ContextParameter
{
    std::string name;
    std::string type; ///< as the rules spell it: real, integer, boolean, text or date
    std::string value;
};

/// An IHO portrayal catalogue (S-100 Part 9), with the colours of one palette.
struct PortrayalCatalogue
{
    template <class T>
    using ById = std::map<std::string, T, std::less<>>;

    std::string version;
    std::array<int, 3> edition{};
    Rules rules;
    std::string mainRule;
    std::vector<ContextParameter> parameters;

    ById<std::string> colours; ///< #rrggbb by token
    ById<Pen> lineStyles;      ///< the topmost pen of each
    std::set<std::string, std::less<>> symbols, areaFills;
    ById<int> planeOrders;
    int lowestPlane = 0;
    /// From the one that shows least. `leastModes` has an index of these for each viewing group
    /// that is in any.
    std::vector<std::string> modes;
    ById<std::size_t> leastModes;
};

using PortrayalCatalogues = std::vector<std::unique_ptr<PortrayalCatalogue>>;

/// The catalogue in a folder or zip file, or the several. Throws Error if there is none, or if one
/// is broken.
PortrayalCatalogues readPortrayalCatalogues(const std::string &path, Palette palette);

/// That for an edition of S-101; null if there is none.
const PortrayalCatalogue *catalogueFor(const PortrayalCatalogues &catalogues,
                                       std::array<int, 3> edition);

} // namespace s101
