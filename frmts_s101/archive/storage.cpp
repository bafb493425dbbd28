#include "archive/storage.h"

#include "base/limits.h"
#include "base/text.h"

namespace s101
{

std::optional<std::pair<std::string, std::string>> splitAtArchive(const std::string &path)
{
    if (constexpr std::string_view gzip = "/vsigzip/"; startsWith(path, gzip))
        return std::pair(path.substr(gzip.size()), "");
    if (!leadsIntoArchive(path))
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
            presumedPacking(file, readHead(file, packingHeadSize)) != Packing::None)
            return std::pair(file, after(end == std::string::npos ? end : end + 1));
    }
    return std::nullopt;
}

std::string pathInside(const std::string &path, const Archive &archive)
{
    const Packing packing = archive.packing();
    if (archive.isSingleFile())
        return "/vsigzip/" + path;
    if (packing == Packing::Zip)
        return insideZip(path);
    if (packing == Packing::SevenZip || packing == Packing::Rar)
        return (packing == Packing::Rar ? "/vsirar/{" : "/vsi7z/{") + path + "}";
    // GDAL inflates a tar file if, and only if, its name says so.
    const std::string name = upper(path);
    const bool isImplied =
        packing != Packing::Gzip || endsWith(name, ".TGZ") || endsWith(name, ".TAR.GZ");
    return (isImplied ? "/vsitar/{" : "/vsitar/{/vsigzip/") + path + "}";
}

Storage::Location Storage::locate(const std::string &path) const
{
    const auto split = splitAtArchive(path);
    if (!split)
        return {nullptr, path};
    std::shared_ptr<const Archive> archive = archiveAt(split->first);
    // A compressed tar file is one archive, so /vsigzip/ adds nothing to its path.
    if (startsWith(path, "/vsigzip/") && !archive->isSingleFile())
        return locate(split->first);
    return {std::move(archive), tidyMemberName(split->second).value_or("..")};
}

std::shared_ptr<const Archive> Storage::archiveAt(const std::string &path) const
{
    const std::lock_guard lock(m_mutex);
    std::shared_ptr<const Archive> &known = m_archives[path];
    return known ? known : known = open(path);
}

std::shared_ptr<const Archive> Storage::open(const std::string &path) const
{
    if (constexpr std::string_view gzip = "/vsigzip/"; startsWith(path, gzip))
        if (auto whole = archiveAt(path.substr(gzip.size())); !whole->isSingleFile())
            return whole;
    const Location outer = locate(path);
    if (!outer.archive)
        return std::make_shared<const Archive>(
            [path] { return streamOfFile(path); }, path, m_scratch,
            std::make_shared<Allowance>(Allowance{limits::inflatedSize}));

    // An archive is read out of order, so one within another is unpacked first.
    const Archive::Member *member = outer.archive->member(outer.name);
    const auto opener = [outer, member, scratch = m_scratch,
                         extent = member ? member->unpacked : std::nullopt]() mutable
    {
        if (!member)
            throw Error("there is no such file in its archive");
        if (!extent)
        {
            outer.archive->allowance()->spend(member->size);
            outer.archive->read(*member, [&](Stream &content)
                                { extent = scratch->add(content, member->size + 1); });
        }
        return scratch->streamOf(*extent);
    };
    return std::make_shared<const Archive>(opener, path, m_scratch, outer.archive->allowance());
}

void Storage::forget()
{
    const std::lock_guard lock(m_mutex);
    m_archives.clear();
    m_scratch = std::make_shared<Scratch>();
}

FileStatus Storage::statusOf(const std::string &path) const
{
    const auto [archive, name] = locate(path);
    if (!archive)
        return s101::statusOf(name);
    if (const Archive::Member *member = archive->member(name))
        return member->leadsNowhere ? FileStatus{FileStatus::State::Unknown, 0, 0,
                                                 "it is a link that leads out of its archive"}
                                    : FileStatus{FileStatus::State::File, member->size};
    return archive->folder(name) ? FileStatus{FileStatus::State::Folder} : FileStatus();
}

std::optional<std::vector<std::string>> Storage::listFolder(const std::string &folder,
                                                            int limit) const
{
    const auto [archive, name] = locate(folder);
    if (!archive)
        return s101::listFolder(name, limit);
    const std::set<std::string> *names = archive->folder(name);
    return names ? std::optional(std::vector(names->begin(), names->end())) : std::nullopt;
}

void Storage::read(const std::string &path, const std::function<void(Stream &)> &use) const
{
    const auto [archive, name] = locate(path);
    if (!archive)
        return use(*streamOfFile(name));
    const Archive::Member *member = archive->member(name);
    if (!member)
        throw Error("there is no such file. Check its name");
    archive->read(*member, use);
}

std::string Storage::readHead(const std::string &path, std::size_t size) const
{
    if (!leadsIntoArchive(path))
        return s101::readHead(path, size);
    std::string head;
    try
    {
        read(path, [&](Stream &content) { head = content.peekPastDamage(size); });
    }
    catch (const Error &)
    {
        // As for any file that cannot be opened.
    }
    return head;
}

std::string Storage::readFile(const std::string &path, std::size_t limit) const
{
    const auto [archive, name] = locate(path);
    if (!archive)
        return s101::readFile(name, limit);
    if (const Archive::Member *member = archive->member(name))
        return archive->readAll(*member, limit);
    throw Error(archive->fault().empty()
                    ? "there is no such file. Check its name"
                    : "it lies in an archive that cannot be read, as " + archive->fault());
}

} // namespace s101
