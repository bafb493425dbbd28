#pragma once

#include <string_view>

namespace s101
{

/// The kinds of archive and of compression.
enum class Packing
{
    None,
    Zip,
    Tar,
    SevenZip,
    Rar,
    Gzip,
    OtherCompression, ///< bzip2, xz or Zstandard
};

/// How many of a file's first bytes packingOf() needs.
constexpr std::size_t packingHeadSize = 512;

/// By the first bytes of a file.
Packing packingOf(std::string_view head);

/// The same, for a file whose name may say what its first bytes do not: an empty tar file is blank,
/// and a zip file that unpacks itself starts as a program.
Packing presumedPacking(std::string_view name, std::string_view head);

/// Why a file that is named as an archive, but has no packing, cannot be read.
constexpr const char *unknownPacking =
    "it is damaged, or is not a kind of archive that the driver reads";

/// Whether it holds one run of bytes, which may be a tar file, and no members of its own.
constexpr bool isCompression(Packing packing)
{
    return packing >= Packing::Gzip;
}

} // namespace s101
