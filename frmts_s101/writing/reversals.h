#pragma once

#include "chart/chart.h"

namespace s101::writing
{

/// Tells of the features in which an update takes back something that earlier ones did, as happens
/// when its source is an old copy. The three charts are in the order of time.
void tellOfReversals(const Chart &copied, const Chart &base, const Chart &updated,
                     const std::string &path, Findings &findings);

} // namespace s101::writing
