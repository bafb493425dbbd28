#include "platform/native_paths.h"

#include "platform/win32.h"

#include <algorithm>
#include <climits>
#include <cstdlib>

namespace s101
{

#ifdef _WIN32

namespace
{

bool isSlashAt(std::string_view path, std::size_t at)
{
    return at < path.size() && (path[at] == '/' || path[at] == '\\');
}

bool startsWithDrive(std::string_view path)
{
    return path.size() >= 2 && path[1] == ':' && (path[0] | ' ') >= 'a' && (path[0] | ' ') <= 'z';
}

} // namespace

std::string inCommonSpelling(std::string_view path)
{
    std::string text(path);
    if (startsWithDrive(text) && !isSlashAt(text, 2))
        text = win32::narrow(win32::systemPath(text));
    if (constexpr std::string_view share = R"(\\?\UNC\)"; text.rfind(share, 0) == 0)
        text.replace(0, share.size(), "//");
    else if (constexpr std::string_view mark = R"(\\?\)"; text.rfind(mark, 0) == 0)
    {
        // A volume with no letter cannot be named in any other way.
        if (!startsWithDrive(text.substr(mark.size())))
            return text;
        text.erase(0, mark.size());
    }
    // No name has a question mark, so one starts the query of a web address.
    std::replace(text.begin(), std::find(text.begin(), text.end(), '?'), '\\', '/');
    return text;
}

std::size_t rootSizeOf(std::string_view path)
{
    if (startsWithDrive(path))
        return isSlashAt(path, 2) ? 3 : 2;
    if (!isSlashAt(path, 0) || !isSlashAt(path, 1))
        return isSlashAt(path, 0) ? 1 : 0;
    const std::size_t server = path.find_first_of("/\\", 2);
    const std::size_t share =
        server == std::string_view::npos ? server : path.find_first_of("/\\", server + 1);
    return share == std::string_view::npos ? path.size() : share + 1;
}

std::optional<std::string> resolvePath(const std::string &path)
{
    const win32::Handle file = win32::openToInspect(path);
    if (!file)
        return std::nullopt;
    const std::wstring real =
        win32::textFrom([&](wchar_t *text, DWORD room)
                        { return GetFinalPathNameByHandleW(file.get(), text, room, 0); });
    // Some drivers of virtual disks cannot tell.
    return inCommonSpelling(win32::narrow(real.empty() ? win32::systemPath(path) : real));
}

#else

std::string inCommonSpelling(std::string_view path)
{
    return std::string(path);
}

std::size_t rootSizeOf(std::string_view path)
{
    return !path.empty() && path.front() == '/' ? 1 : 0;
}

std::optional<std::string> resolvePath(const std::string &path)
{
    char real[PATH_MAX];
    return realpath(path.c_str(), real) ? std::optional<std::string>(real) : std::nullopt;
}

#endif

} // namespace s101
