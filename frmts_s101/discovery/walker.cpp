#include "discovery/walker.h"

#include "base/checks.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "discovery/file_kinds.h"
#include "records/sniff.h"

#include <algorithm>

namespace s101
{
namespace
{

using State = FileStatus::State;

void refuse(FileEntry &entry, const char *before, std::size_t limit, const char *after)
{
    entry.fail(checks::folderLimit, before + std::to_string(limit) + after);
}

} // namespace

Walker::Walker(Ledger &ledger, const std::string &path) : m_ledger(ledger)
{
    const auto split = splitAtArchive(path);
    if (!split)
        return;
    FileEntry &entry = m_ledger.add({split->first, FileKind::Archive});

    entry.use = "it holds the path that was opened";
    if (const auto archive = m_ledger.storage.archiveAt(entry.path); !archive->fault().empty())
        entry.fail(checks::fileMissing, archive->fault());
    m_start = {&entry, 0, 1};
}

FileEntry &Walker::add(const std::string &path, const FileStatus &status, const Place &place)
{
    FileEntry &entry = m_ledger.add({path});
    entry.holder = place.holder;
    if (status.state == State::Folder)
        enterFolder(entry, place);
    else if (status.state == State::Special)
        entry.nature = "it is a pipe or a device";
    else if (status.state == State::Unknown)
        noteUnreadable(entry, status.failure);
    else if (status.state == State::Absent)
        noteUnreadable(entry, isVirtual(path) ? "it is listed in its folder, but is not there"
                                              : "it is a link that leads nowhere");
    else if (examine(entry, status.size, m_ledger.storage))
        enterArchive(entry, place);
    return entry;
}

bool Walker::has(const std::string &path) const
{
    return std::any_of(m_ledger.files.begin(), m_ledger.files.end(),
                       [&](const FileEntry &file) {
                           return fileNameOf(file.path) == fileNameOf(path) &&
                                  isSameFile(file.path, path);
                       });
}

FileEntry *Walker::probe(const std::string &path)
{
    forgetRemote(path);
    const FileStatus status = m_ledger.storage.statusOf(path);
    return status.state == State::Absent || status.state == State::Folder
               ? nullptr
               : &add(path, status, m_start);
}

bool Walker::enter(const std::string &folder, const Place &place)
{
    const auto names = m_ledger.storage.listFolder(folder, limits::folderEntries);
    for (const std::string &name : names.value_or(std::vector<std::string>()))
    {
        if (m_names > limits::folderEntries)
            break;
        const std::string path = joinPath(folder, name);
        if (++m_names > limits::folderEntries)
        {
            refuse(m_ledger.add({path}), "it lies beyond the limit of ", limits::folderEntries,
                   " files in a delivery, as may others");
            break;
        }
        const FileStatus status = m_ledger.storage.statusOf(path);
        if (!m_filter || (status.state != State::Folder && isWanted(path, place) && !has(path)))
            add(path, status, place);
        else if (status.state == State::Folder && !isSystemFolder(name) &&
                 place.folders < limits::folderDepth && m_entered.insert(realPath(path)).second)
            enter(path, {place.holder, place.folders + 1, place.archives});
    }
    return names.has_value();
}

bool Walker::isWanted(const std::string &path, const Place &place) const
{
    const std::string_view name = fileNameOf(path);
    if (m_filter(name))
        return true;
    // An archive was taken for a file in it, which may be renamed or lie in another archive.
    if (place.holder == m_start.holder || namedAsMereDocument(name))
        return false;
    const std::string head = m_ledger.storage.readHead(path, sniffSize);
    if (namedAsArchive(name) ||
        (presumedPacking(name, head) != Packing::None && !namedAsCompressedCell(name)))
        return true;
    return (sniff(head) != Content::Unknown || splitName(name).number >= 0) && m_filter(head);
}

void Walker::enterFolder(FileEntry &folder, const Place &place)
{
    folder.kind = FileKind::Folder;
    if (place.folders > 0 && isSystemFolder(fileNameOf(folder.path)))
        folder.nature = "it is a folder that a system or program keeps for itself";
    else if (!m_entered.insert(realPath(folder.path)).second)
        folder.nature = "it is another way to a folder that was searched";
    else if (place.folders > limits::folderDepth)
        refuse(folder, "it lies deeper than the limit of ", limits::folderDepth, " folders");
    // In memory, GDAL has no listing for a folder that is empty.
    else if (enter(folder.path, {place.holder, place.folders + 1, place.archives}) ||
             (isVirtual(folder.path) && !isRemote(folder.path)))
        folder.use = "it was searched";
    else
        folder.fail(checks::fileMissing, "this folder cannot be listed");
}

void Walker::enterArchive(FileEntry &entry, const Place &place)
{
    if (place.archives >= limits::archiveNesting)
        return refuse(entry, "it lies within the limit of ", limits::archiveNesting, " archives");
    const std::shared_ptr<const Archive> archive = m_ledger.storage.archiveAt(entry.path);
    const std::string inside = pathInside(entry.path, *archive);
    const Place within{&entry, place.folders + 1, place.archives + 1};
    if (archive->isSingleFile())
        add(inside, m_ledger.storage.statusOf(inside), within);
    else
        enter(inside, within);
    if (!archive->fault().empty())
        entry.fail(checks::fileMissing, archive->fault());
    else
        entry.use = "it was searched";
}

} // namespace s101
