#pragma once

#include "discovery/unpacker.h"
#include "planning/grouping.h"

namespace s101
{

/// A base, update or cancellation that has been read, or tried.
struct ChartFile
{
    const FileEntry *entry = nullptr;
    /// What it says of itself, or else what its catalogue and its name suggest.
    Identification id;
    bool identified = false;
    /// The update that it is, or for a base the last one that it includes.
    int number = 0;
    /// Whether a base has that number from its file's name alone.
    bool numberedByName = false;
    Bytes stored; ///< null if it could not be read
    Unpacker::Content content;
    /// Why it cannot be used, if so.
    std::string fault;
    std::string faultChecks; ///< as in a Breach, if it could not even be identified

    const std::string &path() const { return entry->path; }
    /// Whether nothing has been found wrong with it so far.
    bool isSound() const { return fault.empty(); }
    /// Whether a signature shows it to be whole.
    bool isSigned() const { return content.trust >= Trust::Valid; }
    /// Whether its catalogue lists a file of a later date and state, which this one is not proven
    /// to be. Catalogues often misstate one of the two.
    bool predatesItsListing() const;
    /// Whether its bytes are those of another file, or the start of them.
    bool isPartOf(const ChartFile &other) const;
};

} // namespace s101
