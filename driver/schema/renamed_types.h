#pragma once

#include "portfolio/portfolio.h"

namespace s101
{

/// A warning, without its subject, if cells of different editions have one type under two names, so
/// that a query on either misses features. Otherwise it is empty.
std::string warnOfRenamedTypes(const Portfolio &portfolio);

} // namespace s101
