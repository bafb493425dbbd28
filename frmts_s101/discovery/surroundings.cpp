#include "discovery/surroundings.h"

#include "archive/look.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "discovery/catalogue_above.h"
#include "discovery/file_kinds.h"
#include "discovery/s57_files.h"
#include "records/sniff.h"

#include <algorithm>

namespace s101
{
namespace
{

using State = FileStatus::State;

std::vector<std::string> namesIn(const std::string &folder, const Storage &storage)
{
    return storage.listFolder(folder).value_or(std::vector<std::string>());
}

/// The folder of a file, spelled so that its own name and its parent can be told.
std::string namedFolderOf(const std::string &path)
{
    const std::string folder = folderOf(path);
    return endsWith(folder, ".") || fileNameOf(folder) == folder ? realPath(folder) : folder;
}

/// `2`, or `2 (1)` once it has been copied.
bool isNumbered(std::string_view name)
{
    const std::string_view number = name.substr(0, name.find(' '));
    return !number.empty() && allDigits(number);
}

bool namedAsOtherCell(const std::string &name)
{
    return namedAsCell(name) && isPlainName(stemOf(name));
}

class Neighbourhood
{
  public:
    Neighbourhood(const std::string &path, bool everything, Ledger &ledger)
        : m_path(path), m_everything(everything), m_ledger(ledger), m_storage(ledger.storage),
          m_walker(ledger, path)
    {
        addGiven();
        m_walker.setFilter([this](std::string_view name) { return mentionsCell(name); });
    }

    void searchFolders()
    {
        const std::string folder = folderOf(m_path);
        const bool listable = withoutQuery(m_path).size() == m_path.size();
        const std::vector<std::string> names =
            listable ? namesIn(folder, m_storage) : std::vector<std::string>();
        // A server may answer with a page of its own, which is no listing if it lacks this file.
        if (!std::binary_search(names.begin(), names.end(), fileNameOf(m_path)) &&
            (names.empty() || isRemote(m_path)))
            return probe();
        searchFolder(folder, names);
        // Sets keep updates in folders numbered as edition/update.
        const std::string own = namedFolderOf(m_path), parent = folderOf(own);
        if (!isNumbered(fileNameOf(own)))
            return;
        searchNumbered(parent, own);
        if (fileNameOf(parent).size() <= 3 && isNumbered(fileNameOf(parent)))
            for (const std::string &name : namesIn(folderOf(parent), m_storage))
                if (name.size() <= 3 && isNumbered(name) && name != fileNameOf(parent))
                    searchNumbered(joinPath(folderOf(parent), name), own);
    }

    void consultCatalogues(Unpacker &unpacker, Findings &findings)
    {
        if (std::string path =
                findCatalogueAbove(folderOf(realPath(m_path)), m_ledger.readsS57, m_storage);
            !path.empty())
            m_catalogues.insert(m_catalogues.begin(), std::move(path));
        const auto isOwn = [&](const Listing &listing)
        { return std::binary_search(m_stems.begin(), m_stems.end(), upper(stemOf(listing.name))); };
        for (const std::string &path : m_catalogues)
            if (mayListCell(path) && !m_walker.has(path))
                if (const ExchangeCatalogue *catalogue =
                        consultCatalogue(path, isOwn, m_walker, m_ledger, unpacker, findings))
                    findListed(*catalogue);
    }

  private:
    void addGiven()
    {
        const FileStatus status = m_storage.statusOf(m_path);
        const Packing packing = status.state == State::File
                                    ? packingOf(m_storage.readHead(m_path, packingHeadSize))
                                    : Packing::None;
        FileEntry *given = nullptr;
        if (isCompression(packing))
        {
            m_walker.add(m_path, status, m_walker.start());
            given = &m_ledger.files.back();
        }
        else
        {
            given = &m_ledger.add({m_path});
            given->holder = m_walker.start().holder;
            if (status.state == State::File)
                examine(*given, status.size, m_storage);
            else if (status.state == State::Unknown)
                given->fault = status.failure;
        }
        m_ledger.readsS57 &= seemsToBeS57(*given);
        if (m_ledger.readsS57)
            takeS57Files(m_ledger);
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

    void probe()
    {
        const Identification *id = m_ledger.given->id.get();
        probeByNumber(m_path, id, 0, m_walker);
        // A base that was renamed still has the updates of its own name.
        const std::string own(id ? stemOf(id->name) : "");
        if (isPlainName(own) && !equalNoCase(own, stemOf(m_path)))
            probeByNumber(joinPath(folderOf(m_path), own + ".000"), id, 1, m_walker);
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
        // A folder with little else in it is taken for the cell's delivery.
        int others = 0;
        for (auto name = names.begin(); name != names.end() && others <= limits::neighbourLooks;
             ++name)
            others += namedAsOtherCell(*name) || namedAsDocument(*name) ? 0 : 1;
        const bool isDelivery = others <= limits::neighbourLooks;
        for (const std::string &name : names)
        {
            if (isOwn && name == fileNameOf(m_path))
                continue;
            const bool taken = mentionsCell(name) ? takeNamesake(pathOf(name))
                                                  : (isDelivery || m_looks > 0) &&
                                                        takeStranger(name, pathOf, isDelivery);
            if (!taken && m_everything && !namedAsExchangeCatalogue(name) &&
                !namedAsS57Catalogue(name) && !namedAsSignature(name))
            {
                FileEntry &other = m_ledger.add({pathOf(name)});
                other.kind = m_storage.statusOf(other.path).state == State::Folder
                                 ? FileKind::Folder
                                 : FileKind::Other;
                other.nature = "it is not among the files of the cell that was opened";
            }
        }
    }

    void searchNumbered(const std::string &parent, const std::string &except)
    {
        for (const std::string &name : namesIn(parent, m_storage))
        {
            const std::string folder = joinPath(parent, name);
            if (!isNumbered(name) || folder == except)
                continue;
            if (const auto names = m_storage.listFolder(folder))
                searchFolder(folder, *names);
            else if (!isVirtual(folder) && m_storage.statusOf(folder).state != State::File)
                m_walker.add(folder);
        }
    }

    bool takeNamesake(const std::string &path)
    {
        const FileStatus status = m_storage.statusOf(path);
        if (status.state == State::Folder)
            return false;
        m_walker.add(path, status, m_walker.start());
        return true;
    }

    /// A file whose name says nothing of the cell is taken if its content does, or may.
    template <class PathOf>
    bool takeStranger(const std::string &name, PathOf pathOf, bool isDelivery)
    {
        if (namedAsOtherCell(name) || isRemote(m_path) || namedAsExchangeCatalogue(name) ||
            namedAsS57Catalogue(name) || namedAsMereDocument(name))
            return false;
        --m_looks;
        const std::string path = pathOf(name);
        const FileStatus status = m_storage.statusOf(path);
        if (status.state == State::Folder || status.state == State::Special)
            return false;
        const std::string head = m_storage.readHead(path, sniffSize);
        if (contains(rootElementOf(head), "ExchangeCatalog"))
        {
            m_catalogues.push_back(path);
            return true;
        }
        const bool isOpaque = presumedPacking(name, head) != Packing::None ||
                              namedAsArchive(name) || namedAsUnfinished(name);
        const bool related = isChartFileOfCell(head) ||
                             (isOpaque && !resemblesChartFile(name) &&
                              (mentionsCell(head) || mayHoldCell(path, status.size, isDelivery)));
        if (related)
            m_walker.add(path, status, m_walker.start());
        return related;
    }

    /// An archive or unfinished download matters if it has a file of the cell. One that cannot be
    /// searched to its end matters too, in a delivery, if its name or what shows of it points to
    /// charts.
    bool mayHoldCell(const std::string &path, std::uint64_t size, bool isDelivery)
    {
        bool pointsToCharts = namePointsToCharts(fileNameOf(path));
        if (!isDelivery && m_archives-- <= 0)
            return false;
        if (size > limits::companionArchiveSize && !pointsToCharts &&
            packingOf(m_storage.readHead(path, packingHeadSize)) != Packing::Zip)
            return false;

        const Telling telling = isDelivery && (pointsToCharts || size <= limits::quickLook)
                                    ? Telling::ByContent
                                    : Telling::ByName;
        const auto isOfCell = [&](const std::string &name, Stream &content)
        {
            pointsToCharts |= namePointsToCharts(name);
            const bool isWorthLook = telling == Telling::ByContent ? !namedAsMereDocument(name)
                                                                   : splitName(name).number >= 0;
            return mentionsCell(fileNameOf(name)) ||
                   (isWorthLook && isChartFileOfCell(content.peekPastDamage(sniffSize)));
        };
        Allowance allowance{isDelivery ? limits::companionLook : limits::quickLook};
        Sight sight = Sight::Unreadable;
        try
        {
            m_storage.read(path, [&](Stream &archive)
                           { sight = lookInto(archive, path, telling, allowance, isOfCell); });
        }
        catch (const Error &)
        {
            // Its name is all that there is to go by.
        }
        // A disc image and the like show their members' names, though the driver cannot read them.
        if (isDelivery && sight == Sight::Unreadable && !pointsToCharts && namedAsArchive(path))
            pointsToCharts = mentionsCell(m_storage.readHead(path, limits::quickLook));
        return sight == Sight::Found || (isDelivery && pointsToCharts &&
                                         (sight != Sight::NotFound || namedAsUnfinished(path)));
    }

    bool isChartFileOfCell(std::string_view head) const
    {
        return sniff(head) == (m_ledger.readsS57 ? Content::S57 : Content::S101) &&
               mentionsCell(head);
    }

    /// To parse a large catalogue costs more than to read a cell.
    bool mayListCell(const std::string &path) const
    {
        const std::string text = decodeTextFile(m_storage.readHead(
            path, std::min<std::uint64_t>(m_storage.statusOf(path).size, limits::xmlSize)));
        const std::string root = rootElementOf(text);
        const bool isWhole = contains(root, "ExchangeCatalog") &&
                             contains(text.substr(text.rfind('<')), root) &&
                             contains(text.substr(text.rfind('<')), "</");
        return !isWhole || mentionsCell(text);
    }

    void findListed(const ExchangeCatalogue &catalogue)
    {
        bool lacking = false;
        for (const Listing &listing : catalogue.listings)
        {
            const auto isNamesake = [&](const FileEntry &file)
            { return equalNoCase(fileNameOf(file.path), fileNameOf(listing.name)); };
            if (!askByName(catalogue, listing, m_walker))
                lacking |= std::none_of(m_ledger.files.begin(), m_ledger.files.end(), isNamesake);
        }
        if (lacking && !isRemote(catalogue.path))
            m_walker.enter(folderOf(catalogue.path), m_walker.start());
    }

    const std::string &m_path;
    bool m_everything;
    Ledger &m_ledger;
    const Storage &m_storage;
    Walker m_walker;
    std::vector<std::string> m_stems; ///< the names that the cell goes by, in upper case
    std::vector<std::string> m_catalogues;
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
    neighbourhood.consultCatalogues(unpacker, findings);
}

void probeByNumber(const std::string &path, const Identification *id, int first, Walker &walker)
{
    const NumberedName name = splitName(path);
    for (int number = first, last = std::max(name.number, id ? id->update : 0);
         name.number >= 0 && number < 1000 && number <= last + limits::probesPastGap; ++number)
    {
        const std::string candidate = renumbered(path, number);
        if (number == name.number || walker.has(candidate))
            last = std::max(last, number);
        else if (const FileEntry *found = walker.probe(candidate))
        {
            if (!found->fault.empty() && number > name.number)
                return;
            last = std::max(last, number);
        }
    }
}

std::vector<std::string> findNearbyFiles(const std::string &path, const Storage &storage)
{
    std::string folder = namedFolderOf(path);
    std::vector<std::string> files;
    for (const std::string &name : namesIn(folder, storage))
        files.push_back(joinPath(folder, name));
    for (int level = 0; level < limits::foldersUp; ++level, folder = folderOf(folder))
        for (const std::string &name : namesIn(folder, storage))
            if (equalNoCase(name, "SUPPORT_FILES"))
            {
                Ledger support(storage);
                Walker(support, "").add(joinPath(folder, name));
                for (const FileEntry &file : support.files)
                    files.push_back(file.path);
                return files;
            }
    return files;
}

} // namespace s101
