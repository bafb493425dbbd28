#include "exchange/support_files.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "exchange/folders.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace s101
{
namespace
{

bool isDeletion(const DeliveredFile &file)
{
    return file.listing && file.listing->withdraws();
}

/// Later revisions rank higher. Sets that say nothing of time go by the order of their paths.
auto revision(const DeliveredFile &file)
{
    static const Listing unlisted;
    const Listing &listing = file.listing ? *file.listing : unlisted;
    const int step = isDeletion(file) ? 2 : listing.purpose == "REPLACEMENT" ? 1 : 0;
    return std::tuple(listing.issueDate, isDeletion(file), listing.edition, step,
                      file.catalogue ? file.catalogue->date : "", !file.missing, file.path);
}

std::map<std::string, const DeliveredFile *> latestByName(const Delivery &delivery)
{
    std::map<std::string, const DeliveredFile *> latest;
    for (const DeliveredFile &file : delivery.otherFiles)
    {
        const DeliveredFile *&held = latest[upper(fileNameOf(file.path))];
        if (!held || revision(file) > revision(*held))
            held = &file;
    }
    return latest;
}

bool isOfAnotherProduct(const std::string &path)
{
    const std::string folder = upper(folderOf(folderOf(path)));
    return startsWith(fileNameOf(folder), "S-") && fileNameOf(folder) != "S-101";
}

bool isText(const std::string &path)
{
    const std::string extension = extensionOf(path);
    return extension == "TXT" || extension == "HTM" || extension == "HTML" || extension == "XML";
}

/// Without a catalogue, the delivery is the folder that was opened, and any folder of cells that
/// the user linked into it.
bool isLinkedOut(const DeliveredFile &file, const Delivery &delivery)
{
    const std::string real = realPath(file.path), folder = folderOf(file.path);
    if (file.catalogue || startsWith(real, "/vsi") || isWithin(real, realPath(delivery.root)))
        return false;
    const auto liesBeside = [&](const CellFiles &cell)
    { return !cell.files.front().missing && folderOf(cell.files.front().path) == folder; };
    return folderOf(real) != realPath(folder) ||
           std::none_of(delivery.cells.begin(), delivery.cells.end(), liesBeside);
}

} // namespace

std::vector<SupportFile> findSupportFiles(const Delivery &delivery,
                                          const std::set<std::string> &referenced,
                                          const Vault &vault, Findings &findings)
{
    std::multimap<std::string, std::string> spellings;
    for (const std::string &name : referenced)
        spellings.emplace(upper(trim(name)), name);

    std::vector<SupportFile> found;
    for (const auto &[key, file] : latestByName(delivery))
    {
        const bool offered = file->listing || contains(upper(file->path), "/SUPPORT_FILES/") ||
                             (startsWith(key, "101") && (isText(key) || extensionOf(key) == "TIF"));
        if (isDeletion(*file) ||
            (spellings.count(key) == 0 && (!offered || isOfAnotherProduct(file->path))))
            continue;
        if (isLinkedOut(*file, delivery))
        {
            findings.report(checks::fileOutside, file->path,
                            "it is a link that leads outside the delivery, and is not read");
            continue;
        }
        SupportFile support{
            repairUtf8(fileNameOf(file->listing ? file->listing->name : file->path)),
            *file,
            {},
            isText(key)};
        try
        {
            const Vault::Content content =
                vault.open(*file, support.isText ? limits::supportTextSize : limits::fileSize);
            Vault::report(content, file->path, findings);
            support.trust = content.trust;
            if (content.permitExpiry.empty())
                support.openablePath = content.zipMember.empty()
                                           ? file->path
                                           : joinPath(insideZip(file->path), content.zipMember);
        }
        catch (const Error &error)
        {
            findings.report(checks::supportFileUnreadable, file->path,
                            std::string("this support file is left out: ") + error.what());
            continue;
        }
        if (spellings.count(key) == 0)
            found.push_back(support);
        for (auto [at, end] = spellings.equal_range(key); at != end; ++at)
            found.emplace_back(support).name = at->second;
    }
    return found;
}

std::string readSupportText(const SupportFile &file, const Vault &vault)
{
    const Vault::Content content = vault.open(file.file, limits::supportTextSize);
    if (content.trust != file.trust)
        throw Error("it has changed since the dataset was opened. Open the dataset again");
    return decodeTextFile(*content.bytes);
}

std::set<std::string> supportFileNames(const Delivery &delivery)
{
    std::set<std::string> names;
    for (const auto &[key, file] : latestByName(delivery))
        if (!file->missing)
            names.insert(key);
    return names;
}

} // namespace s101
