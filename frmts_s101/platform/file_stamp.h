#pragma once

#include <cstdint>
#include <string>

namespace s101
{

/// What the system says of a file or folder, by which a change to it can be seen.
struct FileStamp
{
    bool isFile = false;
    bool isFolder = false;
    std::int64_t size = 0;
    std::int64_t device = 0;
    std::int64_t node = 0;
    /// In nanoseconds since 1970; 0 where they cannot be relied on. A program that copies or
    /// unpacks a file sets back `modified`, but not `changed`.
    std::int64_t modified = 0;
    std::int64_t changed = 0;

    /// Equal stamps show that nothing changed only if neither is too recent.
    bool operator==(const FileStamp &other) const;
    /// Whether a change that is made now could leave the stamp as it is. A file system's clock
    /// moves in ticks, of up to two seconds.
    bool isTooRecent() const;
};

/// All zero for what the system does not find.
FileStamp stampOf(const std::string &path);

} // namespace s101
