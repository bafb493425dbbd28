#pragma once

#include "cpl_vsi.h"

#include <memory>
#include <string>
#include <string_view>

namespace s101
{

/// A file's content. Decoded text points into it, so a cell shares its ownership.
using Bytes = std::shared_ptr<const std::string>;

struct FileCloser
{
    void operator()(VSILFILE *file) const { VSIFCloseL(file); }
};

using FileHandle = std::unique_ptr<VSILFILE, FileCloser>;

/// Reads a whole file. Throws Error if that fails or the file is larger than `limit`.
std::string readFile(const std::string &path, std::size_t limit);
/// Up to `size` bytes from the start of a file; none if it cannot be opened.
std::string readHead(const std::string &path, std::size_t size);
bool isFolder(const std::string &path);

/// Lends bytes to those parts of GDAL that want a path, for as long as it lives.
class MemoryFile
{
  public:
    MemoryFile(std::string_view bytes, std::string_view suffix);
    ~MemoryFile();
    MemoryFile(const MemoryFile &) = delete;
    MemoryFile &operator=(const MemoryFile &) = delete;

    const std::string &path() const { return m_path; }

  private:
    std::string m_path;
};

// Paths may have either kind of slash, as exchange catalogues do.
std::string_view fileNameOf(std::string_view path);
std::string folderOf(std::string_view path);
std::string_view stemOf(std::string_view path);
/// In upper case and without the dot.
std::string extensionOf(std::string_view path);
std::string joinPath(std::string_view folder, std::string_view name);
/// The path through which GDAL sees a zip file as a folder.
std::string insideZip(const std::string &path);

} // namespace s101
