#pragma once

#include "chart/chart.h"
#include "portrayal/portrayal_catalogue.h"

#include <chrono>

namespace s101
{

/// What a catalogue's rules make of a chart.
struct RuleOutput
{
    /// One string of drawing instructions, and the feature that it is for.
    struct Emitted
    {
        const Record *feature;
        std::string instructions;
    };

    std::vector<Emitted> emitted; ///< in the order given
    /// The features whose rule failed, and that have the default symbol.
    std::vector<const Record *> failed;
    std::string firstFailure;
};

/// Runs the rules in a state of their own, and answers their questions (S-100 Parts 9a and 13).
/// Throws Error if they fail as a whole, or reach a limit.
RuleOutput runRules(const PortrayalCatalogue &catalogue, const Chart &chart,
                    std::chrono::seconds time);

} // namespace s101
