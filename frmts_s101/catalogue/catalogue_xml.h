#pragma once

#include "catalogue/catalogue.h"

#include <memory>

namespace s101
{

/// Reads an S-100 feature catalogue (S-100 Part 5). Throws Error if it is none.
std::shared_ptr<const Catalogue> parseCatalogueXml(std::string_view bytes);

} // namespace s101
