#include "discovery/quick_look.h"

#include "archive/archive.h"
#include "archive/look.h"
#include "base/file.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "exchange/s57_catalogue.h"
#include "records/sniff.h"

#include <algorithm>
#include <deque>
#include <utility>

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

bool isPassedOver(std::string_view name)
{
    return startsWith(name, ".") || isSystemFolder(name);
}

bool isOfExchangeSet(std::string_view path)
{
    const std::string name = upper(path);
    return contains(name, "S100_ROOT") || contains(name, "ENC_ROOT") || contains(name, "S-101") ||
           namedAsExchangeCatalogue(path) || namedAsS57Catalogue(path);
}

/// GDAL's drivers for tables take a folder that has mostly their files.
bool isFolderOfTables(const std::vector<std::string> &names)
{
    std::size_t tables = 0;
    for (const std::string &name : names)
    {
        if (isOfExchangeSet(name) || resemblesChartFile(name) || extensionNumber(name) == 0)
            return false;
        const std::string extension = extensionOf(name);
        for (const char *table :
             {"CSV", "TSV", "PSV", "CSVT", "DBF", "MIF", "MID", "FGB", "PARQUET"})
            tables += extension == table ? 1 : 0;
    }
    return 2 * tables > names.size();
}

bool seemsToBeCell(std::string_view name, std::string_view head, bool orS57)
{
    const Content content = sniff(head);
    return content == Content::S101 || (orS57 && content == Content::S57) ||
           (content == Content::Unknown && namedAsCell(name));
}

} // namespace

bool folderSeemsToHoldCells(const std::string &folder, bool orS57)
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
        if (std::any_of(found.begin(), found.end(), marksAnotherDriver) ||
            (top && isFolderOfTables(found)))
        {
            if (top)
                return false;
            continue;
        }
        for (auto name = found.rbegin(); name != found.rend(); ++name)
        {
            const std::string path = joinPath(current, *name);
            if (isPassedOver(*name))
                continue;
            if (namedAsArchive(*name) &&
                (resemblesChartFile(*name) ? --folders : --archives) >= 0 &&
                statusOf(path).state == FileStatus::State::File)
            {
                if (archiveSeemsToHoldCells(path, orS57))
                    return true;
            }
            else if (splitName(*name).number >= 0 &&
                     (resemblesChartFile(*name) ? --folders : --sniffs) >= 0 &&
                     statusOf(path).state != FileStatus::State::Special &&
                     seemsToBeCell(path, readHead(path, sniffSize), orS57))
                return true;
            else if (*name == "ENC_ROOT") // S-57's, which can be large
                pending.push_back(path);
            else if (mayBeFolder(*name))
                pending.push_front(path);
        }
    }
    return false;
}

bool archiveSeemsToHoldCells(const std::string &path, bool orS57)
{
    Allowance allowance{limits::quickLook};
    bool isWidened = false, hasCell = false, isAnotherDrivers = false, isZip = false;

    int sniffs = 8, restOfZip = 200;
    const auto decides = [&](const std::string &name, Stream &content)
    {
        const std::string tidy = tidyMemberName(name).value_or(name);
        const std::vector<std::string_view> parts = split(tidy, '/');
        if (std::any_of(parts.begin(), parts.end(), isPassedOver))
            return false;
        if (isOfExchangeSet(tidy) && !std::exchange(isWidened, true))
            allowance.left = limits::companionLook;
        isAnotherDrivers = parts.size() == 1 && marksAnotherDriver(tidy);
        hasCell = hasCell ||
                  (splitName(tidy).number >= 0 && (resemblesChartFile(tidy) || --sniffs >= 0) &&
                   seemsToBeCell(tidy, content.peekPastDamage(sniffSize), orS57));
        // The names in a zip file cost little, so a Shapefile after the cell is still seen.
        return isAnotherDrivers || (hasCell && (!isZip || --restOfZip < 0));
    };
    try
    {
        const std::unique_ptr<Stream> archive = streamOfFile(path);
        isZip = packingOf(archive->peek(packingHeadSize)) == Packing::Zip && !isRemote(path);
        lookInto(*archive, path, Telling::ByName, allowance, decides);
    }
    catch (const Error &)
    {
        return false;
    }
    return hasCell && !isAnotherDrivers;
}

} // namespace s101
