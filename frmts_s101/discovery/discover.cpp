#include "discovery/discover.h"

#include "base/checks.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "catalogue/catalogue_xml.h"
#include "discovery/catalogue_above.h"
#include "discovery/copies.h"
#include "discovery/file_kinds.h"
#include "discovery/s57_files.h"
#include "discovery/surroundings.h"
#include "records/sniff.h"

#include <algorithm>
#include <map>

namespace s101
{
namespace
{

using State = FileStatus::State;

/// The folder or archive that a path stands for, unless it is a single cell.
std::optional<std::string> rootOf(const std::string &path, const Storage &storage)
{
    // GDAL shows an archive with one member, named in this way, as that member.
    if (const auto split = splitAtArchive(path);
        split && split->second.empty() && !startsWith(path, "/vsigzip/"))
        return split->first;
    if (namedAsExchangeCatalogue(path) || namedAsS57Catalogue(path))
        return folderOf(path);
    const State state = storage.statusOf(path).state;
    // A folder in /vsimem/ can hold files without existing itself.
    if (state == State::Folder || (startsWith(path, "/vsimem/") && storage.listFolder(path, 1)))
        return std::string(withoutLastSlashes(path));
    if (state != State::File)
        return std::nullopt;

    const std::string head = storage.readHead(path, sniffSize);
    const Packing packing = packingOf(head);
    if (packing == Packing::None)
        return contains(rootElementOf(head), "ExchangeCatalog") ? std::optional(folderOf(path))
                                                                : std::nullopt;
    const bool isCell = packing == Packing::Zip
                            ? namedAsCompressedCell(path)
                            : isCompression(packing) && storage.archiveAt(path)->isSingleFile();
    return isCell ? std::nullopt : std::optional(path);
}

/// Where a server has no listing, the catalogue is the listing.
void askForCatalogue(const std::string &path, const Ledger &ledger, Walker &walker)
{
    const std::string catalogue = namedAsExchangeCatalogue(path) || namedAsS57Catalogue(path)
                                      ? path
                                      : joinPath(ledger.root, "CATALOG.XML");
    if (!walker.probe(catalogue))
        return;
    const std::string signature = joinPath(ledger.root, std::string(stemOf(catalogue)) + ".SIGN");
    if (ledger.storage.statusOf(signature).exists())
        walker.add(signature);
}

void askForListed(const Ledger &ledger, Walker &walker)
{
    std::map<std::string, std::string> lastOfCell;
    for (const ExchangeCatalogue &catalogue : ledger.catalogues)
        for (const Listing &listing : catalogue.listings)
            askByName(catalogue, listing, walker);
    for (const FileEntry &file : ledger.files)
        if (file.isChartFile())
            lastOfCell[upper(stemOf(file.path))] =
                std::max(lastOfCell[upper(stemOf(file.path))], file.path);
    // The catalogue may be older than the files. A server that refuses, as some do in place of
    // "not found", is no reason to doubt it.
    for (const auto &[cell, path] : lastOfCell)
    {
        const int next = splitName(path).number + 1;
        const FileStatus status =
            next > 0 ? ledger.storage.statusOf(renumbered(path, next)) : FileStatus();
        if (status.state != State::Absent && !status.isRefusal())
            probeByNumber(path, nullptr, next, walker);
    }
}

/// A folder within a set, such as DATASET_FILES, is held to what the set's catalogue lists in it.
void consultEnclosingSet(Ledger &ledger, Walker &walker, Unpacker &unpacker, Findings &findings)
{
    const std::string root = realPath(ledger.root),
                      path = findCatalogueAbove(folderOf(root), ledger.readsS57, ledger.storage);
    if (path.empty() ||
        !(ledger.readsS57 ||
          contains(rootElementOf(ledger.storage.readHead(path, sniffSize)), "ExchangeCatalog")))
        return;
    std::set<std::string> cells;
    for (const FileEntry &file : ledger.files)
        if (file.isChartFile())
            cells.insert(upper(stemOf(file.path)));
    const auto belongs = [&](const Listing &listing)
    {
        return isWithin(upper(joinPath(folderOf(path), listing.name)), upper(root)) ||
               (cells.count(upper(stemOf(listing.name))) > 0 &&
                equalNoCase(fileNameOf(root), "DATASET_FILES"));
    };
    consultCatalogue(path, belongs, walker, ledger, unpacker, findings);
}

void searchSet(const std::string &path, S57Choice s57, Ledger &ledger, Unpacker &unpacker,
               Findings &findings)
{
    Walker walker(ledger, ledger.root);
    FileStatus status = ledger.storage.statusOf(ledger.root);
    const bool isArchive = ledger.root != folderOf(path) && status.state == State::File;
    bool unlisted = false;
    if (!isArchive && isRemote(ledger.root))
    {
        const auto names =
            withoutQuery(path) == path ? ledger.storage.listFolder(ledger.root) : std::nullopt;
        unlisted = !names || names->empty() ||
                   (namedAsExchangeCatalogue(path) &&
                    !std::binary_search(names->begin(), names->end(), fileNameOf(path)));
    }
    if (!isArchive)
        status.state = State::Folder;
    if (unlisted)
        askForCatalogue(path, ledger, walker);
    else
        walker.add(ledger.root, status, walker.start());

    const auto isS101 = [](const FileEntry &file)
    { return file.isChartFile() && !seemsToBeS57(file); };
    if (s57 == S57Choice::IfAlone && !namedAsS57Catalogue(path))
        ledger.readsS57 = std::none_of(ledger.files.begin(), ledger.files.end(), isS101) &&
                          !namedAsExchangeCatalogue(path);
    if (ledger.readsS57)
        takeS57Files(ledger);
    for (FileEntry &file : ledger.files)
        if (file.kind == FileKind::Catalogue && file.nature.empty())
            readCatalogue(file, ledger, unpacker, &findings);
    if (unlisted)
        askForListed(ledger, walker);
    else if (!isArchive && ledger.catalogues.empty())
        consultEnclosingSet(ledger, walker, unpacker, findings);
}

/// What is numbered as the files of a cell are is one of them, whatever has become of its content.
void takeNamesakes(Ledger &ledger)
{
    std::set<std::string> stems;
    for (const FileEntry &file : ledger.files)
        if (file.isChartFile())
            stems.insert(upper(splitName(file.path).stem));
    for (FileEntry &file : ledger.files)
        if (file.kind == FileKind::Other && file.foreign == Foreign::No &&
            extensionNumber(fileNameOf(file.path)) >= 0 &&
            stems.count(upper(stemOf(file.path))) > 0)
            takeAsChartFile(file);
}

void readFeatureCatalogues(Ledger &ledger, const Unpacker &unpacker, Findings &findings)
{
    std::map<std::size_t, std::shared_ptr<const Catalogue>> byContent;
    for (FileEntry &file : ledger.files)
    {
        const bool listed = file.listing && file.listing->role == Listing::Role::Catalogue;
        if (file.missing || !file.fault.empty() || extensionOf(file.path) != "XML" ||
            !(listed || file.foreign == Foreign::FeatureCatalogue))
            continue;
        try
        {
            const Unpacker::Content content = unpacker.open(file, limits::xmlSize);
            const std::string head =
                decodeTextFile(std::string_view(*content.bytes).substr(0, 8192));
            if (!contains(head, "S100_FC_FeatureCatalogue") ||
                !(contains(head, "S-101") || contains(head, "S101")))
                continue;
            Unpacker::report(content, file.path, findings);
            auto &catalogue = byContent[std::hash<std::string>()(*content.bytes)];
            if (!catalogue)
                catalogue = parseCatalogueXml(*content.bytes);
            std::string scope = folderOf(file.catalogue ? file.catalogue->path : file.path);
            if (equalNoCase(fileNameOf(scope), "CATALOGUES"))
                scope = folderOf(scope);
            ledger.featureCatalogues.push_back({scope, catalogue});
            file.use = "it is a feature catalogue for the cells";
        }
        catch (const Error &error)
        {
            file.fail(checks::catalogueUnreadable,
                      std::string("a built-in feature catalogue is used in place of this one, "
                                  "because ") +
                          error.what(),
                      false);
        }
    }
}

} // namespace

Ledger discover(const std::string &given, bool everything, S57Choice s57, Unpacker &unpacker,
                Findings &findings)
{
    const bool isAddress = startsWith(given, "http://") || startsWith(given, "https://");
    const std::string path = isAddress ? "/vsicurl/" + given : given;
    forgetRemote(folderOf(path));

    Ledger ledger(unpacker.storage());
    ledger.root = rootOf(path, ledger.storage).value_or("");
    ledger.readsS57 = s57 != S57Choice::Ignore;
    if (ledger.isSet())
        searchSet(path, s57, ledger, unpacker, findings);
    else
        searchAround(path, everything, ledger, unpacker, findings);
    if (ledger.readsS57) // those that a catalogue led to
        takeS57Files(ledger);
    matchListings(ledger);
    takeNamesakes(ledger);
    noteCopies(ledger);
    if (ledger.isSet())
        readFeatureCatalogues(ledger, unpacker, findings);
    return ledger;
}

} // namespace s101
