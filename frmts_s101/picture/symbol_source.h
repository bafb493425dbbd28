#pragma once

#include "base/plane.h"
#include "base/xml.h"

#include <functional>

namespace s101
{

/// A symbol as a document that stands by itself.
struct SymbolSource
{
    std::string svg;
    Bounds box; ///< in millimetres from its pivot
};

/// Copies the shapes of a catalogue's symbol, with their classes turned into colours. Nothing else
/// is copied, so no link, stylesheet or entity is ever followed. `paintOf` gives the SVG paint for
/// a colour's token, and may use the `definitions`. Throws Error for what is no symbol of S-100.
SymbolSource rewriteSymbol(XmlElement svg,
                           const std::function<std::string(std::string_view)> &paintOf,
                           std::string_view definitions);

} // namespace s101
