#pragma once

#include "base/file.h"
#include "iso8211/reader.h"

namespace s101
{

/// A dataset file in memory, ready to be decoded.
struct Source
{
    std::string path; ///< for messages
    Bytes bytes;
    iso8211::Implementation framing = iso8211::Implementation::Own;
    /// Whether a valid signature shows that it is whole, whatever its record counts say.
    bool vouchedFor = false;
};

} // namespace s101
