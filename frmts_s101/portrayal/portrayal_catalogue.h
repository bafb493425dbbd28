#pragma once

#include "archive/storage.h"
#include "portrayal/rules.h"
#include "portrayal/styles.h"

#include <array>
#include <memory>
#include <set>

namespace s101
{

/// The light on the bridge that the colours are for.
enum class Palette
{
    Day,
    Dusk,
    Night,
};

/// A setting of the mariner's that the rules read.
struct ContextParameter
{
    /// What the catalogue demands of its value.
    struct Constraint
    {
        std::string condition; ///< XPath; it applies only if this is empty or true
        std::string test;      ///< XPath, or empty
        std::string pattern;   ///< a regular expression, or empty
        std::string message;
    };

    std::string name;
    std::string type; ///< as the rules spell it: real, integer, boolean, text or date
    std::string value;
    std::vector<Constraint> constraints;
};

/// Its strokes, or why its file cannot be read.
struct LineStyle
{
    std::vector<Stroke> strokes;
    std::string fault;
};

/// A portrayal catalogue (S-100 Part 9), with the colours of one palette.
struct PortrayalCatalogue
{
    template <class T>
    using ById = std::map<std::string, T, std::less<>>;

    std::string root; ///< the folder of its index
    std::string version;
    std::array<int, 3> edition{};
    Rules rules;
    std::string mainRule;
    std::vector<ContextParameter> parameters;

    ById<std::string> colours; ///< #rrggbb by token
    ById<LineStyle> lineStyles;
    ById<std::string> symbols, areaFills; ///< the names of their files, or if it is plain their XML
    ById<int> planeOrders;
    int lowestPlane = 0;
    /// From the one that shows least. `leastModes` has an index of these for each viewing group
    /// that is in any.
    std::vector<std::string> modes;
    ById<std::size_t> leastModes;
    std::set<std::string> viewingGroups; ///< all of them

    /// Whether it is the built-in one, which has no files and serves every edition.
    bool isPlain() const { return root.empty(); }
    /// See plain_catalogue.h for what may follow a bar.
    bool hasSymbol(std::string_view name) const
    {
        return symbols.count(isPlain() ? name.substr(0, name.find('|')) : name) > 0;
    }
};

using PortrayalCatalogues = std::vector<std::unique_ptr<PortrayalCatalogue>>;

/// The catalogue in a folder or zip file, or the several. Throws Error if there is none, or if one
/// is broken in more than a line style.
PortrayalCatalogues readPortrayalCatalogues(const std::string &path, Palette palette,
                                            const Storage &storage);

/// Throws Error if a line style is broken. The rules are run only with catalogues that pass.
void checkLineStyles(const PortrayalCatalogues &catalogues);

/// That of the highest version. There must be one.
const PortrayalCatalogue &latestOf(const PortrayalCatalogues &catalogues);

/// That for an edition of S-101; null if there is none.
const PortrayalCatalogue *catalogueFor(const PortrayalCatalogues &catalogues,
                                       std::array<int, 3> edition);

} // namespace s101
