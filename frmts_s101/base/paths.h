#pragma once

#include <string>
#include <string_view>

/// Paths as text. They may have either kind of slash, as exchange catalogues do. The query of a web
/// address is no part of a name, and passes on to the paths that are made from it.
namespace s101
{

/// The last part, with its extension.
std::string_view fileNameOf(std::string_view path);
/// All before the file's name. The folder of a root, such as `/` or `C:/`, is that root.
std::string folderOf(std::string_view path);
/// A root keeps its slash.
std::string_view withoutLastSlashes(std::string_view folder);
/// The file's name without its last extension.
std::string_view stemOf(std::string_view path);
/// In upper case and without the dot.
std::string extensionOf(std::string_view path);
/// It does not resolve `..`.
std::string joinPath(std::string_view folder, std::string_view name);
/// A web address without its `?query`; any other path as it is.
std::string_view withoutQuery(std::string_view path);
/// Whether a path lies under a folder, or in an archive that does.
bool isWithin(std::string_view path, std::string_view folder);

/// Whether it is of one of GDAL's virtual file systems, which start with /vsi.
bool isVirtual(std::string_view path);
/// Whether it starts with /vsizip/, /vsitar/ or the like.
bool leadsIntoArchive(std::string_view path);
/// The path through which GDAL sees a zip file as a folder.
std::string insideZip(const std::string &path);

} // namespace s101
