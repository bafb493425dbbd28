#include "exchange/folders.h"

#include "base/checks.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/quiet.h"
#include "base/text.h"
#include "records/sniff.h"

#include "cpl_string.h"

#include <algorithm>
#include <deque>
#include <filesystem>
#include <set>

namespace s101
{
namespace
{

/// What macOS leaves in archives has the names of cells, but not their content.
bool isLitter(std::string_view name)
{
    return startsWith(name, ".") || name == "__MACOSX";
}

class Walker
{
  public:
    explicit Walker(Findings &findings) : m_findings(findings) {}

    void enter(const std::string &folder, std::size_t depth, std::size_t zips)
    {
        if (!m_entered.insert(realPath(folder)).second)
            return;
        if (depth > limits::folderDepth)
            return refuse(folder, "it lies deeper than the limit of ", limits::folderDepth,
                          " folders");
        for (const std::string &name : listFolder(folder, limits::folderEntries))
        {
            if (++m_entries > limits::folderEntries)
                return refuse(folder, "the delivery has more than the limit of ",
                              limits::folderEntries, " files");
            std::string path = joinPath(folder, name);
            if (isFolder(path))
                enter(path, depth + 1, zips);
            else if (extensionOf(name) == "ZIP")
                enterZip(path, depth, zips);
            else
                files.push_back(std::move(path));
        }
    }

    std::vector<std::string> files;

  private:
    void enterZip(const std::string &path, std::size_t depth, std::size_t zips)
    {
        if (zips >= limits::zipNesting)
            refuse(path, "it lies within more than the limit of ", limits::zipNesting,
                   " zip files");
        else if (listFolder(insideZip(path)).empty())
            m_findings.report(checks::fileMissing, path,
                              "this zip file is empty or damaged, so any charts in it are missed");
        else
            enter(insideZip(path), depth + 1, zips + 1);
    }

    void refuse(const std::string &path, const char *before, std::size_t limit, const char *after)
    {
        if (m_refused.insert(after).second)
            m_findings.report(checks::folderLimit, path,
                              before + std::to_string(limit) + after +
                                  "; what lies beyond is not read");
    }

    Findings &m_findings;
    std::set<std::string> m_entered;
    std::set<std::string_view> m_refused;
    std::size_t m_entries = 0;
};

bool marksAnotherDriver(std::string_view name)
{
    const std::string extension = extensionOf(name);
    return extension == "SHP" || extension == "GDBTABLE" || extension == "GDBTABLX" ||
           extension == "TAB" || extension == "ADF" || name == "[Content_Types].xml";
}

/// Asking the file system costs more than all else here, so a name like "x.gpkg" is taken for a
/// file.
bool mayBeFolder(std::string_view name)
{
    const std::string extension = extensionOf(name);
    return extension.empty() || extension.size() > 4 || !isUpper(extension.front());
}

} // namespace

std::vector<std::string> listFolder(const std::string &folder, int limit)
{
    const QuietErrors quiet;
    const CPLStringList list(VSIReadDirEx(folder.c_str(), limit));
    std::vector<std::string> names;
    for (int i = 0; i < list.size(); ++i)
        if (*list[i] != '\0' && !isLitter(list[i]))
            names.emplace_back(list[i]);
    std::sort(names.begin(), names.end());
    return names;
}

std::vector<std::string> walk(const std::string &folder, Findings &findings)
{
    Walker walker(findings);
    walker.enter(folder, 0, 0);
    return std::move(walker.files);
}

bool seemsToHoldCells(const std::string &folder)
{
    constexpr int namesPerFolder = 200;
    int names = 1000, folders = 64, sniffs = 8, zips = 2;
    // Depth first, since a delivery has many folders that are alike, with the cells at the bottom.
    std::deque<std::string> pending{folder};
    for (bool top = true; !pending.empty() && names > 0 && folders-- > 0; top = false)
    {
        const std::string current = std::move(pending.front());
        pending.pop_front();
        const std::vector<std::string> found = listFolder(current, namesPerFolder);
        names -= static_cast<int>(found.size());
        if (std::any_of(found.begin(), found.end(), marksAnotherDriver))
        {
            if (top)
                return false;
            continue;
        }
        for (auto name = found.rbegin(); name != found.rend(); ++name)
        {
            const std::string path = joinPath(current, *name);
            if (extensionNumber(*name) >= 0 && (namedAsCell(*name) ? --folders : --sniffs) >= 0)
            {
                const Content content = sniff(readHead(path, sniffSize));
                if (content == Content::S101 || (content == Content::Unknown && namedAsCell(*name)))
                    return true;
            }
            else if (extensionOf(*name) == "ZIP" && zips-- > 0)
                pending.push_back(insideZip(path));
            else if (*name == "ENC_ROOT") // S-57's, which can be large
                pending.push_back(path);
            else if (mayBeFolder(*name))
                pending.push_front(path);
        }
    }
    return false;
}

std::string realPath(const std::string &path)
{
    if (startsWith(path, "/vsi"))
        return path;
    std::error_code failure;
    const auto real = std::filesystem::canonical(std::filesystem::u8path(path), failure);
    return failure ? path : real.generic_u8string();
}

bool isWithin(std::string_view path, std::string_view folder)
{
    return startsWith(path, joinPath(folder, ""));
}

} // namespace s101
