#pragma once

#include "exchange/exchange_catalogue.h"

namespace s101
{

/// CATALOG.031, or that name with words added on its way, such as `CATALOG (1).031`.
bool namedAsS57Catalogue(std::string_view path);

/// From a CATALOG.031 (S-57 Part 3, 7.4). Throws Error if the bytes are none.
ExchangeCatalogue parseS57Catalogue(std::string_view bytes);

/// Throws Error unless the bytes have the checksum that their listing gives, if it gives one.
void checkListedChecksum(std::string_view bytes, const Listing &listing);

} // namespace s101
