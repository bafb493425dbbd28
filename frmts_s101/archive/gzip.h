#pragma once

#include "archive/stream.h"

namespace s101
{

/// What a gzip file unpacks to. libarchive could give that too, but does not check the checksum,
/// which this does at the end. Both arguments must outlive the stream.
std::unique_ptr<Stream> inflating(Stream &packed, Allowance &allowance);

} // namespace s101
