#pragma once

#include "discovery/unpacker.h"
#include "discovery/walker.h"

/// Exchange catalogues, and what they add to a ledger.
namespace s101
{

/// Reads a catalogue and has the unpacker admit it. Null if it is unreadable, which its row then
/// says.
ExchangeCatalogue *readCatalogue(FileEntry &file, Ledger &ledger, Unpacker &unpacker,
                                 Findings *findings, const ListingFilter &wanted = {});

/// Asks for a listed file by its name, where no folder's listing has shown it. False if that does
/// not find it. A name that leads out of the set is never asked for.
bool askByName(const ExchangeCatalogue &catalogue, const Listing &listing, Walker &walker);

/// Gives each listing to the file that it means, or to a new row for a missing one.
void matchListings(Ledger &ledger);

} // namespace s101
