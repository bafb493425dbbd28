#pragma once

#include "discovery/listings.h"

/// The exchange catalogue of a cell or folder that was opened from within its set.
namespace s101
{

/// The nearest in a folder or a little above it; empty if there is none.
std::string findCatalogueAbove(const std::string &folder, bool ofS57, const Storage &storage);

/// Reads a catalogue, and keeps only the listings of chart files that are wanted. Null if it is
/// unreadable. What is wrong with its own signature is told to those who asked about signatures.
ExchangeCatalogue *consultCatalogue(const std::string &path, const ListingFilter &wanted,
                                    Walker &walker, Ledger &ledger, Unpacker &unpacker,
                                    Findings &findings);

} // namespace s101
