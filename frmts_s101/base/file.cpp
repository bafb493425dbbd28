#include "base/file.h"

#include "base/findings.h"
#include "base/limits.h"
#include "base/text.h"
#include "platform/memory.h"
#include "platform/native_paths.h"

#include "cpl_string.h"
#include "cpl_vsi_error.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

namespace s101
{
namespace
{

constexpr const char *memoryFilePrefix = "/vsimem/ogr_s101_";

thread_local const FileAccess::Watch *currentWatch = nullptr;

/// GDAL has no value that allows every extension, but it only compares the ends of names.
std::string everyEnding()
{
    std::string endings = "{noext}";
    for (char c = '!'; c <= '~'; ++c)
        if (c != ',' && c != '"')
            endings.append(",").push_back(c);
    return endings;
}

/// Only "not found" means that a server has no such file.
FileStatus explainRemoteFailure()
{
    const std::string answer = VSIGetLastErrorMsg();
    constexpr int objectNotFound = 8; // VSIE_AWSObjectNotFound, which GDAL 3.12 renamed
    if (VSIGetLastErrorNo() == objectNotFound || contains(answer, "code: 404") ||
        contains(answer, "code: 410") || contains(answer, "NoSuchKey"))
        return {};
    return {FileStatus::State::Unknown, 0, 0,
            "the server did not say whether it has this file" +
                (answer.empty() ? "" : " (" + repairUtf8(answer.substr(0, 120)) + ")")};
}

} // namespace

FileAccess::Watch::Watch(std::function<void(const std::string &)> listener)
    : m_listener(std::move(listener))
{
    currentWatch = this;
}

FileAccess::Watch::~Watch()
{
    currentWatch = nullptr;
}

FileAccess::FileAccess(std::string_view path)
{
    // The listener does not hear of what it looks at itself.
    if (const Watch *watch = std::exchange(currentWatch, nullptr))
    {
        watch->m_listener(std::string(path));
        currentWatch = watch;
    }
    if (!isVirtual(path))
        return;
    m_quiet.emplace();
    m_settings.emplace_back("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO", false);
    m_settings.emplace_back("GDAL_DISABLE_READDIR_ON_OPEN", "YES", false);
    if (const char *allowed = "CPL_VSIL_CURL_ALLOWED_EXTENSIONS";
        CPLGetConfigOption(allowed, nullptr))
        m_settings.emplace_back(allowed, everyEnding().c_str(), false);
}

bool FileStatus::isRefusal() const
{
    return contains(failure, "403") || contains(failure, "401") || contains(failure, "Denied");
}

FileStatus statusOf(const std::string &path)
{
    // GDAL's streaming file systems do not pass on what a server answers.
    constexpr std::string_view streaming = "_streaming/";
    if (const std::size_t at = path.find(streaming); isRemote(path) && at < path.find('/', 1))
        return statusOf(std::string(path).erase(at, streaming.size() - 1));
    using State = FileStatus::State;
    const FileAccess access(path);
    // To ask for the size as well would have GDAL inflate a gzip file, or fetch a file whole.
    constexpr int flags = VSI_STAT_EXISTS_FLAG | VSI_STAT_NATURE_FLAG | VSI_STAT_SET_ERROR_FLAG;
    VSIStatBufL status{};
    VSIErrorReset();
    if (VSIStatExL(path.c_str(), &status, flags) == 0)
        return {VSI_ISDIR(status.st_mode)   ? State::Folder
                : VSI_ISREG(status.st_mode) ? State::File
                                            : State::Special,
                static_cast<std::uint64_t>(status.st_size), status.st_mtime};
    const int error = errno;
    if (isRemote(path))
        return explainRemoteFailure();
    if (isVirtual(path) || error == ENOENT || error == ENOTDIR)
        return {};
    return {State::Unknown, 0, 0,
            "it cannot be reached (" + std::generic_category().message(error) + ")"};
}

bool isRemote(std::string_view path)
{
    return isVirtual(path) && !leadsIntoArchive(path) && !VSIIsLocal(std::string(path).c_str());
}

void forgetRemote(const std::string &path)
{
    if (isRemote(path))
        VSICurlPartialClearCache(std::string(withoutQuery(path)).c_str());
}

void checkFileSize(std::uint64_t size, std::size_t limit, bool isPacked)
{
    if (size > limit)
        throw Error(std::string(isPacked ? "it unzips to " : "it has ") + std::to_string(size) +
                    " bytes, above the limit of " + std::to_string(limit / limits::mebibyte) +
                    " MiB for a file of its kind. Check that it is the right file");
}

std::string readFile(const std::string &path, std::size_t limit)
{
    const FileAccess access(path);
    VSIStatBufL status;
    if (VSIStatL(path.c_str(), &status) != 0 || !VSI_ISREG(status.st_mode))
        throw Error("there is no such file. Check its name");

    const bool zipped = leadsIntoArchive(path);
    if (zipped)
        limit = std::min(limit, limits::unzippedSize);
    const auto size = static_cast<std::uint64_t>(status.st_size);
    checkFileSize(size, limit, zipped);

    const FileHandle file(VSIFOpenL(path.c_str(), "rb"));
    if (!file)
        throw Error("it cannot be opened. Check its permissions");

    // An archive merely claims a size, so there memory follows what really comes out of it.
    const std::size_t step = zipped ? 4 * limits::mebibyte : static_cast<std::size_t>(size);
    std::string bytes;
    reserveLarge(bytes, zipped ? 0 : step);
    while (bytes.size() < size)
    {
        const std::size_t start = bytes.size();
        const std::size_t wanted = std::min(step, static_cast<std::size_t>(size) - start);
        bytes.resize(start + wanted);
        if (VSIFReadL(&bytes[start], 1, wanted, file.get()) != wanted)
            throw Error("it cannot be read to its end. Copy or download it again");
    }
    return bytes;
}

std::string readHead(const std::string &path, std::size_t size)
{
    const FileAccess access(path);
    const FileHandle file(VSIFOpenL(path.c_str(), "rb"));
    std::string bytes(size, '\0');
    bytes.resize(file ? VSIFReadL(bytes.data(), 1, size, file.get()) : 0);
    return bytes;
}

bool isFolder(const std::string &path)
{
    return statusOf(path).state == FileStatus::State::Folder;
}

std::optional<std::vector<std::string>> listFolder(const std::string &folder, int limit)
{
    const FileAccess access(folder);
    const CPLStringList list(VSIReadDirEx(folder.c_str(), limit));
    if (!list.List())
        return std::nullopt;
    std::vector<std::string> names;
    for (int i = 0; i < list.size(); ++i)
        if (const std::string_view name = list[i]; !name.empty() && name != "." && name != "..")
            names.emplace_back(name);
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

std::string realPath(const std::string &path)
{
    return isVirtual(path) ? path : resolvePath(path).value_or(path);
}

bool isSameFile(const std::string &a, const std::string &b)
{
    return a == b || realPath(a) == realPath(b);
}

const char *temporaryFolder()
{
    return CPLGetConfigOption("CPL_TMPDIR", CPLGetConfigOption("TMPDIR", nullptr));
}

MemoryFile::MemoryFile(std::string_view bytes, std::string_view suffix)
{
    static std::atomic<std::uint64_t> counter{0};
    m_path = memoryFilePrefix + std::to_string(++counter) + std::string(suffix);
    auto *data = reinterpret_cast<GByte *>(const_cast<char *>(bytes.data()));
    const FileHandle created(VSIFileFromMemBuffer(m_path.c_str(), data, bytes.size(), FALSE));
}

bool MemoryFile::isOne(std::string_view path)
{
    return startsWith(path, memoryFilePrefix);
}

MemoryFile::~MemoryFile()
{
    VSIUnlink(m_path.c_str());
}

} // namespace s101
