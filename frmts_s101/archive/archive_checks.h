#pragma once

#include "discovery/ledger.h"

/// Whether an archive is whole. GDAL reads them, but hands over a member whose checksum is wrong
/// and takes the point where one is cut for its end.
namespace s101
{

/// Each throws Error if the archive is cut or damaged, or has a member that GDAL would not show.
Checksums checkZip(const std::string &path);
void checkTar(const std::string &path);
void checkGzip(const std::string &path);

/// Throws Error unless the bytes are those of a member of the zip archive with these checksums.
void checkZipMember(std::string_view bytes, const Checksums &checksums);

} // namespace s101
