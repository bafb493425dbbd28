#include "archive/archives.h"

#include "archive/archive_checks.h"
#include "base/file.h"
#include "base/text.h"
#include "platform/fork_safe_mutex.h"

#include "cpl_string.h"

#include <algorithm>
#include <map>

namespace s101
{
namespace
{

bool gdalHas(const char *prefix)
{
    return CPLStringList(VSIGetFileSystemsPrefixes()).FindString(prefix) >= 0;
}

/// GDAL remembers an archive by its path. It misses a change that keeps the size and the second,
/// and for gzip any change. So an archive that has changed gets a path that GDAL has not seen.
std::string unseenPath(const std::string &path, Packing packing)
{
    if (isRemote(path))
        return path;
    const FileStatus status = statusOf(path);
    const std::string ends = readHead(path, 4096) + readTail(path, 4096);

    struct Seen
    {
        std::uint64_t size;
        std::size_t digest;
        std::size_t changes;
    };
    static std::map<std::string, Seen> archives;
    const std::size_t digest = std::hash<std::string>()(ends);
    const std::lock_guard lock(forkSafeMutex<Seen>());
    Seen &seen = archives.emplace(path, Seen{status.size, digest, 0}).first->second;
    const bool missed =
        seen.digest != digest && (packing == Packing::Gzip || seen.size == status.size);
    seen = {status.size, digest, seen.changes + (missed ? 1 : 0)};
    return seen.changes == 0 ? path : "/vsisubfile/" + std::string(seen.changes, '0') + "," + path;
}

/// GDAL inflates a tar file if, and only if, its name says so.
bool namedAsGzippedTar(const std::string &path)
{
    const std::string name = upper(path);
    return endsWith(name, ".TGZ") || endsWith(name, ".TAR.GZ");
}

} // namespace

Packing packingOf(std::string_view head)
{
    using namespace std::string_view_literals;
    constexpr std::pair<std::string_view, Packing> magics[] = {
        {"PK\x03\x04", Packing::Zip},
        {"PK\x05\x06", Packing::Zip},
        {"PK\x07\x08", Packing::Zip},
        {"\x1F\x8B\x08", Packing::Gzip},
        {"7z\xBC\xAF\x27\x1C", Packing::SevenZip},
        {"Rar!\x1A\x07", Packing::Rar},
        {"\xFD\x37zXZ\0"sv, Packing::Unsupported},
        {"\x28\xB5\x2F\xFD", Packing::Unsupported},
    };
    for (const auto &[magic, packing] : magics)
        if (startsWith(head, magic))
            return packing;
    if (startsWith(head, "BZh") && head.size() >= 10 && head.substr(4, 6) == "1AY&SY")
        return Packing::Unsupported;
    return head.size() >= 262 && head.substr(257, 5) == "ustar" ? Packing::Tar : Packing::None;
}

std::string inflatedPath(const std::string &path)
{
    return "/vsigzip/" + unseenPath(path, Packing::Gzip);
}

Archive peekInto(const std::string &path, Packing packing)
{
    const std::string file = unseenPath(path, packing);
    if (packing == Packing::Zip)
        return {insideZip(file)};
    if (packing == Packing::Tar && namedAsGzippedTar(path))
        return {"", false,
                "it is a plain tar file, which GDAL opens only if its name ends in .tar"};
    if (packing == Packing::Tar)
        return {"/vsitar/{" + file + "}"};
    if (packing == Packing::Gzip)
        return packingOf(readHead("/vsigzip/" + file, 512)) == Packing::Tar
                   ? Archive{(namedAsGzippedTar(file) ? "/vsitar/{" : "/vsitar/{/vsigzip/") + file +
                             "}"}
                   : Archive{"/vsigzip/" + file, true};
    const char *prefix = packing == Packing::Rar ? "/vsirar/" : "/vsi7z/";
    if (packing != Packing::Unsupported && gdalHas(prefix))
        return {prefix + ("{" + file + "}")};
    return {"", false, "it is an archive of a kind that this GDAL cannot open"};
}

Archive openArchive(const std::string &path, Packing packing)
{
    Archive archive = peekInto(path, packing);
    try
    {
        if (packing == Packing::Zip)
            archive.checksums = std::make_shared<const Checksums>(checkZip(path));
        else if (packing == Packing::Gzip)
            checkGzip(path);
    }
    catch (const Error &error)
    {
        return {"", false, error.what()}; // without a checksum, no member can be believed
    }
    try
    {
        if (packing == Packing::Tar)
            checkTar(path);
        else if (packing == Packing::Gzip && !archive.isSingleFile)
            checkTar(inflatedPath(path));
    }
    catch (const Error &error)
    {
        archive.fault = error.what();
    }
    return archive;
}

std::optional<std::pair<std::string, std::string>> splitAtArchive(const std::string &path)
{
    if (constexpr std::string_view gzip = "/vsigzip/"; startsWith(path, gzip))
        return std::pair(path.substr(gzip.size()), "");
    const auto prefixes = {"/vsizip/", "/vsitar/", "/vsi7z/", "/vsirar/"};
    if (std::none_of(prefixes.begin(), prefixes.end(),
                     [&](const char *prefix) { return startsWith(path, prefix); }))
        return std::nullopt;

    std::string rest = path.substr(path.find('/', 1) + 1);
    const auto after = [&](std::size_t end) { return rest.substr(std::min(end, rest.size())); };
    if (startsWith(rest, "{"))
    {
        int depth = 0;
        for (std::size_t i = 0; i < rest.size(); ++i)
            if ((depth += rest[i] == '{' ? 1 : rest[i] == '}' ? -1 : 0) == 0)
                return std::pair(rest.substr(1, i - 1), after(i + 2));
        return std::nullopt;
    }
    rest.insert(0, startsWith(rest, "vsi") ? "/" : ""); // GDAL allows /vsizip/vsicurl/
    for (std::size_t end = 0; end != std::string::npos;)
    {
        end = rest.find('/', end + 1);
        const std::string file = rest.substr(0, end);
        if (!extensionOf(file).empty() && statusOf(file).state == FileStatus::State::File &&
            packingOf(readHead(file, 512)) != Packing::None)
            return std::pair(file, after(end == std::string::npos ? end : end + 1));
    }
    return std::nullopt;
}

} // namespace s101
