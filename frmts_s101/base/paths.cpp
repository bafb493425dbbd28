#include "base/paths.h"

#include "base/text.h"
#include "platform/native_paths.h"

#include <algorithm>

namespace s101
{
namespace
{

std::string_view queryOf(std::string_view path)
{
    const bool address = startsWith(path, "/vsicurl/") || startsWith(path, "/vsicurl_streaming/");
    return address ? path.substr(std::min(path.find('?'), path.size())) : std::string_view();
}

} // namespace

std::string_view withoutQuery(std::string_view path)
{
    return path.substr(0, path.size() - queryOf(path).size());
}

std::string_view fileNameOf(std::string_view path)
{
    path = withoutQuery(path);
    return path.substr(path.find_last_of("/\\") + 1);
}

std::string folderOf(std::string_view path)
{
    const std::size_t slash = withoutQuery(path).find_last_of("/\\");
    if (slash == std::string_view::npos)
        return ".";
    return std::string(path.substr(0, std::max({slash, rootSizeOf(path), std::size_t{1}})))
        .append(queryOf(path));
}

std::string_view withoutLastSlashes(std::string_view folder)
{
    return folder.substr(0, std::max(folder.find_last_not_of('/') + 1, rootSizeOf(folder)));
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
    std::string path(withoutQuery(folder));
    return path.append(endsWith(path, "/") ? "" : "/").append(name).append(queryOf(folder));
}

bool isWithin(std::string_view path, std::string_view folder)
{
    const std::string start = joinPath(withoutQuery(folder), "");
    while (!startsWith(path, start))
    {
        // Peels off /vsizip/{ or /vsigzip/.
        const std::size_t slash = path.find('/', 1);
        if (!isVirtual(path) || slash == std::string_view::npos)
            return false;
        if (!startsWith(path, "/vsigzip/") && path.substr(slash + 1, 1) != "{")
            return false;
        path.remove_prefix(slash + 1);
        path.remove_prefix(startsWith(path, "{") ? 1 : 0);
    }
    return true;
}

bool isVirtual(std::string_view path)
{
    return startsWith(path, "/vsi");
}

bool leadsIntoArchive(std::string_view path)
{
    const auto prefixes = {"/vsizip/", "/vsitar/", "/vsigzip/", "/vsi7z/", "/vsirar/"};
    return std::any_of(prefixes.begin(), prefixes.end(),
                       [&](const char *prefix) { return startsWith(path, prefix); });
}

std::string insideZip(const std::string &path)
{
    return "/vsizip/{" + path + "}";
}

} // namespace s101
