#include "platform/nameless_file.h"

#include "cpl_conv.h"

#ifndef _WIN32
#include <cerrno>
#include <fcntl.h>
#include <string>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace s101
{

#ifdef _WIN32

// Callers keep their bytes in memory.
std::unique_ptr<NamelessFile> NamelessFile::create()
{
    return nullptr;
}

NamelessFile::~NamelessFile() = default;

bool NamelessFile::write(std::uint64_t, std::string_view)
{
    return false;
}

bool NamelessFile::read(std::uint64_t, char *, std::size_t) const
{
    return false;
}

bool NamelessFile::isIntact() const
{
    return false;
}

#else

namespace
{

int createDescriptor()
{
    const std::string folder =
        CPLGetConfigOption("CPL_TMPDIR", CPLGetConfigOption("TMPDIR", "/tmp"));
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

std::unique_ptr<NamelessFile> NamelessFile::create()
{
    const int descriptor = createDescriptor();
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
