#pragma once

#include "archive/reader.h"
#include "archive/scratch.h"

#include <map>
#include <set>

namespace s101
{

/// An archive that has been listed. A zip or tar file is read again for each member that is asked
/// for; any other has been unpacked into the scratch. Once made, several threads may use it.
class Archive
{
  public:
    /// Gives a new stream of the archive's own bytes, which can seek.
    using Opener = std::function<std::unique_ptr<Stream>()>;

    /// A file within it.
    struct Member
    {
        std::uint64_t size = 0;
        std::uint64_t position = 0;
        std::optional<Scratch::Extent> unpacked; ///< only its start, if it is too large to be read
        bool leadsNowhere = false;               ///< a link to what is not in the archive
    };

    /// It does not throw for a damaged archive; see fault(). `name` only helps to tell its kind.
    Archive(Opener opener, std::string_view name, std::shared_ptr<Scratch> scratch,
            std::shared_ptr<Allowance> allowance);

    /// What its first bytes show it to be.
    Packing packing() const { return m_packing; }
    /// Whether it is one compressed file that is no tar file. That member's name is empty.
    bool isSingleFile() const { return m_members.count("") > 0; }
    /// What is wrong with it, if anything. The members that it lists all the same can be believed.
    const std::string &fault() const { return m_fault; }
    /// What it and the archives within it may still unpack.
    const std::shared_ptr<Allowance> &allowance() const { return m_allowance; }

    /// Names have forward slashes, and none at either end. Each gives null if there is no such
    /// thing.
    const Member *member(const std::string &name) const;
    /// The names that lie directly in a folder; that of the root is empty.
    const std::set<std::string> *folder(const std::string &name) const;

    /// Calls `use` with the content of a member. Throws Error if that cannot be unpacked.
    void read(const Member &member, const std::function<void(Stream &)> &use) const;
    /// The whole of a member. Throws Error if it is damaged, or larger than `limit`.
    std::string readAll(const Member &member, std::size_t limit) const;

  private:
    void list(Stream &input, Packing packing, bool unpacks);
    void listCompressed(Stream &input, std::string_view name);
    Member unpack(Stream &content, std::optional<std::uint64_t> size);
    void add(const std::string &name, const Member &member);
    void addLink(const std::string &name, const MemberHeader &header);

    Opener m_opener;
    std::shared_ptr<Scratch> m_scratch;
    std::shared_ptr<Allowance> m_allowance;
    Packing m_packing = Packing::None;
    std::string m_fault;
    std::map<std::string, Member> m_members;
    std::map<std::string, std::set<std::string>> m_folders{{"", {}}};
};

/// A member's name without `./` and doubled slashes, and with each `..` resolved. Nothing if it
/// leads out of the archive.
std::optional<std::string> tidyMemberName(std::string name);

/// The one file in a zip archive, with its name. Throws Error if there is not exactly one, or as
/// Archive::readAll() does.
std::pair<std::string, std::string> unzipOnlyMember(std::string_view bytes, std::size_t limit);

} // namespace s101
