#pragma once

#include "portfolio/portfolio.h"

namespace s101
{

/// By which work on a path is found again. `settings` must spell out everything that the options
/// came from.
std::string sharingKey(const std::string &path, const PortfolioOptions &options,
                       const std::string &settings);

/// The portfolio that an earlier open in this process made, if it had the same `settings` and no
/// file that it looked at or looked for has changed. Otherwise a new one.
std::shared_ptr<const Portfolio>
openShared(const std::string &path, const PortfolioOptions &options, const std::string &settings);

} // namespace s101
