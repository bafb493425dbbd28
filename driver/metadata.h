#pragma once

#include "atlas/atlas.h"
#include "portfolio/portfolio.h"

namespace s101
{

/// A dataset's metadata: that of its one cell, or what all its cells agree on.
std::map<std::string, std::string> metadataOf(const Portfolio &portfolio);
/// The same for a picture. Its cells agree on nothing until all are decoded.
std::map<std::string, std::string> metadataOf(const Atlas &atlas);

} // namespace s101
