#pragma once

#include "picture/layout.h"

namespace s101
{

/// Keeps a cell's soundings and texts legible. Each is moved the little that it takes to lie whole
/// within the `coverage`, since half a number is a wrong one. With `drops`, a sounding then gives
/// way to a sounding or danger that is no deeper, and a text to those, to symbols and to a text
/// that is more important; their bounds become empty. No other symbol is touched. `items` are those
/// of the layout's marks.
void thin(const Scene &scene, const std::vector<const Scene::Item *> &items,
          const std::vector<Path> &coverage, bool drops, Layout &layout);

} // namespace s101
