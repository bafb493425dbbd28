#include "loading/support_files.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "discovery/surroundings.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace s101
{
namespace
{

bool isDeletion(const FileEntry &file)
{
    return file.listing && file.listing->withdraws();
}

/// Later revisions rank higher. Sets that say nothing of time go by the order of their paths.
auto revision(const FileEntry &file)
{
    static const Listing unlisted;
    const Listing &listing = file.listing ? *file.listing : unlisted;
    const int step = isDeletion(file) ? 2 : listing.purpose == "REPLACEMENT" ? 1 : 0;
    return std::tuple(listing.issueDate, isDeletion(file), listing.edition, step,
                      file.catalogue ? file.catalogue->date : "", !file.missing, file.path);
}

using Revisions = std::vector<const FileEntry *>;

/// The latest of each name comes last.
std::map<std::string, Revisions> revisionsByName(const Ledger &ledger)
{
    std::map<std::string, Revisions> byName;
    for (const FileEntry &file : ledger.files)
        if (file.kind == FileKind::Support ||
            (file.kind == FileKind::Other && file.fault.empty() && file.use.empty()))
            byName[upper(fileNameOf(file.path))].push_back(&file);
    for (auto &[name, files] : byName)
        std::sort(files.begin(), files.end(),
                  [](const FileEntry *a, const FileEntry *b)
                  { return revision(*a) < revision(*b); });
    return byName;
}

bool isOfAnotherProduct(const std::string &path)
{
    const std::string folder = upper(fileNameOf(folderOf(folderOf(path))));
    return startsWith(folder, "S-") && folder != "S-101";
}

bool isText(const std::string &path)
{
    const std::string extension = extensionOf(path);
    return extension == "TXT" || extension == "HTM" || extension == "HTML" || extension == "XML";
}

/// Without a catalogue, the delivery is the folder that was opened, and any folder of cells that
/// the user linked into it.
bool isLinkedOut(const FileEntry &file, const Ledger &ledger)
{
    const std::string real = realPath(file.path), folder = folderOf(file.path);
    if (file.catalogue || isVirtual(real) || isWithin(real, realPath(ledger.root)))
        return false;
    const auto liesBeside = [&](const FileEntry &other)
    { return other.isChartFile() && !other.missing && folderOf(other.path) == folder; };
    return folderOf(real) != realPath(folder) ||
           std::none_of(ledger.files.begin(), ledger.files.end(), liesBeside);
}

/// Reads it once, to learn whether it can be. No fault of it makes a chart outdated.
Verdict admit(SupportFile &support, const Ledger &ledger, const Unpacker &unpacker,
              Findings &findings)
{
    const FileEntry &file = *support.file;
    if (isLinkedOut(file, ledger))
        return {Outcome::Rejected, "it is a link that leads outside the delivery, and is not read",
                &checks::fileOutside, false};
    try
    {
        const Unpacker::Content content =
            unpacker.open(file, support.isText ? limits::supportTextSize : limits::fileSize);
        Unpacker::report(content, file.path, findings);
        support.trust = content.trust;
        if (!content.wasEncrypted)
            support.openablePath = content.zipMember.empty()
                                       ? file.path
                                       : joinPath(insideZip(file.path), content.zipMember);
        return Verdict::settled(Outcome::Used, "it is a support file in its latest revision");
    }
    catch (const Error &error)
    {
        return {file.missing ? Outcome::Missing : Outcome::Unreadable,
                std::string("this support file is left out: ") + error.what(),
                &checks::supportFileUnreadable, false};
    }
}

} // namespace

std::vector<SupportFile> findSupportFiles(const Ledger &ledger,
                                          const std::set<std::string> &referenced,
                                          const Unpacker &unpacker, Account &account,
                                          Findings &findings)
{
    std::multimap<std::string, std::string> spellings;
    for (const std::string &name : referenced)
        spellings.emplace(upper(trim(name)), name);
    const auto enter = [&](const FileEntry *file, Verdict verdict)
    {
        account.enter({file, std::move(verdict), FileKind::Support, nullptr,
                       file->listing ? file->listing->edition : -1});
    };

    std::vector<SupportFile> found;
    for (const auto &[key, revisions] : revisionsByName(ledger))
    {
        const FileEntry *file = revisions.back();
        const bool offered = file->listing ||
                             (contains(upper(file->path), "/SUPPORT_FILES/") &&
                              !startsWith(key, ".") && key != "THUMBS.DB") ||
                             (startsWith(key, "101") && (isText(key) || extensionOf(key) == "TIF"));
        if (!file->fault.empty() ||
            (spellings.count(key) == 0 && (!offered || isOfAnotherProduct(file->path))))
            continue;
        for (const FileEntry *earlier : revisions)
            if (earlier != file && earlier->fault.empty())
                enter(earlier,
                      Verdict::settled(Outcome::Superseded, isDeletion(*file)
                                                                ? "a later exchange set deletes it"
                                                                : file->path + " takes its place"));
        if (isDeletion(*file))
        {
            enter(file, Verdict::settled(Outcome::Used, "it deletes a support file"));
            continue;
        }
        SupportFile support{
            repairUtf8(fileNameOf(file->listing ? file->listing->name : file->path)),
            file,
            {},
            isText(key)};
        const Verdict verdict = admit(support, ledger, unpacker, findings);
        enter(file, verdict);
        if (verdict.check)
        {
            findings.report(*verdict.check, file->path, verdict.reason);
            continue;
        }
        if (spellings.count(key) == 0)
            found.push_back(support);
        for (auto [at, end] = spellings.equal_range(key); at != end; ++at)
            found.emplace_back(support).name = at->second;
    }
    return found;
}

std::vector<std::string> findSupportFilesNear(const std::string &cell,
                                              const std::set<std::string> &referenced,
                                              const Storage &storage)
{
    std::set<std::string> names;
    for (const std::string &name : referenced)
        names.insert(upper(trim(name)));
    std::vector<std::string> found;
    for (std::string &path :
         names.empty() ? std::vector<std::string>() : findNearbyFiles(cell, storage))
        if (names.count(upper(fileNameOf(path))) > 0)
            found.push_back(std::move(path));
    return found;
}

std::string readSupportText(const SupportFile &file, const Unpacker &unpacker)
{
    const Unpacker::Content content = unpacker.open(*file.file, limits::supportTextSize);
    if (content.trust != file.trust)
        throw Error("it has changed since the dataset was opened. Open the dataset again");
    return decodeTextFile(*content.bytes);
}

std::set<std::string> supportFileNames(const Ledger &ledger)
{
    std::set<std::string> names;
    for (const auto &[key, revisions] : revisionsByName(ledger))
        if (!revisions.back()->missing)
            names.insert(key);
    if (!ledger.isSet())
        for (const std::string &path : findNearbyFiles(ledger.given->path, ledger.storage))
            names.insert(upper(fileNameOf(path)));
    return names;
}

} // namespace s101
