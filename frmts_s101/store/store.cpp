#include "store/store.h"

#include "base/findings.h"

#ifndef _WIN32
#include <cerrno>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

// GDAL's files have one position for all threads and both sides of a fork, hence the system's own.
namespace s101
{
namespace
{

#ifndef _WIN32

int createNamelessFile()
{
    const std::string folder =
        CPLGetConfigOption("CPL_TMPDIR", CPLGetConfigOption("TMPDIR", "/tmp"));
#ifdef O_TMPFILE
    if (const int file = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600); file >= 0)
        return file;
#endif
    std::string path = joinPath(folder, "ogr_s101_XXXXXX");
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

#endif

} // namespace

Store::~Store()
{
#ifndef _WIN32
    if (m_file >= 0 && isIntact())
        close(m_file);
#endif
}

bool Store::isIntact() const
{
#ifndef _WIN32
    if (m_file >= 0)
        return m_identity.second != 0 && identityOf(m_file) == m_identity;
#endif
    return true;
}

Store::Place Store::put(std::string_view bytes, bool secret)
{
    Place place{nullptr, 0, static_cast<std::uint32_t>(bytes.size()), secret};
    if (m_memoryUsed + bytes.size() <= m_budget || !spill(bytes, place))
    {
        place.inMemory = std::make_shared<const std::string>(bytes);
        m_memoryUsed += bytes.size();
    }
    return place;
}

bool Store::spill([[maybe_unused]] std::string_view bytes, [[maybe_unused]] Place &place)
{
#ifdef _WIN32
    return false;
#else
    std::call_once(m_created,
                   [&]
                   {
                       m_file = createNamelessFile();
                       m_identity = identityOf(m_file);
                       m_key = randomKey();
                       // To write past this limit would end the process with a signal.
                       rlimit limit{};
                       m_largestFile = getrlimit(RLIMIT_FSIZE, &limit) == 0 ? limit.rlim_cur : 0;
                   });
    place.offset = m_fileSize.fetch_add(bytes.size());
    if (m_file < 0 || m_identity.second == 0 || place.offset + bytes.size() > m_largestFile ||
        (place.secret && !m_key))
        return false;
    std::string sealed;
    if (place.secret)
    {
        applyKeystream(sealed = bytes, *m_key, place.offset);
        bytes = sealed;
    }
    return transferAll(pwrite, m_file, bytes.data(), bytes.size(), place.offset);
#endif
}

Bytes Store::get(const Place &place) const
{
    if (place.inMemory)
        return place.inMemory;
    std::string bytes(place.size, '\0');
#ifndef _WIN32
    if (!isIntact() || !transferAll(pread, m_file, bytes.data(), bytes.size(), place.offset))
        throw Error("its temporary file cannot be read. Check the disk of CPL_TMPDIR, or raise "
                    "OGR_S101_CACHE_SIZE");
#endif
    if (place.secret)
        applyKeystream(bytes, *m_key, place.offset);
    return std::make_shared<const std::string>(std::move(bytes));
}

void Store::release(Place &place)
{
    m_memoryUsed -= place.inMemory ? place.size : 0;
    place = {};
}

} // namespace s101
