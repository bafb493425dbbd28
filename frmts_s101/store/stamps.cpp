#include "store/stamps.h"

#include "archive/storage.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"

#include <algorithm>

namespace s101
{
namespace
{

/// GDAL has files that the system has not, though it cannot tell when they changed.
FileStamp statusNow(const std::string &path)
{
    if (const FileStamp own = isVirtual(path) ? FileStamp() : stampOf(path);
        own.isFile || own.isFolder)
        return own;
    VSIStatBufL status{};
    if (VSIStatL(path.c_str(), &status) != 0)
        return {};
    return {VSI_ISREG(status.st_mode), VSI_ISDIR(status.st_mode), status.st_size};
}

std::size_t digestOf(const std::string &path, const FileStamp &status)
{
    std::string content;
    if (status.isFile)
        content = readHead(path, static_cast<std::size_t>(status.size));
    else if (status.isFolder || isVirtual(path))
        for (const std::string &name : listFolder(path).value_or(std::vector<std::string>()))
            content.append(name).push_back('/');
    return std::hash<std::string>()(content);
}

} // namespace

void Stamps::add(const std::string &path)
{
    if (!m_canHold || m_stamps.count(path) > 0)
        return;
    if (const auto split = splitAtArchive(path))
        return add(split->first);

    if (MemoryFile::isOne(path))
        return;

    m_canHold = !isVirtual(path) || startsWith(joinPath(path, ""), "/vsimem/");
    Stamp stamp{m_canHold ? statusNow(path) : FileStamp()};
    if (m_canHold && stamp.status.isTooRecent())
    {
        m_canHold = stamp.status.size <= static_cast<std::int64_t>(limits::xmlSize);
        stamp.digest = m_canHold ? digestOf(path, stamp.status) : 0;
    }
    m_stamps.emplace(path, stamp);
}

bool Stamps::stillHold() const
{
    return m_canHold &&
           std::all_of(m_stamps.begin(), m_stamps.end(),
                       [](const auto &entry)
                       {
                           const auto &[path, stamp] = entry;
                           return statusNow(path) == stamp.status &&
                                  (!stamp.digest || digestOf(path, stamp.status) == *stamp.digest);
                       });
}

} // namespace s101
