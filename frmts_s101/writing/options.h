#pragma once

#include "discovery/unpacker.h"

namespace s101::writing
{

/// The creation options, resolved. An empty text is one that was not given.
struct WriteOptions
{
    std::string title;
    std::optional<int> edition;
    std::string issueDate; ///< YYYYMMDD
    std::optional<std::uint16_t> agency;
    std::string base;
    bool cancel = false;
    bool exchangeSet = false;
    std::string supportFiles;
    std::string signingKey;
    std::string certificate;
    bool strict = false;
    ProtectionOptions protection; ///< for reading the base
};

} // namespace s101::writing
