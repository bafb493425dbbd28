#pragma once

#include "model/cell.h"
#include "s57/dataset.h"

namespace s101
{

/// An S-57 dataset as a cell of S-101 Edition 2.0 (S-65 Annex B). The cell shares its texts, and
/// does not need it afterwards.
/// `language` is that of its national texts, or empty if that is not known.
Cell convertS57(const s57::Dataset &dataset, std::string_view language, Findings &findings);

} // namespace s101
