#include "writing/support.h"

#include "base/dates.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "validation/validation.h"
#include "writing/losses.h"

namespace s101::writing
{
namespace
{

bool namedAsText(std::string_view name)
{
    return extensionOf(name) == "TXT";
}

/// A chart says these names and paths, so it must not be able to reach any file that it likes.
bool isPlainFileName(std::string_view name)
{
    const std::string_view stem = stemOf(name);
    const auto isPlain = [](char c) { return isUpper(c) || isDigit(c) || c == '_' || c == '-'; };
    return name == fileNameOf(name) && !stem.empty() &&
           std::all_of(stem.begin(), stem.end(), isPlain) &&
           (namedAsText(name) || extensionOf(name) == "TIF");
}

/// Text comes as UTF-8 (clause 11.4.1).
std::optional<std::string> contentOf(const std::string &name, const WriteOptions &options,
                                     const Sketch &sketch)
{
    const Storage storage;
    std::string path;
    if (!options.supportFiles.empty())
        for (const std::string &each :
             storage.listFolder(options.supportFiles).value_or(std::vector<std::string>()))
            if (upper(each) == name)
                path = joinPath(options.supportFiles, each);
    if (const auto row = sketch.supportFiles.find(name);
        path.empty() && row != sketch.supportFiles.end())
    {
        if (row->second.content && namedAsText(name))
            return repairUtf8(*row->second.content);
        if (upper(fileNameOf(row->second.path)) == name &&
            storage.statusOf(row->second.path).exists())
            path = row->second.path;
    }
    if (path.empty())
        return std::nullopt;
    try
    {
        std::string bytes =
            storage.readFile(path, namedAsText(name) ? limits::supportTextSize : limits::fileSize);
        return namedAsText(name) ? decodeTextFile(bytes) : std::move(bytes);
    }
    catch (const Error &error)
    {
        throw Error("the support file " + path + " cannot be used: " + error.what());
    }
}

std::string contentOf(const SupportFile &file, const Unpacker &unpacker)
{
    return file.isText ? readSupportText(file, unpacker)
                       : *unpacker.open(*file.file, limits::fileSize).bytes;
}

} // namespace

std::vector<SetFile> gatherSupportFiles(const std::vector<CellResult> &cells,
                                        const WriteOptions &options, const std::string &date,
                                        Bases *bases, Sketch &sketch)
{
    std::set<std::string> names, formerNames;
    for (const CellResult &cell : cells)
    {
        names.insert(cell.supportNames.begin(), cell.supportNames.end());
        formerNames.insert(cell.formerSupportNames.begin(), cell.formerSupportNames.end());
    }
    std::vector<SetFile> files;
    for (const std::string &name : names)
    {
        const SupportFile *former = bases ? bases->supportFile(name) : nullptr;
        std::optional<std::string> content =
            isPlainFileName(name) ? contentOf(name, options, sketch) : std::nullopt;
        if (!content && !former && formerNames.count(name) == 0)
            sketch.findings.report(
                losses::supportMissing, sketch.path,
                "it lacks the support file " + quote(name) + ", which a feature refers to" +
                    (isPlainFileName(name) ? ""
                                           : ", as that is no plain name of a TXT or TIF file"));
        if (!content || (former && contentOf(*former, bases->unpacker()) == *content))
            continue;

        SetFile file{name, std::make_shared<std::string>(std::move(*content)), false, "new", 1, 0,
                     date};
        if (const auto row = sketch.supportFiles.find(name);
            row != sketch.supportFiles.end() && !bases)
        {
            file.edition = std::max(row->second.edition, 1);
            file.date = isDay(row->second.date) ? row->second.date : date;
        }
        if (former || formerNames.count(name) > 0)
        {
            file.purpose = "replacement";
            file.edition =
                1 +
                std::max(former && former->file->listing ? former->file->listing->edition : 1, 1);
        }
        Findings faults(true);
        validateSupportFile(name, *file.bytes, faults);
        for (const Finding &fault : faults.all())
            sketch.findings.report(losses::contentCritical,
                                   sketch.path + ": check " + fault.check->id + " (" +
                                       std::string(fault.s158) + ")",
                                   quote(name) + ": " + fault.message);
        files.push_back(std::move(file));
    }
    for (const auto &[name, row] : sketch.supportFiles)
        if (names.count(name) == 0 && !bases)
            sketch.findings.report(losses::supportUnused, sketch.path,
                                   "the support file " + quote(name) +
                                       " is left out, as no feature refers to it");
    return files;
}

} // namespace s101::writing
