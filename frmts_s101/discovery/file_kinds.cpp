#include "discovery/file_kinds.h"

#include "base/checks.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "exchange/s57_catalogue.h"
#include "records/decoder.h"
#include "records/sniff.h"

namespace s101
{
namespace
{

/// The one file in X.001.gz is X.001.
std::string_view nameOf(const FileEntry &file)
{
    const bool inflated = file.holder && endsWith(file.path, file.holder->path);
    return inflated && namedAsArchive(file.path) ? stemOf(file.path) : fileNameOf(file.path);
}

bool isHidden(std::string_view path)
{
    return startsWith(fileNameOf(path), ".");
}

std::shared_ptr<const Identification> identification(const std::string &path, std::string head,
                                                     const Storage &storage)
{
    // The first record holds the code tables, and so can be longer than most.
    for (const std::size_t size : {sniffSize, limits::mebibyte})
    {
        if (size > sniffSize)
            head = storage.readHead(path, size);
        try
        {
            return std::make_shared<const Identification>(
                identify({path, std::make_shared<const std::string>(head)}));
        }
        catch (const Error &)
        {
            if (head.size() < size)
                break; // reading it in earnest will say what is wrong
        }
    }
    return nullptr;
}

/// Whether a file that does not start as S-101 does is a chart file all the same: one that is
/// encrypted, compressed, cut or corrupt.
bool isChartFileInDisguise(std::string_view path, std::string_view head, std::uint64_t size)
{
    const NumberedName name = splitName(path);
    const bool zipped = packingOf(head) == Packing::Zip;
    if (isHidden(path) || packingOf(head) != Packing::None)
        return zipped && namedAsCompressedCell(path);
    if (const Content content = sniff(head); content != Content::Unknown)
        return content == Content::OtherProduct && resemblesChartFile(path);
    if (iso8211::hasDescriptiveLeader(head) ||
        (contains(head, "!ENSP!ENED!") && contains(head, "\x1E")))
        return true;
    if (!resemblesChartFile(path))
        return false;
    // X.000.TXT is as likely to be a producer's dump as a cell that a mail program renamed.
    const std::string added = extensionOf(path);
    const bool mayBeRenamed =
        added == "TXT" || added == "BIN" || added == "DAT" || allDigits(added);
    constexpr std::size_t leaderSize = 24;
    return !contains(name.rest, ".") || namedAsUnfinished(path) ||
           (mayBeRenamed && (head.size() < leaderSize || (size % 16 == 0 && looksEncrypted(head))));
}

void examineOther(FileEntry &file, std::string_view head)
{
    const std::string root = upper(rootElementOf(head));
    const bool isOasisCatalog = root == "CATALOG" && contains(head, "oasis");
    if (contains(root, "EXCHANGECATALOG") ||
        (namedAsExchangeCatalogue(file.path) && !isOasisCatalog))
        file.kind = FileKind::Catalogue;
    else if (root == "S100_FC_FEATURECATALOGUE" && extensionOf(file.path) == "XML")
    {
        file.kind = FileKind::Catalogue;
        file.foreign = Foreign::FeatureCatalogue;
        file.nature = "it is a feature catalogue of another product";
    }
    else if (namedAsArchive(nameOf(file)) && !isHidden(file.path))
        noteUnreadable(file, head.empty() ? "this archive is empty" : unknownPacking);
    else if (const Content content = sniff(head); content == Content::S57)
    {
        file.foreign = Foreign::S57Cell;
        file.nature = "it is S-57, which is read only with S57=CONVERT";
    }
    else if (content == Content::OtherProduct)
    {
        file.foreign = startsAsS57Catalogue(head) ? Foreign::S57Catalogue : Foreign::OtherProduct;
        file.nature = "it is of another product";
    }
    else
        file.nature = "it is no S-101 file";
}

} // namespace

bool namedAsCompressedCell(std::string_view path)
{
    const NumberedName name = splitName(path);
    return !namedAsArchive(path) && !isHidden(path) &&
           (resemblesChartFile(path) ||
            (name.number >= 0 && name.rest.empty() && isPlainName(name.stem)));
}

std::string rootElementOf(std::string_view head)
{
    const std::string_view start = trim(head.substr(0, 64));
    if (start.substr(0, 5).find('<') == std::string_view::npos) // after a byte order mark at most
        return "";
    const std::string text = decodeTextFile(head);
    for (std::size_t at = text.find('<'); at != std::string::npos; at = text.find('<', at + 1))
    {
        if (text.compare(at, 4, "<!--") == 0 && (at = text.find("-->", at)) == std::string::npos)
            break;
        if (text[at] != '<' || text[at + 1] == '?' || text[at + 1] == '!')
            continue;
        const std::string name = text.substr(at + 1, text.find_first_of(" \t\r\n/>", at) - at - 1);
        return name.substr(name.find(':') + 1);
    }
    return "";
}

void takeAsChartFile(FileEntry &file)
{
    const Listing *listing = file.listing;
    const bool cancels = listing && listing->role == Listing::Role::Cell && listing->withdraws();
    const bool reissue = listing && listing->purpose == "REISSUE";
    const bool isBase =
        file.id ? file.id->isBase() : !cancels && (reissue || splitName(file.path).number <= 0);
    file.kind = isBase ? FileKind::Base : FileKind::Update;
    file.nature.clear();
}

void noteUnreadable(FileEntry &file, std::string why)
{
    const bool unfinished = namedAsUnfinished(file.path);
    const std::string name(unfinished ? stemOf(file.path) : fileNameOf(file.path));
    const bool mayBeRenamed = !namedAsDocument(name) || extensionOf(name) == "TXT";
    if (resemblesChartFile(name) && mayBeRenamed && !namedAsArchive(name) &&
        (unfinished || !isHidden(name)))
    {
        file.fault = std::move(why);
        return takeAsChartFile(file);
    }
    if (namedAsArchive(name))
        file.kind = FileKind::Archive;
    if (namedAsDocument(name) || (isHidden(name) && !unfinished))
        file.nature = why + ", but by its name it holds no chart";
    else
        file.fail(checks::fileMissing, std::move(why));
}

bool examine(FileEntry &file, std::uint64_t size, const Storage &storage)
{
    file.size = size;
    const std::string head = storage.readHead(file.path, sniffSize);
    if (head.empty() && size > 0)
    {
        noteUnreadable(file, file.holder           ? "it cannot be unpacked from its archive"
                             : isRemote(file.path) ? "the server did not send it"
                                                   : "it cannot be opened. Check its permissions");
        return false;
    }
    constexpr const char *unfinished = "its download or copy did not finish";
    const bool isS101 = sniff(head) == Content::S101;
    if (isS101 || isChartFileInDisguise(nameOf(file), head, size))
    {
        file.id = isS101 ? identification(file.path, head, storage) : nullptr;
        file.fault = namedAsUnfinished(file.path) ? unfinished : "";
        takeAsChartFile(file);
        return false;
    }
    if (namedAsUnfinished(file.path))
    {
        noteUnreadable(file, unfinished);
        return false;
    }

    // Few programs are zip files that unpack themselves.
    const bool isArchive = extensionOf(file.path) == "EXE"
                               ? storage.archiveAt(file.path)->fault().empty()
                               : presumedPacking(file.path, head) != Packing::None;
    if (!isArchive || namedAsMereDocument(file.path))
    {
        examineOther(file, head);
        return false;
    }
    file.kind = FileKind::Archive;
    return true;
}

} // namespace s101
