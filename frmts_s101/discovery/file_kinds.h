#pragma once

#include "archive/archives.h"

namespace s101
{

/// The nature of a feature catalogue, until it proves to be one for S-101.
constexpr const char *featureCatalogueNature = "it is a feature catalogue of another product";
constexpr const char *otherProductNature = "it is of another product";
constexpr const char *s57Nature = "it is S-57, which is read only with S57=CONVERT";

/// Notes what a file is, by its first bytes and then by its name. Gives the packing of an archive.
Packing examine(FileEntry &file, std::uint64_t size);

/// Notes that a file cannot be read, and what its name suggests may be lost with it.
void noteUnreadable(FileEntry &file, std::string why);

/// Takes a file for a base or an update, by what it says, its catalogue or its name.
void takeAsChartFile(FileEntry &file);

/// Whether a zip file is one compressed cell (S-100 15-5), and not an archive of files.
bool namedAsCompressedCell(std::string_view path);

/// The name of the first element, if the bytes are the start of an XML document.
std::string rootElementOf(std::string_view head);

} // namespace s101
