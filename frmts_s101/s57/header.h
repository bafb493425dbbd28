#pragma once

#include "s57/dataset.h"

namespace s101::s57
{

/// What the first record of a file says, in DSID and DSSI (7.3.1).
struct Header
{
    Identification id;
    int nationalLevel = 1;     ///< the lexical level of NATF (2.4)
    std::uint64_t objects = 0; ///< as it declares
    std::uint64_t vectors = 0;
};

/// Throws Error unless the file is an ENC with the fields laid out as in S-57.
Header readHeader(iso8211::Reader &reader);

/// Throws Error for units that an ENC may not have.
Parameters readParameters(iso8211::Subfields subfields, const std::string &path,
                          Findings &findings);

} // namespace s101::s57
