#pragma once

#include "discovery/unpacker.h"
#include "discovery/walker.h"

/// What lies around a cell that is opened by itself. The look is bounded, since the folder may be
/// large and need have nothing else to do with charts.
namespace s101
{

/// Writes the cell's own file into the ledger, with the others that may be of the same cell and
/// the exchange catalogue that lists it. With `everything`, the rest of its folder gets rows too.
void searchAround(const std::string &path, bool everything, Ledger &ledger, Unpacker &unpacker,
                  Findings &findings);

/// Asks a server for the files that differ from this one in their number only, from number `first`
/// on, and for some more after the last that it has or that `id` includes.
void probeByNumber(const std::string &path, const Identification *id, int first, Walker &walker);

/// The files beside it, and those in the support folder of the exchange set that it lies in.
std::vector<std::string> findNearbyFiles(const std::string &path, const Storage &storage);

} // namespace s101
