#pragma once

#include <cstdint>
#include <string_view>

namespace s101::s57
{

/// The acronym of an object class or an attribute; empty for a code that is not known.
std::string_view objectAcronym(std::uint16_t code);
std::string_view attributeAcronym(std::uint16_t code);

} // namespace s101::s57
