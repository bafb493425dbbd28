#pragma once

#include "catalogue/catalogue.h"

/// The catalogues that are compiled in from data/catalogues. Each is parsed when first needed.
namespace s101::builtin
{

using Version = std::array<int, 3>;

/// That edition's catalogue, else the nearest.
const Catalogue &nearest(Version edition);

/// A definition from the nearest catalogue that has it, or null.
const AttributeDefinition *attribute(std::string_view code, Version edition);
/// The same for a feature type or information type.
const TypeDefinition *type(std::string_view code, Version edition);

/// All that any edition allows for a type; 0 if none knows it.
Primitives primitives(std::string_view type);

} // namespace s101::builtin
