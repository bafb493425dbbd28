#pragma once

#include "discovery/ledger.h"

/// What finding files has to know of S-57.
namespace s101
{

bool namedAsS57Cell(std::string_view path);
bool namedAsS57Catalogue(std::string_view path);

/// Whether a row is of an S-57 file, by its content or else by its name.
bool seemsToBeS57(const FileEntry &file);

/// Makes chart files of the S-57 files in a ledger, which the search has passed over.
void takeS57Files(Ledger &ledger);

/// From a CATALOG.031 (S-57 Part 3, 7.4). Throws Error if the bytes are none.
ExchangeCatalogue parseS57Catalogue(std::string_view bytes);

/// Throws Error unless the bytes have the checksum that their listing gives, if it gives one.
void checkListedChecksum(std::string_view bytes, const Listing &listing);

} // namespace s101
