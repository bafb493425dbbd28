#include "exchange/neighbours.h"

#include "base/limits.h"
#include "base/text.h"
#include "exchange/examine.h"
#include "exchange/file_names.h"
#include "exchange/listings.h"
#include "records/sniff.h"

#include <algorithm>

namespace s101
{
namespace
{

using State = FileStatus::State;

/// As in S100_ROOT/S-101/DATASET_FILES/cell/edition/update.
constexpr int levelsUp = 6;

std::vector<std::string> namesIn(const std::string &folder)
{
    return listFolder(folder).value_or(std::vector<std::string>());
}

/// The folder of a file, spelled so that its own name and its parent can be told.
std::string namedFolderOf(const std::string &path)
{
    const std::string folder = folderOf(path);
    return endsWith(folder, ".") || fileNameOf(folder) == folder ? realPath(folder) : folder;
}

class Neighbourhood
{
  public:
    Neighbourhood(const std::string &path, bool everything, Ledger &ledger)
        : m_path(path), m_everything(everything), m_ledger(ledger), m_search(ledger, path)
    {
        addGiven();
        m_search.setFilter([this](std::string_view name) { return mentionsCell(name); });
    }

    void searchFolders()
    {
        const std::string folder = folderOf(m_path);
        const bool listable = withoutQuery(m_path).size() == m_path.size();
        const std::vector<std::string> names =
            listable ? namesIn(folder) : std::vector<std::string>();
        // A server may answer with a page of its own, which is no listing if it lacks this file.
        if (!std::binary_search(names.begin(), names.end(), fileNameOf(m_path)) &&
            (names.empty() || isRemote(m_path)))
            return probeByNumber(m_path, m_ledger.given->id.get(), 0, m_search);
        searchFolder(folder, names);
        if (const std::string own = namedFolderOf(m_path); allDigits(fileNameOf(own)))
            for (const std::string &name : namesIn(folderOf(own)))
                if (allDigits(name) && name != fileNameOf(own))
                    searchSibling(joinPath(folderOf(own), name));
    }

    void consultCatalogue(Unpacker &unpacker, Findings &findings)
    {
        std::string folder = folderOf(realPath(m_path));
        for (int level = 0; level < levelsUp && !consultIn(folder, unpacker, findings); ++level)
        {
            folder = folderOf(folder);
            // Above a server or a bucket there is no folder.
            if (endsWith(withoutQuery(folder), ":/") ||
                (isVirtual(folder) && withoutQuery(folder).rfind('/') == 0))
                break;
        }
    }

  private:
    void addGiven()
    {
        const FileStatus status = statusOf(m_path);
        const Packing packing =
            status.state == State::File ? packingOf(readHead(m_path, 512)) : Packing::None;
        FileEntry *given = nullptr;
        if (packing == Packing::Gzip)
        {
            m_search.add(m_path, status, m_search.start());
            given = &m_ledger.files.back();
        }
        else
        {
            given = &m_ledger.add({m_path});
            given->holder = m_search.start().holder;
            if (status.state == State::File)
                examine(*given, status.size);
            else if (status.state == State::Unknown)
                given->fault = status.failure;
        }
        takeAsChartFile(*given);
        m_ledger.given = given;

        const NumberedName name = splitName(m_path);
        m_stems.push_back(upper(name.number < 0 ? stemOf(m_path) : name.stem));
        if (given->id && !stemOf(given->id->name).empty())
            m_stems.push_back(upper(stemOf(given->id->name)));
        for (const std::string &word : wordsOf(name.stem))
            if (startsWith(word, "101"))
                m_stems.push_back(word);
        std::sort(m_stems.begin(), m_stems.end());
        m_stems.erase(std::unique(m_stems.begin(), m_stems.end()), m_stems.end());
    }

    /// As a word of its own: 101AA00X1 does not mention 101AA00X.
    bool mentionsCell(std::string_view text) const
    {
        const auto same = [](char a, char b) { return toUpper(a) == b; };
        const auto joins = [](char c) { return isDigit(c) || isUpper(toUpper(c)); };
        for (const std::string &stem : m_stems)
            for (auto at = text.begin();
                 (at = std::search(at, text.end(), stem.begin(), stem.end(), same)) != text.end();
                 ++at)
                if (const auto end = at + static_cast<std::ptrdiff_t>(stem.size());
                    end == text.end() || !joins(*end))
                    return true;
        return false;
    }

    void searchFolder(const std::string &folder, const std::vector<std::string> &names)
    {
        const bool isOwn = folder == folderOf(m_path);
        const auto pathOf = [&](const std::string &name)
        { return isOwn && fileNameOf(m_path) == m_path ? name : joinPath(folder, name); };
        for (const std::string &name : names)
        {
            if (isOwn && name == fileNameOf(m_path))
                continue;
            const bool taken = mentionsCell(name) ? takeNamesake(pathOf(name))
                                                  : m_looks > 0 && takeStranger(name, pathOf);
            if (!taken && m_everything && !namedAsExchangeCatalogue(name) &&
                !namedAsSignature(name))
            {
                FileEntry &other = m_ledger.add({pathOf(name)});
                other.kind = isFolder(other.path) ? FileKind::Folder : FileKind::Other;
                other.nature = "it is not among the files of the cell that was opened";
            }
        }
    }

    void searchSibling(const std::string &folder)
    {
        if (const auto names = listFolder(folder))
            searchFolder(folder, *names);
        else if (!isVirtual(folder) && statusOf(folder).state != State::File)
            m_search.add(folder);
    }

    bool takeNamesake(const std::string &path)
    {
        const FileStatus status = statusOf(path);
        if (status.state == State::Folder)
            return false;
        m_search.add(path, status, m_search.start());
        return true;
    }

    /// A file whose name says nothing of the cell is taken only if its content does.
    template <class PathOf>
    bool takeStranger(const std::string &name, PathOf pathOf)
    {
        const bool isOtherCell = namedAsCell(name) && isPlainName(stemOf(name));
        if (isOtherCell || isRemote(m_path) ||
            (namedAsDocument(name) && splitName(name).number < 0))
            return false;
        --m_looks;
        const std::string path = pathOf(name);
        const FileStatus status = statusOf(path);
        if (status.state != State::File)
            return false;
        const std::string head = readHead(path, sniffSize);
        const Packing packing = packingOf(head);
        const bool related = packing == Packing::None
                                 ? sniff(head) == Content::S101 && mentionsCell(head)
                                 : m_archives-- > 0 && holdsCell(path, packing, status.size);
        if (related)
            m_search.add(path, status, m_search.start());
        return related;
    }

    /// By the names in it, which even half an archive shows.
    bool holdsCell(const std::string &path, Packing packing, std::uint64_t size) const
    {
        constexpr std::size_t enough = limits::neighbourArchiveSize;
        if (size > enough && packing != Packing::Zip)
            return false;
        if (packing == Packing::Gzip)
            return mentionsCell(readHead(inflatedPath(path), enough));
        if (size <= enough)
            return mentionsCell(readHead(path, static_cast<std::size_t>(size)));
        return mentionsCell(readHead(path, limits::mebibyte)) ||
               mentionsCell(readTail(path, limits::mebibyte));
    }

    /// False if the folder has no catalogue.
    bool consultIn(const std::string &folder, Unpacker &unpacker, Findings &findings)
    {
        const std::string path =
            firstOf(folder, {"CATALOG.XML", "catalog.xml", "CATALOG.xml", "S101ed1.CAT"});
        if (path.empty())
            return false;
        const std::string text =
            readHead(path, std::min<std::uint64_t>(statusOf(path).size, limits::xmlSize));
        if (!text.empty() &&
            !mentionsCell(contains(text.substr(0, 4), {"\0", 1}) ? decodeTextFile(text) : text))
            return true;

        FileEntry &file = m_search.add(path);
        if (file.kind != FileKind::Catalogue)
            return true;
        if (const std::string signature =
                firstOf(folder, {"CATALOG.SIGN", "catalog.sign", "CATALOG.sign", "CAT.SIG",
                                 "CATALOG.SIG", "S101ed1.SIG"});
            !signature.empty())
            m_search.add(signature);
        // What is wrong with the set's own signature is for those who asked about signatures.
        Findings unasked;
        ExchangeCatalogue *catalogue =
            readCatalogue(file, m_ledger, unpacker, unpacker.needsCatalogue() ? findings : unasked);
        if (catalogue)
            findListed(*catalogue);
        return true;
    }

    static std::string firstOf(const std::string &folder, std::initializer_list<const char *> names)
    {
        for (const char *name : names)
        {
            const std::string path = joinPath(folder, name);
            forgetRemote(path);
            if (statusOf(path).state == State::File)
                return path;
            if (isRemote(path)) // where each question takes time
                break;
        }
        return "";
    }

    void findListed(ExchangeCatalogue &catalogue)
    {
        std::vector<Listing> &listings = catalogue.listings;
        const auto isForeign = [&](const Listing &listing)
        {
            const bool isChart = listing.role == Listing::Role::Cell || namedAsCell(listing.name);
            return !isChart ||
                   !std::binary_search(m_stems.begin(), m_stems.end(), upper(stemOf(listing.name)));
        };
        listings.erase(std::remove_if(listings.begin(), listings.end(), isForeign), listings.end());

        bool lacking = false;
        for (const Listing &listing : listings)
        {
            const auto isNamesake = [&](const FileEntry &file)
            { return equalNoCase(fileNameOf(file.path), fileNameOf(listing.name)); };
            if (!askByName(catalogue, listing, m_search))
                lacking |= std::none_of(m_ledger.files.begin(), m_ledger.files.end(), isNamesake);
        }
        if (lacking && !isRemote(catalogue.path))
            m_search.enter(folderOf(catalogue.path), m_search.start());
    }

    const std::string &m_path;
    bool m_everything;
    Ledger &m_ledger;
    Search m_search;
    std::vector<std::string> m_stems; ///< the names that the cell goes by, in upper case
    int m_looks = limits::neighbourLooks;
    int m_archives = limits::neighbourArchives;
};

} // namespace

void searchAround(const std::string &path, bool everything, Ledger &ledger, Unpacker &unpacker,
                  Findings &findings)
{
    // The neighbours of a compressed file are those of the file that holds it.
    const std::string own = startsWith(path, "/vsigzip/") ? splitAtArchive(path)->first : path;
    Neighbourhood neighbourhood(own, everything, ledger);
    neighbourhood.searchFolders();
    neighbourhood.consultCatalogue(unpacker, findings);
}

void probeByNumber(const std::string &path, const Identification *id, int first, Search &search)
{
    const NumberedName name = splitName(path);
    for (int number = first, last = std::max(name.number, id ? id->update : 0);
         name.number >= 0 && number < 1000 && number <= last + limits::probesPastGap; ++number)
    {
        const std::string candidate = renumbered(path, number);
        if (number == name.number || search.has(candidate))
            last = std::max(last, number);
        else if (const FileEntry *found = search.probe(candidate))
        {
            if (!found->fault.empty() && number > name.number)
                return;
            last = std::max(last, number);
        }
    }
}

std::vector<std::string> findNearbyFiles(const std::string &path)
{
    std::string folder = namedFolderOf(path);
    std::vector<std::string> files;
    for (const std::string &name : namesIn(folder))
        files.push_back(joinPath(folder, name));
    for (int level = 0; level < levelsUp; ++level, folder = folderOf(folder))
        for (const std::string &name : namesIn(folder))
            if (equalNoCase(name, "SUPPORT_FILES"))
            {
                Ledger support;
                Search(support, "").add(joinPath(folder, name));
                for (const FileEntry &file : support.files)
                    files.push_back(file.path);
                return files;
            }
    return files;
}

} // namespace s101
