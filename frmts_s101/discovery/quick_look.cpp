#include "discovery/quick_look.h"

#include "base/file.h"
#include "base/file_names.h"
#include "base/text.h"
#include "records/sniff.h"

#include <algorithm>
#include <deque>

namespace s101
{
namespace
{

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

bool seemsToBeCell(const std::string &path, bool orS57)
{
    if (statusOf(path).state == FileStatus::State::Special)
        return false;
    const Content content = sniff(readHead(path, sniffSize));
    return content == Content::S101 || (orS57 && content == Content::S57) ||
           (content == Content::Unknown && namedAsCell(path));
}

} // namespace

bool seemsToHoldCells(const std::string &folder, bool orS57)
{
    constexpr int namesPerFolder = 200;
    int names = 1000, folders = 64, sniffs = 8, archives = 2;
    // Depth first, since a delivery has many folders that are alike, with the cells at the bottom.
    std::deque<std::string> pending{folder};
    for (bool top = true; !pending.empty() && names > 0 && folders-- > 0; top = false)
    {
        const std::string current = std::move(pending.front());
        pending.pop_front();
        const std::vector<std::string> found =
            listFolder(current, namesPerFolder).value_or(std::vector<std::string>());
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
            if (startsWith(*name, ".") || isSystemFolder(*name))
                continue;
            if (namedAsArchive(*name) &&
                (resemblesChartFile(*name) ? --folders : --archives) >= 0 &&
                statusOf(path).state == FileStatus::State::File)
            {
                const Archive archive = peekInto(path, packingOf(readHead(path, 512)));
                if (archive.isSingleFile && seemsToBeCell(archive.inside, orS57))
                    return true;
                if (!archive.isSingleFile && !archive.inside.empty())
                    pending.push_back(archive.inside);
            }
            else if (splitName(*name).number >= 0 &&
                     (resemblesChartFile(*name) ? --folders : --sniffs) >= 0 &&
                     seemsToBeCell(path, orS57))
                return true;
            else if (*name == "ENC_ROOT") // S-57's, which can be large
                pending.push_back(path);
            else if (mayBeFolder(*name))
                pending.push_front(path);
        }
    }
    return false;
}

bool seemsToHoldCells(const std::string &path, Packing packing, bool orS57)
{
    const Archive archive = peekInto(path, packing);
    return archive.isSingleFile
               ? seemsToBeCell(archive.inside, orS57)
               : !archive.inside.empty() && seemsToHoldCells(archive.inside, orS57);
}

} // namespace s101
