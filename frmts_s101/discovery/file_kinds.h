#pragma once

#include "discovery/ledger.h"

namespace s101
{

/// Notes what a file is, by its first bytes and then by its name. True for an archive.
bool examine(FileEntry &file, std::uint64_t size, const Storage &storage);

/// Notes that a file cannot be read, and what its name suggests may be lost with it.
void noteUnreadable(FileEntry &file, std::string why);

/// Takes a file for a base or an update, by what it says, its catalogue or its name.
void takeAsChartFile(FileEntry &file);

/// Whether a zip file is one compressed cell (S-100 15-5), and not an archive of files.
bool namedAsCompressedCell(std::string_view path);

/// The name of the first element, if the bytes are the start of an XML document.
std::string rootElementOf(std::string_view head);

} // namespace s101
