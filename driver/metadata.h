#pragma once

#include "portfolio/portfolio.h"

namespace s101
{

/// A dataset's metadata: that of its one cell, or what all its cells agree on.
std::map<std::string, std::string> metadataOf(const Portfolio &portfolio);

} // namespace s101
