#pragma once

#include "base/findings.h"
#include "model/cell.h"
#include "records/source.h"

namespace s101
{

/// Reads a base file. A damaged record costs that record and a finding; damaged framing throws.
Cell readBase(const Source &source, Findings &findings);

} // namespace s101
