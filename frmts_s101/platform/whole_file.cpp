#include "platform/whole_file.h"

#include "platform/win32.h"

#include <algorithm>
#include <atomic>

#ifndef _WIN32
#include <cerrno>
#include <cstdio>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace s101
{
namespace
{

/// In the same folder, as only there can it be renamed in one step. It resembles no chart's name.
std::string partNameFor(const std::string &path, unsigned long process)
{
    static std::atomic<unsigned> count;
    return path.substr(0, path.rfind('/') + 1) + ".s101-" + std::to_string(process) + "-" +
           std::to_string(++count) + ".tmp";
}

} // namespace

#ifdef _WIN32

std::error_code writeWholeFile(const std::string &path, std::string_view bytes)
{
    const auto lastError = []
    { return std::error_code(static_cast<int>(GetLastError()), std::system_category()); };
    const std::wstring part = win32::systemPath(partNameFor(path, GetCurrentProcessId()));
    HANDLE opened = CreateFileW(part.c_str(), GENERIC_WRITE, 0, nullptr, CREATE_ALWAYS,
                                FILE_ATTRIBUTE_NORMAL, nullptr);
    if (opened == INVALID_HANDLE_VALUE)
        return lastError();
    win32::Handle file(opened);
    std::error_code failure;
    for (DWORD done = 0; !failure && !bytes.empty(); bytes.remove_prefix(done))
        if (!WriteFile(opened, bytes.data(),
                       static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 1 << 30)), &done,
                       nullptr))
            failure = lastError();
    if (!failure && !FlushFileBuffers(opened))
        failure = lastError();
    file.reset();
    if (!failure && !MoveFileExW(part.c_str(), win32::systemPath(path).c_str(),
                                 MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
        failure = lastError();
    if (failure)
        DeleteFileW(part.c_str());
    return failure;
}

#else

namespace
{

/// Gives errno, or 0.
int fillAndSync(int file, std::string_view bytes)
{
    while (!bytes.empty())
    {
        const ssize_t done = ::write(file, bytes.data(), bytes.size());
        if (done < 0 && errno != EINTR)
            return errno;
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(done, 0)));
    }
    return fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

/// A file that gets its name only when it is whole, so that a killed process leaves nothing behind.
/// False if the system has no such files.
bool writeNameless([[maybe_unused]] const std::string &part,
                   [[maybe_unused]] std::string_view bytes, [[maybe_unused]] int &failure)
{
#ifdef O_TMPFILE
    const std::string folder = part.substr(0, part.rfind('/') + 1) + ".";
    const int file = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0)
        return false;
    failure = fillAndSync(file, bytes);
    const std::string self = "/proc/self/fd/" + std::to_string(file);
    const bool isSettled = failure != 0 || linkat(AT_FDCWD, self.c_str(), AT_FDCWD, part.c_str(),
                                                  AT_SYMLINK_FOLLOW) == 0;
    close(file);
    return isSettled;
#else
    return false;
#endif
}

int writeNamed(const std::string &part, std::string_view bytes)
{
    unlink(part.c_str());
    const int file = open(part.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0)
        return errno;
    const int failure = fillAndSync(file, bytes);
    return close(file) != 0 && failure == 0 ? errno : failure;
}

} // namespace

std::error_code writeWholeFile(const std::string &path, std::string_view bytes)
{
    // Writing past this limit would end the process with a signal.
    if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) == 0 && bytes.size() > limit.rlim_cur)
        return std::make_error_code(std::errc::file_too_large);

    const std::string part = partNameFor(path, static_cast<unsigned long>(getpid()));
    int failure = 0;
    if (!writeNameless(part, bytes, failure))
        failure = writeNamed(part, bytes);
    if (failure == 0 && std::rename(part.c_str(), path.c_str()) != 0)
        failure = errno;
    if (failure != 0)
        unlink(part.c_str());
    return {failure, std::generic_category()};
}

#endif

} // namespace s101
