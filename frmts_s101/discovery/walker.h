#pragma once

#include "base/file.h"
#include "discovery/ledger.h"

#include <functional>
#include <set>

namespace s101
{

/// Writes files and folders into a ledger, with all that lies within them, in a fixed order. It
/// follows links, but enters no folder twice. What it cannot look into gets a row that says so.
class Walker
{
  public:
    /// Where a file lies.
    struct Place
    {
        const FileEntry *holder;
        std::size_t folders;
        std::size_t archives;
    };

    /// Picks among the files within folders and archives.
    using Filter = std::function<bool(std::string_view name)>;

    /// The ledger's files may all lie in an archive that the user has named as part of `path`.
    Walker(Ledger &ledger, const std::string &path);

    /// The place of what lies directly at the walker's path.
    const Place &start() const { return m_start; }
    /// With a filter, only what it picks gets a row.
    void setFilter(Filter filter) { m_filter = std::move(filter); }

    /// Gives a file or folder its row, and with it all that lies within.
    FileEntry &add(const std::string &path, const FileStatus &status, const Place &place);
    /// The same for one that lies at the start.
    FileEntry &add(const std::string &path)
    {
        return add(path, m_ledger.storage.statusOf(path), m_start);
    }
    /// Whether that very file has a row, by whatever path.
    bool has(const std::string &path) const;
    /// Asks for a file by name. Null if there is none; a failure to find out is noted.
    FileEntry *probe(const std::string &path);
    /// Adds what lies in a folder. False if it cannot be listed.
    bool enter(const std::string &folder, const Place &place);

  private:
    bool isWanted(const std::string &path, const Place &place) const;
    void enterFolder(FileEntry &folder, const Place &place);
    void enterArchive(FileEntry &archive, const Place &place);

    Ledger &m_ledger;
    Place m_start{};
    Filter m_filter;
    std::set<std::string> m_entered;
    std::size_t m_names = 0;
};

} // namespace s101
