#include "store/stamps.h"

#include "archive/archives.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"

#include <algorithm>
#include <chrono>

namespace s101
{
namespace
{

using Status = std::array<std::int64_t, 6>;
enum : std::size_t
{
    Mode,
    Size,
    Device,
    Node,
    Modified,
    Changed
};

constexpr std::int64_t second = 1000000000;

/// All zero for what is not there. The time of the last change is one that no program can set back.
Status statusAt(const std::string &path)
{
    VSIStatBufL status{};
    if (VSIStatL(path.c_str(), &status) != 0)
        return {};
    Status found{status.st_mode, status.st_size};
    if (isVirtual(path))
        return found;
#if defined(__linux__)
    const timespec modified = status.st_mtim, changed = status.st_ctim;
#elif defined(__APPLE__)
    const timespec modified = status.st_mtimespec, changed = status.st_ctimespec;
#else
    const timespec modified{}, changed{}; // so the content decides
#endif
    found[Device] = static_cast<std::int64_t>(status.st_dev);
    found[Node] = static_cast<std::int64_t>(status.st_ino);
    found[Modified] = modified.tv_sec * second + modified.tv_nsec;
    found[Changed] = changed.tv_sec * second + changed.tv_nsec;
    return found;
}

/// A file system's clock moves in ticks, of up to two seconds, and a second change within one tick
/// leaves the times as they are.
bool couldChangeUnseen(const Status &status)
{
    const std::int64_t now = std::chrono::duration_cast<std::chrono::nanoseconds>(
                                 std::chrono::system_clock::now().time_since_epoch())
                                 .count();
    const std::int64_t tick = status[Changed] % (second / 100) == 0 ? 3 * second : second / 20;
    return status[Changed] == 0 || now - status[Changed] < tick;
}

std::size_t digestOf(const std::string &path, const Status &status)
{
    std::string content;
    if (VSI_ISREG(status[Mode]))
        content = readHead(path, static_cast<std::size_t>(status[Size]));
    else if (VSI_ISDIR(status[Mode]) || isVirtual(path))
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
    if (startsWith(path, "/vsisubfile/") && contains(path, ","))
        return add(path.substr(path.find(',') + 1));
    if (MemoryFile::isOne(path))
        return;

    m_canHold = !isVirtual(path) || startsWith(joinPath(path, ""), "/vsimem/");
    Stamp stamp{m_canHold ? statusAt(path) : Status()};
    if (m_canHold && couldChangeUnseen(stamp.status))
    {
        m_canHold = stamp.status[Size] <= static_cast<std::int64_t>(limits::xmlSize);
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
                           return statusAt(path) == stamp.status &&
                                  (!stamp.digest || digestOf(path, stamp.status) == *stamp.digest);
                       });
}

} // namespace s101
