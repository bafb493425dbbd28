#include "platform/file_stamp.h"

#include "platform/win32.h"

#include <chrono>
#include <tuple>

#ifndef _WIN32
#include <sys/stat.h>
#endif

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

#ifdef _WIN32

FileStamp stampOf(const std::string &path)
{
    const win32::Handle file = win32::openToInspect(path);
    BY_HANDLE_FILE_INFORMATION status{};
    if (!file || !GetFileInformationByHandle(file.get(), &status))
        return {};
    const auto joined = [](std::uint64_t high, std::uint64_t low)
    { return static_cast<std::int64_t>(high << 32 | low); };
    const bool isFolder = (status.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    FileStamp stamp{!isFolder, isFolder, joined(status.nFileSizeHigh, status.nFileSizeLow),
                    status.dwVolumeSerialNumber,
                    joined(status.nFileIndexHigh, status.nFileIndexLow)};
    // On FAT and exFAT, a folder keeps its times when a file is added to it.
    FILE_BASIC_INFO times{};
    if (isFolder || !GetFileInformationByHandleEx(file.get(), FileBasicInfo, &times, sizeof times))
        return stamp;
    // Windows counts tenths of a microsecond since 1601.
    const auto since1970 = [](const LARGE_INTEGER &time) -> std::int64_t
    {
        constexpr std::int64_t start = 116444736000000000;
        const bool fits = time.QuadPart > start && time.QuadPart - start < INT64_MAX / 100;
        return fits ? (time.QuadPart - start) * 100 : 0;
    };
    stamp.modified = since1970(times.LastWriteTime);
    stamp.changed = since1970(times.ChangeTime);
    return stamp;
}

#else

FileStamp stampOf(const std::string &path)
{
    struct stat status = {};
    if (stat(path.c_str(), &status) != 0)
        return {};
#ifdef __APPLE__
    const timespec modified = status.st_mtimespec, changed = status.st_ctimespec;
#else
    const timespec modified = status.st_mtim, changed = status.st_ctim;
#endif
    return {S_ISREG(status.st_mode),
            S_ISDIR(status.st_mode),
            status.st_size,
            static_cast<std::int64_t>(status.st_dev),
            static_cast<std::int64_t>(status.st_ino),
            modified.tv_sec * second + modified.tv_nsec,
            changed.tv_sec * second + changed.tv_nsec};
}

#endif

} // namespace s101
