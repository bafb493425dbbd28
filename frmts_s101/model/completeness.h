#pragma once

#include "model/cell.h"
#include "records/decoder.h"

/// A file that is cut exactly between two records has sound framing, so only its content can show
/// the loss. The counts in DSSI are the best witness, but they are wrong in most real files.
namespace s101
{

/// Reports a base that seems cut. Throws Error if it ends before its first feature.
void checkBaseComplete(const Cell &cell, const Decoder &decoder, Findings &findings);

/// Throws Error if an update has fewer records than it credibly declares.
void checkUpdateComplete(const Cell &cell, const Decoder &decoder);

/// Tells validation of counts that are wrong.
void reportCounts(const Decoder &decoder, const std::string &file, Findings &findings);

} // namespace s101
