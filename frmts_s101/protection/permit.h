#pragma once

#include "protection/cipher.h"

#include <vector>

namespace s101
{

/// A datasetPermit of PERMIT.XML (S-100 15-7.4).
struct Permit
{
    std::string dataset; ///< in upper case, without extension
    std::string expiry;  ///< YYYYMMDD
    Key encryptedKey{};
};

/// The permits for S-101, the latest expiry first. Throws Error if this is no permit file.
std::vector<Permit> parsePermits(std::string_view xml);

/// YYYYMMDD from a date in either of the forms of ISO 8601; empty if it has none.
std::string compactDate(std::string_view date);

} // namespace s101
