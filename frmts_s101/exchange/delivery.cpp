#include "exchange/delivery.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "catalogue/catalogue_xml.h"
#include "exchange/folders.h"
#include "exchange/neighbours.h"
#include "records/sniff.h"

#include <algorithm>
#include <map>

namespace s101
{
namespace
{

/// The files that were found, by name, for matching with what catalogues list.
class Inventory
{
  public:
    explicit Inventory(const std::vector<std::string> &paths)
    {
        for (const std::string &path : paths)
            m_byName.emplace(upper(fileNameOf(path)), &files.emplace_back(DeliveredFile{path}));
    }

    /// Gives a listing to the file that it means, or notes that there is none.
    void match(const ExchangeCatalogue &catalogue, const Listing &listing)
    {
        // A withdrawal repeats the name of what it withdraws, unless it has a numbered file of its
        // own.
        const bool fileless = listing.withdraws() && extensionNumber(listing.name) <= 0;
        DeliveredFile *file = fileless ? nullptr : find(catalogue, listing);
        if (!file)
            files.push_back(
                {joinPath(folderOf(catalogue.path), listing.name), &catalogue, &listing, true});
        // Of nested sets, the inner is the one that the file came with.
        else if (!file->catalogue || file->catalogue->path.size() < catalogue.path.size())
            *file = {file->path, &catalogue, &listing};
    }

    /// The file in a folder that has one of these names, in any letter case.
    std::string beside(const std::string &path, std::initializer_list<std::string> names) const
    {
        for (const std::string &name : names)
            for (auto [at, end] = m_byName.equal_range(upper(name)); at != end; ++at)
                if (folderOf(at->second->path) == folderOf(path))
                    return at->second->path;
        return "";
    }

    std::deque<DeliveredFile> files;

  private:
    /// Catalogues misstate folders, so of the set's files with the right name, the one whose path
    /// ends most like the listed one is meant.
    DeliveredFile *find(const ExchangeCatalogue &catalogue, const Listing &listing) const
    {
        const std::string folder = folderOf(catalogue.path);
        const std::string wanted = upper(joinPath(folder, listing.name));
        DeliveredFile *best = nullptr;
        std::ptrdiff_t bestLikeness = 0;
        for (auto [at, end] = m_byName.equal_range(upper(fileNameOf(listing.name))); at != end;
             ++at)
        {
            const std::string &found = at->second->path;
            if (!isWithin(found, folder) && !contains(found, "{" + joinPath(folder, "")))
                continue;
            const std::string path = upper(found);
            const std::ptrdiff_t likeness =
                std::mismatch(path.rbegin(), path.rend(), wanted.rbegin(), wanted.rend()).first -
                path.rbegin();
            if (likeness > bestLikeness)
            {
                best = at->second;
                bestLikeness = likeness;
            }
        }
        return best;
    }

    std::multimap<std::string, DeliveredFile *> m_byName;
};

void readCatalogues(const std::vector<std::string> &paths, Inventory &inventory, Delivery &delivery,
                    Vault &vault, Findings &findings)
{
    for (const std::string &path : paths)
    {
        if (!namedAsExchangeCatalogue(path))
            continue;
        try
        {
            const std::string bytes = readFile(path, limits::xmlSize);
            ExchangeCatalogue &catalogue =
                delivery.catalogues.emplace_back(parseExchangeCatalogue(bytes));
            catalogue.path = path;
            const std::string stem(stemOf(path));
            vault.admit(catalogue, bytes,
                        inventory.beside(path, {stem + ".SIGN", "CAT.SIG", stem + ".SIG"}),
                        findings);
            for (const Listing &listing : catalogue.listings)
                inventory.match(catalogue, listing);
        }
        catch (const Error &error)
        {
            findings.report(checks::catalogueUnreadable, path,
                            std::string("its cells are read without this catalogue, and so "
                                        "without signatures, because ") +
                                error.what());
        }
    }
}

/// A link that the user made to a whole set is followed; one within a set must not leave it.
bool leavesItsSet(const DeliveredFile &file)
{
    if (!file.catalogue || file.missing || startsWith(file.path, "/vsi"))
        return false;
    const std::string real = realPath(file.path);
    return !isWithin(real, realPath(folderOf(file.catalogue->path))) &&
           !isWithin(real, folderOf(realPath(file.catalogue->path)));
}

void readFeatureCatalogues(const Inventory &inventory, Delivery &delivery, const Vault &vault,
                           Findings &findings)
{
    std::map<std::size_t, std::shared_ptr<const Catalogue>> byContent;
    for (const DeliveredFile &file : inventory.files)
    {
        const bool listed = file.listing && file.listing->role == Listing::Role::Catalogue;
        if (file.missing || extensionOf(file.path) != "XML" || leavesItsSet(file) ||
            !(listed ||
              contains(decodeTextFile(readHead(file.path, 4096)), "S100_FC_FeatureCatalogue")))
            continue;
        try
        {
            const Vault::Content content = vault.open(file, limits::xmlSize);
            const std::string head =
                decodeTextFile(std::string_view(*content.bytes).substr(0, 8192));
            if (!contains(head, "S100_FC_FeatureCatalogue") ||
                !(contains(head, "S-101") || contains(head, "S101")))
                continue;
            Vault::report(content, file.path, findings);
            auto &catalogue = byContent[std::hash<std::string>()(*content.bytes)];
            if (!catalogue)
                catalogue = parseCatalogueXml(*content.bytes);
            std::string scope = folderOf(file.catalogue ? file.catalogue->path : file.path);
            if (equalNoCase(fileNameOf(scope), "CATALOGUES"))
                scope = folderOf(scope);
            delivery.featureCatalogues.push_back({scope, catalogue});
        }
        catch (const Error &error)
        {
            findings.report(checks::catalogueUnreadable, file.path,
                            std::string("a built-in feature catalogue is used in place of this "
                                        "one, because ") +
                                error.what());
        }
    }
}

Delivery discoverSet(const std::string &root, Vault &vault, Findings &findings)
{
    Delivery delivery;
    delivery.root = root;
    const std::vector<std::string> paths = walk(root, findings);
    Inventory inventory(paths);
    readCatalogues(paths, inventory, delivery, vault, findings);
    readFeatureCatalogues(inventory, delivery, vault, findings);

    std::map<std::string, CellFiles> cells;
    for (DeliveredFile &file : inventory.files)
    {
        if (leavesItsSet(file))
        {
            findings.report(checks::fileOutside, file.path,
                            "it is a link that leads outside its exchange set, and is not read");
            file.missing = true;
        }
        const bool listedAsCell = file.listing && file.listing->role == Listing::Role::Cell;
        if (listedAsCell || (!file.listing && extensionNumber(file.path) >= 0))
        {
            CellFiles &cell = cells[upper(stemOf(file.path))];
            if (cell.files.empty())
                cell.name = stemOf(file.path);
            cell.files.push_back(file);
        }
        else if (!file.listing || file.listing->role == Listing::Role::SupportFile)
            delivery.otherFiles.push_back(file);
    }
    for (auto &[key, cell] : cells)
        delivery.cells.push_back(std::move(cell));
    return delivery;
}

Delivery discoverCell(const std::string &path, Vault &vault, Findings &findings)
{
    Delivery delivery;
    CellFiles &cell =
        delivery.cells.emplace_back(CellFiles{std::string(stemOf(path)), {{path}}, true});
    for (const std::string &other : findCellFiles(path))
        cell.files.push_back({other});
    if (findings.validating())
        for (const std::string &other : findNearbyFiles(path))
            delivery.otherFiles.push_back({other});
    if (!vault.needsCatalogue())
        return delivery;

    const std::vector<std::string> catalogueFiles = findCatalogueFiles(path);
    std::vector<std::string> paths;
    paths.reserve(cell.files.size() + catalogueFiles.size());
    for (const DeliveredFile &file : cell.files)
        paths.push_back(realPath(file.path));
    paths.insert(paths.end(), catalogueFiles.begin(), catalogueFiles.end());
    Inventory inventory(paths);
    readCatalogues(catalogueFiles, inventory, delivery, vault, findings);
    for (std::size_t i = 0; i < cell.files.size(); ++i)
        cell.files[i] = {cell.files[i].path, inventory.files[i].catalogue,
                         inventory.files[i].listing};
    return delivery;
}

} // namespace

std::optional<std::string> rootOf(const std::string &path)
{
    if (namedAsExchangeCatalogue(path))
        return folderOf(path);
    // A folder in /vsimem/ can hold files without existing itself.
    if (isFolder(path) || (startsWith(path, "/vsimem/") && !listFolder(path, 1).empty()))
        return path.substr(0, std::max<std::size_t>(path.find_last_not_of('/') + 1, 1));
    if (extensionOf(path) != "ZIP")
        return std::nullopt;
    // GDAL shows a zip file with one member, named in this way, as that member.
    const bool isMember = !startsWith(readHead(path, 2), "PK");
    return startsWith(path, "/vsizip/") && isMember ? path : insideZip(path);
}

Delivery discover(const std::string &path, Vault &vault, Findings &findings)
{
    const std::optional<std::string> root = rootOf(path);
    return root ? discoverSet(*root, vault, findings) : discoverCell(path, vault, findings);
}

} // namespace s101
