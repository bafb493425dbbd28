#pragma once

#include "base/paths.h"
#include "base/quiet.h"

#include "cpl_conv.h"
#include "cpl_vsi.h"

#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <vector>

namespace s101
{

/// A file's content. Decoded text points into it, so a cell shares its ownership.
using Bytes = std::shared_ptr<const std::string>;

/// For FileHandle.
struct FileCloser
{
    void operator()(VSILFILE *file) const { VSIFCloseL(file); }
};

/// A copy of a text that GDAL has allocated, which is then freed. Empty for null.
inline std::string takeText(char *text)
{
    const std::unique_ptr<char, decltype(&VSIFree)> owner(text, VSIFree);
    return text ? text : "";
}

using FileHandle = std::unique_ptr<VSILFILE, FileCloser>;

/// While it lives, GDAL's virtual file systems on this thread keep quiet, write nothing beside the
/// data, and ask a server for a file whatever its extension and its folder's listing.
class FileAccess
{
  public:
    /// For the file or folder that is about to be accessed.
    explicit FileAccess(std::string_view path);

    /// While it lives, it hears of each path that is about to be accessed on this thread.
    class Watch
    {
      public:
        /// The listener gets the path as it is given to GDAL.
        explicit Watch(std::function<void(const std::string &)> listener);
        ~Watch();
        Watch(const Watch &) = delete;
        Watch &operator=(const Watch &) = delete;

      private:
        friend FileAccess;
        std::function<void(const std::string &)> m_listener;
    };

  private:
    std::optional<QuietErrors> m_quiet;
    std::list<CPLConfigOptionSetter> m_settings;
};

/// Whether there is something at a path, and what.
struct FileStatus
{
    /// Those that exist come first.
    enum class State
    {
        File,
        Folder,
        Special, ///< a pipe or a device, which reading could wait on for ever
        Absent,
        Unknown, ///< there was no answer, or none but a refusal
    };

    State state = State::Absent;
    std::uint64_t size = 0;
    std::int64_t modified = 0;
    std::string failure; ///< why it is unknown

    /// False also if that is unknown.
    bool exists() const { return state < State::Absent; }
    /// Whether a server said no, which some do in place of "not found".
    bool isRefusal() const;
};

/// It does not throw: a failure is in the result.
FileStatus statusOf(const std::string &path);
/// Whether a path is on a web server or in an object store, and not in an archive there.
bool isRemote(std::string_view path);
/// Drops what GDAL remembers of a server's files whose paths start in this way.
void forgetRemote(const std::string &path);

/// Throws Error if a file, or with `isPacked` what it unpacks to, is larger than `limit`.
void checkFileSize(std::uint64_t size, std::size_t limit, bool isPacked);

/// Reads a whole file. Throws Error if that fails or the file is larger than `limit`.
std::string readFile(const std::string &path, std::size_t limit);
/// Up to `size` bytes from the start of a file; none if it cannot be opened.
std::string readHead(const std::string &path, std::size_t size);

/// False also if that is unknown.
bool isFolder(const std::string &path);
/// The names in a folder, sorted; at most about `limit` of them if that is not 0. Nothing if it
/// cannot be listed, though a virtual folder that is merely empty may give nothing too.
std::optional<std::vector<std::string>> listFolder(const std::string &folder, int limit = 0);
/// The path with its links resolved. That of a virtual file stays as it is.
std::string realPath(const std::string &path);

/// Whether two paths are the same once their links are resolved.
bool isSameFile(const std::string &a, const std::string &b);

/// What CPL_TMPDIR or TMPDIR names; null if neither is set.
const char *temporaryFolder();

/// Lends bytes to those parts of GDAL that want a path, for as long as it lives.
class MemoryFile
{
  public:
    /// The bytes are not copied, and must outlive it. The path ends in `suffix`.
    MemoryFile(std::string_view bytes, std::string_view suffix);
    ~MemoryFile();
    MemoryFile(const MemoryFile &) = delete;
    MemoryFile &operator=(const MemoryFile &) = delete;

    /// Unique within the process.
    const std::string &path() const { return m_path; }
    /// Whether a path is that of a MemoryFile.
    static bool isOne(std::string_view path);

  private:
    std::string m_path;
};

} // namespace s101
