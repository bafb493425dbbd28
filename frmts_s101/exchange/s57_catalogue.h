#pragma once

#include "exchange/exchange_catalogue.h"

namespace s101
{

/// CATALOG.031, or that name as a download or copy leaves it, such as `CATALOG (1).031`. What a
/// system keeps beside it, such as CATALOG.031.md5, is none.
bool namedAsS57Catalogue(std::string_view path);

/// Whether the first bytes of a file are those of one.
bool startsAsS57Catalogue(std::string_view head);

/// From a CATALOG.031 (S-57 Part 3, 7.4). Throws Error if the bytes are none.
ExchangeCatalogue parseS57Catalogue(std::string_view bytes);

/// Throws Error unless the bytes have the checksum that their listing gives, if it gives one.
void checkListedChecksum(std::string_view bytes, const Listing &listing);

} // namespace s101
