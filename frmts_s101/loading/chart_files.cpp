#include "loading/chart_files.h"

#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "platform/memory.h"
#include "records/decoder.h"
#include "records/sniff.h"
#include "s57/dataset.h"

#include <algorithm>

namespace s101
{
namespace
{

/// For the file, its cell and its rows.
constexpr std::size_t heapPerByte = 8;

/// What a file is, going by its name and its catalogue alone.
Identification presume(const FileEntry &file)
{
    Identification id;
    id.name = repairUtf8(fileNameOf(file.path));
    id.isS57 = file.isS57;
    id.product = file.isS57 ? Product::Enc : Product::S101;
    id.profile = file.kind == FileKind::Base ? "1" : "2";
    if (const Listing *listing = file.listing; listing && listing->role == Listing::Role::Cell)
    {
        id.edition = listing->withdraws() ? 0 : listing->edition;
        id.editionText = id.edition < 0 ? "" : std::to_string(id.edition);
        id.update = listing->update;
        id.referenceDate = listing->issueDate;
        if (id.edition == 0)
            id.profile = "2";
    }
    return id;
}

/// A base's permit serves its updates, but none that is issued after it ends (S-100 15-7).
void honourExpiry(const ChartFile &file)
{
    const Listing *listing = file.entry->listing;
    const std::string issued =
        std::max(compactDate(file.id.referenceDate), listing ? listing->issueDate : "");
    const std::string &expiry = file.content.permitExpiry;
    if (!expiry.empty() && issued > expiry)
        throw Error("its permit expired on " + expiry + ", before it was issued on " + issued +
                    ". Renew the permit");
}

/// A re-issue may say which update it includes only by its name, or in its catalogue.
void numberBase(ChartFile &file)
{
    const Listing *listing = file.entry->listing;
    const int within = file.identified ? extensionNumber(file.id.name) : -1;
    if (file.id.update > 0)
        file.number = file.id.update;
    else if (listing && listing->purpose == "REISSUE" && listing->update > 0 &&
             !file.predatesItsListing())
        file.number = listing->update;
    else if (file.id.update < 0)
        file.number = within > 0 ? within : std::max(splitName(file.path()).number, 0);
    file.numberedByName = file.id.update <= 0 && file.number > std::max(within, 0);
}

void numberUpdate(ChartFile &file)
{
    const int named = splitName(file.path()).number;
    const int within = file.identified ? extensionNumber(file.id.name) : -1;
    const int stated = file.id.update > 0 ? file.id.update : within;
    file.number = named > 0 ? named : std::max(stated, 0);
    // Either number may be the wrong one, and to guess could pass an update over as a mere copy.
    if (file.identified && file.isSound() && stated > 0 && stated != file.number &&
        (file.id.update > 0 || !file.id.cancels()))
        file.fault = "it is out of sequence, as it calls itself update " + std::to_string(stated);
}

ChartFile read(const FileEntry &entry, const Unpacker &unpacker)
{
    ChartFile file{&entry, presume(entry)};
    try
    {
        // A cancellation without a file (S-100 17-4.4.1) has only its catalogue to vouch for it.
        const bool fileless = entry.missing && file.id.cancels();
        if (fileless && unpacker.requiresTrust() && entry.catalogue->trust.get() != Trust::Trusted)
            throw Error("it is not trusted");
        if (!fileless)
        {
            file.stored = unpacker.fetch(entry, limits::fileSize);
            expectHeapUse(heapPerByte * file.stored->size());
            if ((file.identified = entry.id != nullptr))
                file.id = *entry.id;
            file.content = unpacker.unpack(entry, file.stored, limits::fileSize);
            const bool isS57 = entry.isS57 && sniff(*file.content.bytes) == Content::S57;
            if (entry.isS57 && !isS57 && sniff(*file.content.bytes) != Content::S101)
                throw Error(file.content.bytes->empty()
                                ? explainForeign("")
                                : "it is named as an S-57 cell, but is cut or corrupt in its "
                                  "header, or is none. Get a fresh copy");
            file.id = (isS57 ? s57::identify : identify)({entry.path, file.content.bytes});
            file.identified = true;
            honourExpiry(file);
        }
    }
    catch (const Error &error)
    {
        file.fault = error.what();
        file.faultChecks = error.s158;
    }
    if (file.id.isBase())
        numberBase(file);
    else
        numberUpdate(file);
    return file;
}

/// A file that names another cell than the bases of this one do is not of this cell.
void rejectStrangers(const CellFiles &cell, std::vector<ChartFile> &files)
{
    const auto ownName = [](const ChartFile &file)
    { return file.identified ? upper(stemOf(file.id.name)) : ""; };
    const auto anyBase = [&](auto test)
    {
        return std::any_of(files.begin(), files.end(),
                           [&](const ChartFile &file)
                           { return file.identified && file.id.isBase() && test(file); });
    };
    const std::string name = upper(cell.name);
    for (ChartFile &file : files)
    {
        const std::string own = ownName(file);
        if (!file.isSound() || own.empty() || own == name)
            continue;
        const auto isRival = [&](const ChartFile &base)
        { return ownName(base) == name && base.id.productVersion() == file.id.productVersion(); };
        const auto isKin = [&](const ChartFile &base) { return ownName(base) == own; };
        const auto isNamed = [&](const ChartFile &base) { return !ownName(base).empty(); };
        if (file.id.isBase() ? file.entry != cell.given && anyBase(isRival)
                             : anyBase(isNamed) && !anyBase(isKin))
            file.fault = "it belongs to another cell, as it calls itself " + quote(file.id.name);
    }
}

} // namespace

std::vector<ChartFile> readChartFiles(const CellFiles &cell, const Unpacker &unpacker)
{
    std::vector<ChartFile> files;
    for (const auto *entries : {&cell.files, &cell.borrowed})
        for (const FileEntry *entry : *entries)
            files.push_back(read(*entry, unpacker));
    rejectStrangers(cell, files);
    return files;
}

} // namespace s101
