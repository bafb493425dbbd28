#include "platform/file_stamp.h"

#include "cpl_vsi.h"

#include <chrono>
#include <ctime>
#include <tuple>

namespace s101
{

constexpr std::int64_t second = 1000000000;

bool FileStamp::operator==(const FileStamp &other) const
{
    const auto all = [](const FileStamp &s)
    { return std::tie(s.isFile, s.isFolder, s.size, s.device, s.node, s.modified, s.changed); };
    return all(*this) == all(other);
}

bool FileStamp::isTooRecent() const
{
    const std::int64_t now = std::chrono::duration_cast<std::chrono::nanoseconds>(
                                 std::chrono::system_clock::now().time_since_epoch())
                                 .count();
    const std::int64_t tick = changed % (second / 100) == 0 ? 3 * second : second / 20;
    return changed == 0 || now - changed < tick;
}

FileStamp stampOf(const std::string &path, bool isNative)
{
    VSIStatBufL status{};
    if (VSIStatL(path.c_str(), &status) != 0)
        return {};
    FileStamp stamp{VSI_ISREG(status.st_mode), VSI_ISDIR(status.st_mode), status.st_size};
    if (!isNative)
        return stamp;
#if defined(__linux__)
    const timespec modified = status.st_mtim, changed = status.st_ctim;
#elif defined(__APPLE__)
    const timespec modified = status.st_mtimespec, changed = status.st_ctimespec;
#else
    const timespec modified{}, changed{};
#endif
    stamp.device = static_cast<std::int64_t>(status.st_dev);
    stamp.node = static_cast<std::int64_t>(status.st_ino);
    stamp.modified = modified.tv_sec * second + modified.tv_nsec;
    stamp.changed = changed.tv_sec * second + changed.tv_nsec;
    return stamp;
}

} // namespace s101
