#pragma once

#include "catalogue/dictionary.h"

namespace s101
{

/// A light as a chart prints it (INT 1, P16): class, colours, period, height and range, as in
/// "Fl(3)WRG.15s21m15-11M". It is empty if none of these is known. The attributes are those of one
/// of wellKnown::lights, and the dictionary gives their names.
std::string describeLight(Span<Attribute> attributes, const Dictionary &dictionary);

} // namespace s101
