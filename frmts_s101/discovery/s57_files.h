#pragma once

#include "discovery/ledger.h"
#include "exchange/s57_catalogue.h"

/// What finding files has to know of S-57.
namespace s101
{

/// By the name alone, for a file whose content cannot be read.
bool namedAsS57Cell(std::string_view path);

/// Whether a row is of an S-57 file, by its content or else by its name.
bool seemsToBeS57(const FileEntry &file);

/// Makes chart files of the S-57 files in a ledger, which the search has passed over.
void takeS57Files(Ledger &ledger);

} // namespace s101
