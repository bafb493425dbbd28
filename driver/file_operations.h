#pragma once

#include "cpl_error.h"

/// What GDAL may do to a dataset's files. Each gives a GDAL error where it fails.
namespace s101
{

/// Deletes the one file that is named. GDAL would delete the dataset's whole file list, which has
/// the updates and the catalogue of a delivery, and does so unasked when an output takes a cell's
/// name. A folder is refused.
CPLErr deleteNamedFile(const char *path);
/// GDAL deletes a dataset before it lets a driver make one of that name. This puts the file back,
/// to stay until a whole one can take its place. Throws Error if it cannot.
void restoreDeleted(const char *path);
/// For when GDAL goes on to anything else, so that a deletion that was meant stands.
void forgetDeleted();

/// GDAL's own copying and renaming of a dataset's files, refused if that would replace any other
/// file than `newPath`.
CPLErr copyFiles(const char *newPath, const char *oldPath);
CPLErr renameFiles(const char *newPath, const char *oldPath);

} // namespace s101
