#pragma once

#include "archive/archive.h"

namespace s101
{

/// Files by their paths, whether they lie in a folder, on a server or in an archive. A member has
/// the path that GDAL would give it, such as `/vsizip/{a.zip}/b`, but is listed and read by
/// libarchive. Each archive is listed once, so a Storage is for one open and does not see later
/// changes. It may be used from several threads.
///
/// The functions that base/file.h also has mean the same here.
class Storage
{
  public:
    /// It does not throw: a failure is in the result.
    FileStatus statusOf(const std::string &path) const;
    /// Sorted; nothing if it cannot be listed.
    std::optional<std::vector<std::string>> listFolder(const std::string &folder,
                                                       int limit = 0) const;
    /// Up to `size` bytes; none if it cannot be opened.
    std::string readHead(const std::string &path, std::size_t size) const;
    /// Throws Error if that fails, or the file is larger than `limit`.
    std::string readFile(const std::string &path, std::size_t limit) const;
    /// Calls `use` with a file's content. Throws Error if it cannot be opened.
    void read(const std::string &path, const std::function<void(Stream &)> &use) const;

    /// The archive at a path, which may itself lead into one. Never null: see Archive::fault().
    std::shared_ptr<const Archive> archiveAt(const std::string &path) const;
    /// Lets go of all that was listed and unpacked.
    void forget();

  private:
    /// With no archive, a file that GDAL reads.
    struct Location
    {
        std::shared_ptr<const Archive> archive;
        std::string name;
    };

    Location locate(const std::string &path) const;
    std::shared_ptr<const Archive> open(const std::string &path) const;

    mutable std::recursive_mutex m_mutex;
    mutable std::map<std::string, std::shared_ptr<const Archive>> m_archives;
    std::shared_ptr<Scratch> m_scratch = std::make_shared<Scratch>();
};

/// The path of the folder that an archive at `path` stands for, or of its single file.
std::string pathInside(const std::string &path, const Archive &archive);

/// The archive file that a path such as /vsizip/a.zip/b leads into, and the rest of the path.
/// Nothing for any other path.
std::optional<std::pair<std::string, std::string>> splitAtArchive(const std::string &path);

} // namespace s101
