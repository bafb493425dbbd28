#pragma once

#include "drawing/graphics.h"

namespace s101
{

/// The drawing module, which the first call loads. Throws Error if that fails.
const Graphics &graphics();

} // namespace s101
