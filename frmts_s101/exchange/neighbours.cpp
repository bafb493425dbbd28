#include "exchange/neighbours.h"

#include "base/file.h"
#include "base/text.h"
#include "exchange/exchange_catalogue.h"
#include "exchange/folders.h"
#include "records/decoder.h"
#include "records/sniff.h"

#include <algorithm>

namespace s101
{
namespace
{

/// As in S100_ROOT/S-101/DATASET_FILES/cell/edition/update.
constexpr int levelsUp = 6;

std::vector<std::string> pathsIn(const std::string &folder)
{
    std::vector<std::string> paths = listFolder(folder);
    for (std::string &path : paths)
        path = joinPath(folder, path);
    return paths;
}

/// The folder of a file, spelled so that its own name and its parent can be told.
std::string namedFolderOf(const std::string &path)
{
    const std::string folder = folderOf(path);
    return endsWith(folder, ".") || fileNameOf(folder) == folder ? realPath(folder) : folder;
}

/// For a file system that cannot list folders, such as a web server.
std::vector<std::string> probeByNumber(const std::string &path)
{
    std::vector<std::string> found;
    const int given = extensionNumber(path);
    for (int number = 0; given >= 0 && number < 1000; ++number)
    {
        std::string candidate =
            path.substr(0, path.size() - 3) + std::to_string(1000 + number).substr(1);
        VSIStatBufL status;
        if (VSIStatExL(candidate.c_str(), &status, VSI_STAT_EXISTS_FLAG) == 0)
            found.push_back(std::move(candidate));
        else if (number > given)
            break;
    }
    return found;
}

/// The name that a file gives itself, which its updates bear even if the file has been renamed.
std::string ownName(const std::string &path)
{
    try
    {
        const auto head = std::make_shared<const std::string>(readHead(path, 8 * sniffSize));
        return std::string(stemOf(identify({path, head}).name));
    }
    catch (const Error &)
    {
        return ""; // reading it in earnest will say what is wrong
    }
}

} // namespace

std::vector<std::string> findCellFiles(const std::string &path)
{
    std::vector<std::string> near = pathsIn(folderOf(path));
    if (near.empty())
        near = probeByNumber(path);
    near.erase(std::remove_if(near.begin(), near.end(),
                              [&](const std::string &other)
                              { return fileNameOf(other) == fileNameOf(path); }),
               near.end());
    if (const std::string folder = namedFolderOf(path); allDigits(fileNameOf(folder)))
        for (const std::string &sibling : pathsIn(folderOf(folder)))
            if (allDigits(fileNameOf(sibling)) && fileNameOf(sibling) != fileNameOf(folder))
                for (std::string &other : pathsIn(sibling))
                    near.push_back(std::move(other));

    const auto named = [&](std::string_view stem)
    {
        std::vector<std::string> files;
        std::copy_if(near.begin(), near.end(), std::back_inserter(files),
                     [&](const std::string &other)
                     { return extensionNumber(other) >= 0 && equalNoCase(stemOf(other), stem); });
        return files;
    };
    const auto isUpdate = [](const std::string &file) { return extensionNumber(file) > 0; };
    std::vector<std::string> files = named(stemOf(path));
    if (files.empty() && std::any_of(near.begin(), near.end(), isUpdate))
        if (auto others = named(ownName(path)); std::all_of(others.begin(), others.end(), isUpdate))
            return others;
    return files;
}

std::vector<std::string> findNearbyFiles(const std::string &path)
{
    std::string folder = namedFolderOf(path);
    std::vector<std::string> files = pathsIn(folder);
    for (int level = 0; level < levelsUp; ++level, folder = folderOf(folder))
        for (const std::string &other : pathsIn(folder))
            if (equalNoCase(fileNameOf(other), "SUPPORT_FILES"))
            {
                Findings ignored;
                for (std::string &file : walk(other, ignored))
                    files.push_back(std::move(file));
                return files;
            }
    return files;
}

std::vector<std::string> findCatalogueFiles(const std::string &path)
{
    std::string folder = folderOf(realPath(path));
    for (int level = 0; level < levelsUp; ++level, folder = folderOf(folder))
        if (std::vector<std::string> files = pathsIn(folder);
            std::any_of(files.begin(), files.end(), namedAsExchangeCatalogue))
            return files;
    return {};
}

} // namespace s101
