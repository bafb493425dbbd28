#include "base/file.h"

#include "base/findings.h"
#include "base/limits.h"
#include "base/memory.h"
#include "base/text.h"

#include <atomic>

namespace s101
{

std::string readFile(const std::string &path, std::size_t limit)
{
    VSIStatBufL status;
    if (VSIStatL(path.c_str(), &status) != 0 || !VSI_ISREG(status.st_mode))
        throw Error("there is no such file. Check its name");

    const bool zipped = contains(path, "/vsizip/") || contains(path, "/vsigzip/");
    if (zipped)
        limit = std::min(limit, limits::unzippedSize);
    const auto size = static_cast<std::uint64_t>(status.st_size);
    if (size > limit)
        throw Error(std::string(zipped ? "it unzips to " : "it has ") + std::to_string(size) +
                    " bytes, above the limit of " + std::to_string(limit / limits::mebibyte) +
                    " MiB for a file of its kind. Check that it is the right file");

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
    const FileHandle file(VSIFOpenL(path.c_str(), "rb"));
    std::string bytes(size, '\0');
    bytes.resize(file ? VSIFReadL(bytes.data(), 1, size, file.get()) : 0);
    return bytes;
}

bool isFolder(const std::string &path)
{
    VSIStatBufL status;
    return VSIStatExL(path.c_str(), &status, VSI_STAT_EXISTS_FLAG | VSI_STAT_NATURE_FLAG) == 0 &&
           VSI_ISDIR(status.st_mode);
}

MemoryFile::MemoryFile(std::string_view bytes, std::string_view suffix)
{
    static std::atomic<std::uint64_t> counter{0};
    m_path = "/vsimem/ogr_s101_" + std::to_string(++counter) + std::string(suffix);
    auto *data = reinterpret_cast<GByte *>(const_cast<char *>(bytes.data()));
    const FileHandle created(VSIFileFromMemBuffer(m_path.c_str(), data, bytes.size(), FALSE));
}

MemoryFile::~MemoryFile()
{
    VSIUnlink(m_path.c_str());
}

std::string_view fileNameOf(std::string_view path)
{
    return path.substr(path.find_last_of("/\\") + 1);
}

std::string folderOf(std::string_view path)
{
    const std::size_t slash = path.find_last_of("/\\");
    if (slash == std::string_view::npos)
        return ".";
    return std::string(path.substr(0, std::max<std::size_t>(slash, 1)));
}

std::string_view stemOf(std::string_view path)
{
    const std::string_view name = fileNameOf(path);
    return name.substr(0, name.rfind('.'));
}

std::string extensionOf(std::string_view path)
{
    const std::string_view name = fileNameOf(path);
    const std::size_t dot = name.rfind('.');
    return dot == std::string_view::npos ? "" : upper(name.substr(dot + 1));
}

std::string joinPath(std::string_view folder, std::string_view name)
{
    return std::string(folder) + (endsWith(folder, "/") ? "" : "/") + std::string(name);
}

std::string insideZip(const std::string &path)
{
    return "/vsizip/{" + path + "}";
}

} // namespace s101
