#include "discovery/catalogue_above.h"

#include "base/limits.h"
#include "base/text.h"
#include "discovery/s57_files.h"
#include "records/sniff.h"

#include <algorithm>

namespace s101
{
namespace
{

std::string firstOf(const Storage &storage, const std::string &folder,
                    std::initializer_list<std::string> names)
{
    for (const std::string &name : names)
    {
        std::string path = joinPath(folder, name);
        forgetRemote(path);
        // A user is often let into one folder of a server only.
        const FileStatus status = storage.statusOf(path);
        if (status.state == FileStatus::State::File ||
            (isRemote(path) && status.state == FileStatus::State::Unknown && !status.isRefusal()))
            return path;
        if (isRemote(path)) // where each question takes time
            break;
    }
    return "";
}

} // namespace

std::string findCatalogueAbove(const std::string &start, bool ofS57, const Storage &storage)
{
    std::string folder = start;
    for (int level = 0; level < limits::foldersUp; ++level)
    {
        if (std::string path =
                ofS57 ? firstOf(storage, folder, {"CATALOG.031", "catalog.031"})
                      : firstOf(storage, folder,
                                {"CATALOG.XML", "catalog.xml", "CATALOG.xml", "S101ed1.CAT"});
            !path.empty())
            return path;
        folder = folderOf(folder);
        // Above a server or a bucket there is no folder.
        if (const std::string_view plain = withoutQuery(folder);
            isVirtual(plain) && (endsWith(plain, ":/") || plain.rfind('/') == 0))
            break;
    }
    return "";
}

ExchangeCatalogue *consultCatalogue(const std::string &path, const ListingFilter &wanted,
                                    Walker &walker, Ledger &ledger, Unpacker &unpacker,
                                    Findings &findings)
{
    FileEntry &file = walker.add(path);
    if (namedAsS57Catalogue(path))
        file.kind = FileKind::Catalogue;
    if (file.kind != FileKind::Catalogue)
        return nullptr;
    const std::string stem(stemOf(path));
    if (const std::string signature =
            firstOf(ledger.storage, folderOf(path),
                    {stem + ".SIGN", "CATALOG.SIGN", stem + ".sign", "CAT.SIG", stem + ".SIG"});
        !signature.empty())
        walker.add(signature);
    const auto isWanted = [&](const Listing &listing) {
        return (listing.role == Listing::Role::Cell || namedAsCell(listing.name)) &&
               wanted(listing);
    };
    return readCatalogue(file, ledger, unpacker, unpacker.needsCatalogue() ? &findings : nullptr,
                         isWanted);
}

} // namespace s101
