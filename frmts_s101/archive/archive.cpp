#include "archive/archive.h"

#include "base/limits.h"
#include "base/text.h"

#include <algorithm>

namespace s101
{

namespace
{

/// The most of a file that is looked at to tell what it is.
constexpr std::size_t headSize = limits::mebibyte;
constexpr std::size_t longestName = 4096;

} // namespace

std::optional<std::string> tidyMemberName(std::string name)
{
    std::replace(name.begin(), name.end(), '\\', '/');
    std::string tidy;
    for (const std::string_view part : split(name, '/'))
    {
        if (part == ".." && tidy.empty())
            return std::nullopt;
        if (part == "..")
            tidy.resize(contains(tidy, "/") ? tidy.rfind('/') : 0);
        else if (!part.empty() && part != ".")
            tidy.append(tidy.empty() ? "" : "/").append(part);
    }
    return tidy;
}

Archive::Archive(Opener opener, std::string_view name, std::shared_ptr<Scratch> scratch,
                 std::shared_ptr<Allowance> allowance)
    : m_opener(std::move(opener)), m_scratch(std::move(scratch)), m_allowance(std::move(allowance))
{
    try
    {
        const std::unique_ptr<Stream> input = m_opener();
        m_packing = presumedPacking(name, input->peek(packingHeadSize));
        if (m_packing == Packing::None)
            throw Error(unknownPacking);
        if (isCompression(m_packing))
            listCompressed(*input, name);
        else
            list(*input, m_packing, m_packing != Packing::Zip && m_packing != Packing::Tar);
    }
    catch (const Error &error)
    {
        m_fault = error.what();
        // Each header of a tar file has a checksum. Of the others, only the whole can be believed.
        if (m_packing != Packing::Tar)
        {
            m_members.clear();
            m_folders = {{"", {}}};
        }
    }
}

void Archive::listCompressed(Stream &input, std::string_view name)
{
    const std::unique_ptr<Stream> content = decompressing(input, m_packing, *m_allowance);
    const std::string inner(extensionOf(name) == "TGZ" ? "a.tar" : stemOf(name));
    if (presumedPacking(inner, content->peek(packingHeadSize)) == Packing::Tar)
        list(*content, Packing::Tar, true);
    else
        m_members[""] = unpack(*content, std::nullopt);
    content->drain();
}

void Archive::list(Stream &input, Packing packing, bool unpacks)
{
    // What comes out of a compressed stream has been counted there.
    Allowance counted = *m_allowance;
    ArchiveReader reader(input, packing, ArchiveReader::Order::Directory,
                         isCompression(m_packing) ? counted : *m_allowance);
    std::vector<std::pair<std::string, MemberHeader>> links;
    for (std::size_t count = 0; const std::optional<MemberHeader> header = reader.next(); ++count)
    {
        if (count + m_folders.size() > 2 * limits::folderEntries)
            throw Error("this archive has more than the limit of " +
                        std::to_string(limits::folderEntries) + " files");
        const std::optional<std::string> name = tidyMemberName(header->name);
        if (header->isFolder)
            continue;
        if (!name || name->empty() || name->size() > longestName)
            m_fault = "the member " + quote(header->name) +
                      " of this archive has a path that cannot be followed";
        else if (!header->link.empty())
            links.emplace_back(*name, *header);
        else
            add(*name, unpacks ? unpack(reader, header->size)
                               : Member{header->size.value_or(0), header->position});
    }
    // libarchive takes a blank header of 7z or rar for that of an empty archive.
    if (m_members.empty() && packing != Packing::Zip && packing != Packing::Tar)
        throw Error("this archive is empty or damaged");
    for (const auto &[name, header] : links)
        addLink(name, header);
}

Archive::Member Archive::unpack(Stream &content, std::optional<std::uint64_t> size)
{
    const bool isArchive = packingOf(content.peek(packingHeadSize)) != Packing::None;
    const std::uint64_t most = isArchive                     ? limits::inflatedSize
                               : size > limits::unzippedSize ? headSize
                                                             : limits::unzippedSize + 1;
    const Scratch::Extent extent = m_scratch->add(content, most);
    content.drain();
    return {std::max(size.value_or(0), extent.size), 0, extent};
}

void Archive::add(const std::string &name, const Member &member)
{
    const auto [known, isNew] = m_members.emplace(name, member);
    const auto isSame = [&, &first = known->second]
    {
        return first.size == member.size && first.leadsNowhere == member.leadsNowhere &&
               (member.leadsNowhere ||
                readAll(first, limits::fileSize) == readAll(member, limits::fileSize));
    };
    if (!isNew)
        m_allowance->spend(member.size);
    if (!isNew && !isSame())
        m_fault = "this archive has two different members named " + quote(name);

    for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1)
    {
        end = name.find('/', start);
        const std::string parent = name.substr(0, start == 0 ? 0 : start - 1);
        m_folders[parent].insert(name.substr(start, end - start));
        if (start > 0 && m_members.count(parent) > 0)
            m_fault = "this archive has both a file and a folder named " + quote(parent);
    }
    if (m_folders.count(name) > 0)
        m_fault = "this archive has both a file and a folder named " + quote(name);
}

// tar stores the second name of a file as a link to the first.
void Archive::addLink(const std::string &name, const MemberHeader &header)
{
    const std::optional<std::string> target =
        tidyMemberName(header.isSymbolic ? name + "/../" + header.link : header.link);
    const bool isWithin = target && !(header.isSymbolic && startsWith(header.link, "/"));
    if (isWithin && folder(*target)) // which is searched under its own name
        return;
    const Member *found = isWithin ? member(*target) : nullptr;
    add(name, found ? *found : Member{0, 0, std::nullopt, true});
}

const Archive::Member *Archive::member(const std::string &name) const
{
    const auto found = m_members.find(name);
    return found == m_members.end() ? nullptr : &found->second;
}

const std::set<std::string> *Archive::folder(const std::string &name) const
{
    const auto found = m_folders.find(name);
    return found == m_folders.end() ? nullptr : &found->second;
}

void Archive::read(const Member &member, const std::function<void(Stream &)> &use) const
{
    if (member.leadsNowhere)
        throw Error("it is a link that leads out of its archive");
    if (member.unpacked)
        return use(*m_scratch->streamOf(*member.unpacked));
    const std::unique_ptr<Stream> input = m_opener();
    Allowance allowance{limits::inflatedSize};
    use(*ArchiveReader::resume(*input, m_packing, member.position, allowance));
}

std::string Archive::readAll(const Member &member, std::size_t limit) const
{
    const bool isPacked = m_packing != Packing::Tar;
    checkFileSize(member.size, isPacked ? std::min(limit, limits::unzippedSize) : limit, isPacked);
    std::string bytes;
    // An archive merely claims a size, so memory follows what really comes out of it.
    read(member,
         [&](Stream &content)
         {
             for (std::size_t size = 0, more = 1; more > 0 && size <= member.size;
                  bytes.resize(size += more))
             {
                 bytes.resize(size +
                              std::min<std::size_t>(4 * limits::mebibyte, member.size + 1 - size));
                 more = content.read(&bytes[size], bytes.size() - size);
             }
         });
    if (bytes.size() != member.size)
        throw Error("it is damaged: its size is not the one that its archive gives. Copy or "
                    "download that again");
    return bytes;
}

std::pair<std::string, std::string> unzipOnlyMember(std::string_view bytes, std::size_t limit)
{
    const Archive archive([bytes] { return streamOfBytes(bytes); }, "", std::make_shared<Scratch>(),
                          std::make_shared<Allowance>(Allowance{limits::inflatedSize}));
    const std::set<std::string> &names = *archive.folder("");
    const Archive::Member *only = names.size() == 1 ? archive.member(*names.begin()) : nullptr;
    if (!only || !archive.fault().empty())
        throw Error("it is a zip archive that is damaged or does not hold exactly one file. Get a "
                    "fresh copy, or give it the extension .zip");
    return {*names.begin(), archive.readAll(*only, limit)};
}

} // namespace s101
