#include "validation/validation.h"

#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "validation/inspection.h"

namespace s101
{
namespace
{

bool isListedInSet(const FileEntry &file)
{
    return file.listing && file.catalogue && !file.catalogue->isS57;
}

/// Catalogues round their positions, so they are right if they come within a metre.
bool areAlike(const Box &one, const Box &other)
{
    constexpr std::int64_t tolerance = 100;
    const auto isNear = [](Vertex a, Vertex b)
    {
        return std::abs(std::int64_t{a.x} - b.x) <= tolerance &&
               std::abs(std::int64_t{a.y} - b.y) <= tolerance;
    };
    return isNear(one.min, other.min) && isNear(one.max, other.max);
}

void inspectExtent(const FileEntry &base, const Chart &chart, Findings &findings)
{
    Box own, polygons;
    for (const Chart::Coverage &coverage : chart.coverages())
        own.add(chart.outlines.of(*coverage.feature).box);
    for (const ListedCoverage &coverage : base.listing->coverages)
        for (const Vertex vertex : coverage.ring)
            polygons.add(vertex);
    for (const auto &[listed, name] :
         {std::pair(base.listing->box, "bounding box"), {polygons, "bounding polygon"}})
        if (!own.empty() && !listed.empty() && !areAlike(own, listed))
            findings.report(
                checks::listingDiffers.as("101_0008"), base.path, {},
                std::string("its ") + name +
                    " in the exchange catalogue does not have the limits of its coverage",
                own.min);
}

void inspectNumbers(const FileEntry &file, Findings &findings)
{
    const Listing &listing = *file.listing;
    const Identification &id = *file.id;
    const auto differs = [&](const char *numbers, const std::string &what,
                             const std::string &listed, const std::string &own)
    {
        findings.report(checks::listingDiffers.as(numbers), file.path,
                        "the exchange catalogue gives its " + what + " as " + quote(listed) +
                            ", but it is " + quote(own));
    };
    const bool isReissue = listing.purpose == "REISSUE";
    const int extension = splitName(listing.name).number;
    if (listing.update >= 0 && extension >= 0 && listing.update != extension && !isReissue)
        differs("101_0021", "update number, by its extension,", std::to_string(listing.update),
                std::to_string(extension));
    if (listing.update >= 0 && id.update > 0 && listing.update != id.update)
        differs(isReissue ? "100_0288 100_0324" : "100_0324", "update number",
                std::to_string(listing.update), std::to_string(id.update));
    // A cancellation may be listed with the edition that it cancels.
    if (listing.edition >= 0 && id.edition > 0 && listing.edition != id.edition &&
        !listing.withdraws())
        differs(isReissue ? "100_0288 100_0324" : "100_0324", "edition",
                std::to_string(listing.edition), std::to_string(id.edition));
    if (!listing.issueDate.empty() && listing.issueDate != id.referenceDate && !listing.withdraws())
        differs("100_0317 100_0324", "date", listing.issueDate, id.referenceDate);
}

/// `folder` is the one within S-101 that such a file belongs in.
void inspectListing(const FileEntry &file, std::string_view folder, bool isOfEdition2,
                    Findings &findings)
{
    const Listing &listing = *file.listing;
    if (!listing.lacking.empty())
        findings.report(checks::listingIncomplete.as("100_0300"), file.path,
                        "its entry in the exchange catalogue lacks the element " +
                            quote(listing.lacking));
    if (listing.signatures.empty())
        findings.report(checks::setSignature.as("100_0275 100_0276"), file.path,
                        "it is not signed");
    else if (isOfEdition2 && listing.algorithm != "ECDSA-384-SHA2")
        findings.report(checks::setSignature.as("100_0261"), file.path,
                        "its signature is declared as " + quote(listing.algorithm) +
                            ", and not ECDSA-384-SHA2");
    const std::string root = folderOf(file.catalogue->path);
    if (file.missing || isWithin(file.path, joinPath(joinPath(root, "S-101"), folder)))
        return;
    const bool isInProduct = isWithin(file.path, joinPath(root, "S-101"));
    findings.report(checks::setLayout.as(isInProduct ? "100_0271" : "100_0270"), file.path,
                    "it does not lie in the folder S-101/" + std::string(folder) +
                        " of its exchange set");
}

void inspectRoot(const ExchangeCatalogue &catalogue, const Storage &storage, Findings &findings)
{
    const std::string root = folderOf(catalogue.path);
    const std::vector<std::string> names =
        storage.listFolder(root).value_or(std::vector<std::string>());
    const auto has = [&](std::string_view name)
    {
        return std::any_of(names.begin(), names.end(),
                           [&](const std::string &each) { return equalNoCase(each, name); });
    };
    if (fileNameOf(catalogue.path) != "CATALOG.XML")
        findings.report(checks::setLayout.as("100_0274"), catalogue.path,
                        "it is not named CATALOG.XML");
    if (fileNameOf(realPath(root.empty() ? "." : root)) != "S100_ROOT")
        findings.report(checks::setLayout.as("100_0269"), catalogue.path,
                        "it does not lie in a folder S100_ROOT");
    if (!names.empty() && !has("CATALOG.SIGN"))
        findings.report(checks::setSignature.as("100_0268"), catalogue.path,
                        "it has no CATALOG.SIGN beside it");
    if (has("PERMIT.XML") && !has("PERMIT.SIGN"))
        findings.report(checks::setSignature.as("100_0263"), joinPath(root, "PERMIT.XML"),
                        "it has no PERMIT.SIGN beside it");
}

void inspectSupportFile(const FileEntry &file, const Unpacker &unpacker, Findings &findings)
{
    inspectListing(file, "SUPPORT_FILES", false, findings);
    if (file.missing)
        findings.report(checks::supportFileMissing.as("100_0301"), file.path,
                        "the exchange catalogue lists it, but it is missing");
    else if (!file.isWhereListed)
        findings.report(checks::supportFileMissing.as("100_0301"), file.path,
                        "it is not where the exchange catalogue says");
    Bytes content;
    try
    {
        if (!file.missing && extensionOf(file.path) == "TIF")
            content = unpacker.open(file, limits::fileSize).bytes;
    }
    catch (const Error &)
    {
        // Reading has told of that.
    }
    validateSupportFile(
        file.path, content ? std::optional<std::string_view>(*content) : std::nullopt, findings);
}

} // namespace

void validateSupportFile(const std::string &path, std::optional<std::string_view> content,
                         Findings &findings)
{
    const std::string_view name = fileNameOf(path);
    const std::string extension = extensionOf(name);
    if (!isLawfulName(stemOf(name)) || !(endsWith(name, ".TXT") || endsWith(name, ".TIF")))
        findings.report(checks::supportFileForm.as("100_0304"), path,
                        "its name is not 101, a producer code, and up to 10 of A-Z, 0-9 and _, "
                        "with .TXT or .TIF");
    constexpr std::string_view otherPictures[] = {"BMP", "GIF", "JPEG", "JPG", "PNG"};
    using namespace std::string_view_literals;
    if (std::count(std::begin(otherPictures), std::end(otherPictures), extension) > 0 ||
        (extension == "TIF" && content && !startsWith(*content, "II*\0"sv) &&
         !startsWith(*content, "MM\0*"sv)))
        findings.report(checks::supportFileForm.as("101_0022"), path,
                        "it is a picture, but no TIFF file");
}

void validateListings(const CellFiles &cell, const Chart *chart, Findings &findings)
{
    for (const FileEntry *file : cell.files)
    {
        if (!isListedInSet(*file) || file->isS57)
            continue;
        inspectListing(*file, "DATASET_FILES", file->id && file->id->productVersion()[0] >= 2,
                       findings);
        if (file->id)
            inspectNumbers(*file, findings);
        if (chart && file->path == chart->cell.path)
            inspectExtent(*file, *chart, findings);
    }
}

void validateSets(const Ledger &ledger, const Unpacker &unpacker, Findings &findings)
{
    for (const ExchangeCatalogue &catalogue : ledger.catalogues)
        if (!catalogue.isS57 &&
            std::any_of(catalogue.listings.begin(), catalogue.listings.end(),
                        [](const Listing &listing) { return listing.role == Listing::Role::Cell; }))
            inspectRoot(catalogue, ledger.storage, findings);
    std::set<std::string> bareRoots;
    for (const FileEntry &file : ledger.files)
    {
        constexpr std::string_view rootName = "S100_ROOT/";
        const std::size_t root = file.path.rfind(rootName);
        if (file.isChartFile() && !file.isS57 && root != std::string::npos)
            bareRoots.insert(file.path.substr(0, root + rootName.size() - 1));
        if (isListedInSet(file) && file.listing->role == Listing::Role::SupportFile &&
            !file.listing->withdraws() &&
            (contains(file.listing->name, "S-101/") || startsWith(fileNameOf(file.path), "101")))
            inspectSupportFile(file, unpacker, findings);
    }
    for (const std::string &root : bareRoots)
        if (std::none_of(ledger.catalogues.begin(), ledger.catalogues.end(),
                         [&](const ExchangeCatalogue &catalogue)
                         { return isWithin(catalogue.path, root); }) &&
            !ledger.storage.statusOf(joinPath(root, "CATALOG.XML")).exists())
            findings.report(checks::setLayout.as("100_0268"), root, "it has no CATALOG.XML");
}

} // namespace s101
