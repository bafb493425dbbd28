#pragma once

#include "portrayal/host.h"

/// The steps from the user's options to what the rules emit, for layers and pictures alike.
namespace s101
{

/// Those at a path, or with no path the built-in one, ready to be run with the user's parameters.
/// Throws Error, naming the option that is at fault.
PortrayalCatalogues prepareCatalogues(const std::string &path, Palette palette,
                                      const std::string &parameters);

/// The index of the catalogue for a cell's edition, or else of another, which it reports.
std::size_t chooseCatalogue(const PortrayalCatalogues &catalogues, const Cell &cell,
                            Findings &findings);

/// Runs the rules for at most `seconds`, or a time that fits the cell's size, and reports the
/// features that they fail for. Throws Error if they fail as a whole.
RuleOutput portray(const Chart &chart, const PortrayalCatalogue &catalogue,
                   std::optional<int> seconds, Findings &findings);

} // namespace s101
