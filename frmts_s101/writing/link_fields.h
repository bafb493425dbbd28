#pragma once

#include "writing/values.h"

/// The reverse of JsonForms. Each throws Error for what has another shape.
namespace s101::writing
{

/// From `agency:number:subdivision`.
Foid parseFoid(std::string_view text);
/// A `recordId`.
std::uint32_t parseRecordId(std::string_view text);

/// The field `associations`.
std::vector<Reference> parseReferences(const Json &array, const ValueReader &values,
                                       Sketch &sketch);
/// The fields `spatialAssociations` and `masks`.
std::vector<Link> parseLinks(const Json &array);

} // namespace s101::writing
