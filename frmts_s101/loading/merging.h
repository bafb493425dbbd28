#pragma once

#include "chart/chart.h"
#include "update/merge.h"

namespace s101
{

/// How a cell's files become a chart.
struct Reading
{
    Source base;
    std::vector<Update> updates;
    bool isS57 = false;
    std::string_view language; ///< for convertS57()
    /// That of the files, if they are of an Edition 1.x that is to be read as 2.0.
    const Catalogue *upgradeFrom = nullptr;

    /// Merges the files, and converts the result if need be. It throws as merge() does.
    Cell read(Findings &findings, const StepObserver &observer = {}) const;
};

} // namespace s101
