#pragma once

#include "discovery/ledger.h"

namespace s101
{

enum class Packing
{
    None,
    Zip,
    Tar,
    Gzip,
    SevenZip,
    Rar,
    Unsupported, ///< bzip2, xz or Zstandard
};

/// By the first bytes of a file.
Packing packingOf(std::string_view head);

/// The way into an archive.
struct Archive
{
    /// The folder as which GDAL shows it, or the one file in a gzip file. Empty if there is none.
    std::string inside;
    bool isSingleFile = false;
    /// What is wrong with it. Some of a damaged archive may be readable all the same.
    std::string fault;
    std::shared_ptr<const Checksums> checksums;
};

/// The path through which GDAL gives the content of a gzip file.
std::string inflatedPath(const std::string &path);
/// Finds the way in, and does not look for damage.
Archive peekInto(const std::string &path, Packing packing);
/// Checks the archive as well.
Archive openArchive(const std::string &path, Packing packing);

/// The archive file that a path such as /vsizip/a.zip/b leads into, and the rest of the path.
std::optional<std::pair<std::string, std::string>> splitAtArchive(const std::string &path);

} // namespace s101
