#include "platform/nameless_file.h"

#include "platform/win32.h"

#include <algorithm>
#include <atomic>
#include <string>

#ifndef _WIN32
#include <cerrno>
#include <cstdlib>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace s101
{

#ifdef _WIN32

namespace
{

template <class Transfer, class Byte>
bool transferAll(Transfer transfer, HANDLE file, Byte *bytes, std::size_t size,
                 std::uint64_t offset)
{
    for (std::size_t done = 0; done < size;)
    {
        OVERLAPPED place{};
        place.Offset = static_cast<DWORD>(offset + done);
        place.OffsetHigh = static_cast<DWORD>((offset + done) >> 32);
        const auto wanted = static_cast<DWORD>(std::min<std::size_t>(size - done, 1 << 30));
        DWORD more = 0;
        if (!transfer(file, bytes + done, wanted, &more, &place) || more == 0)
            return false;
        done += more;
    }
    return true;
}

} // namespace

// Here it has a name while it is open, but is shared with nobody.
std::unique_ptr<NamelessFile> NamelessFile::create(const char *folder)
{
    static std::atomic<unsigned> counter{0};
    const auto own = [](wchar_t *text, DWORD room) { return GetTempPathW(room, text); };
    const std::string stem = (folder ? folder : win32::narrow(win32::textFrom(own))) +
                             "/ogr_s101_" + std::to_string(GetCurrentProcessId()) + "_";
    for (;;)
    {
        HANDLE handle = CreateFileW(win32::systemPath(stem + std::to_string(++counter)).c_str(),
                                    GENERIC_READ | GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                                    FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, nullptr);
        if (handle != INVALID_HANDLE_VALUE)
            return std::unique_ptr<NamelessFile>(new NamelessFile(handle));
        if (GetLastError() != ERROR_FILE_EXISTS)
            return nullptr;
    }
}

NamelessFile::~NamelessFile()
{
    CloseHandle(m_handle);
}

bool NamelessFile::write(std::uint64_t offset, std::string_view bytes)
{
    return transferAll(WriteFile, m_handle, bytes.data(), bytes.size(), offset);
}

bool NamelessFile::read(std::uint64_t offset, char *bytes, std::size_t size) const
{
    return transferAll(ReadFile, m_handle, bytes, size, offset);
}

bool NamelessFile::isIntact() const
{
    return true;
}

#else

namespace
{

int createDescriptor(const std::string &folder)
{
#ifdef O_TMPFILE
    if (const int file = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600); file >= 0)
        return file;
#endif
    std::string path = folder + "/ogr_s101_XXXXXX";
    const int file = mkostemp(path.data(), O_CLOEXEC);
    if (file >= 0)
        unlink(path.c_str());
    return file;
}

std::pair<std::uint64_t, std::uint64_t> identityOf(int file)
{
    struct stat status = {};
    if (fstat(file, &status) != 0 || status.st_nlink > 0)
        return {};
    return {status.st_dev, status.st_ino};
}

template <class Transfer, class Byte>
bool transferAll(Transfer transfer, int file, Byte *bytes, std::size_t size, std::uint64_t offset)
{
    for (std::size_t done = 0; done < size;)
    {
        const ssize_t more =
            transfer(file, bytes + done, size - done, static_cast<off_t>(offset + done));
        if (more == 0 || (more < 0 && errno != EINTR))
            return false;
        done += more > 0 ? static_cast<std::size_t>(more) : 0;
    }
    return true;
}

} // namespace

NamelessFile::NamelessFile(int descriptor)
    : m_descriptor(descriptor), m_identity(identityOf(descriptor))
{
    // To write past this limit would end the process with a signal.
    rlimit limit{};
    m_largestSize = getrlimit(RLIMIT_FSIZE, &limit) == 0 ? limit.rlim_cur : 0;
}

std::unique_ptr<NamelessFile> NamelessFile::create(const char *folder)
{
    const int descriptor = createDescriptor(folder ? folder : "/tmp");
    if (descriptor < 0)
        return nullptr;
    if (identityOf(descriptor).second != 0)
        return std::unique_ptr<NamelessFile>(new NamelessFile(descriptor));
    close(descriptor);
    return nullptr;
}

NamelessFile::~NamelessFile()
{
    if (isIntact())
        close(m_descriptor);
}

bool NamelessFile::write(std::uint64_t offset, std::string_view bytes)
{
    return offset + bytes.size() <= m_largestSize &&
           transferAll(pwrite, m_descriptor, bytes.data(), bytes.size(), offset);
}

bool NamelessFile::read(std::uint64_t offset, char *bytes, std::size_t size) const
{
    return isIntact() && transferAll(pread, m_descriptor, bytes, size, offset);
}

bool NamelessFile::isIntact() const
{
    return identityOf(m_descriptor) == m_identity;
}

#endif

} // namespace s101
