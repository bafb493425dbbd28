#pragma once

#include "portfolio/portfolio.h"

namespace s101
{

/// The portfolio that an earlier open in this process made, if it had the same `settings` and no
/// file that it looked at or looked for has changed. Otherwise a new one. `settings` must spell out
/// everything that the options came from.
std::shared_ptr<const Portfolio>
openShared(const std::string &path, const PortfolioOptions &options, const std::string &settings);

} // namespace s101
