#include "planning/grouping.h"

#include "base/file_names.h"
#include "base/paths.h"
#include "base/text.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace s101
{
namespace
{

using Cells = std::map<std::string, CellFiles>;

bool isPlainlyNamed(const NumberedName &name)
{
    return name.number >= 0 && isPlainName(name.stem);
}

/// Producers copy cells to new names without changing the name within, so a plain name stands.
/// Words that were added to a name on its way do not make another cell.
std::string cellNameOf(const FileEntry &file, const std::set<std::string> &plainNames)
{
    const NumberedName name = splitName(file.path);
    const std::string own = ownNameOf(file);
    if (isPlainlyNamed(name) || upper(name.stem) == own)
        return name.stem;
    const std::vector<std::string> words = wordsOf(name.stem);
    std::string spelled(file.id ? stemOf(file.id->name) : "");
    if (std::find(words.begin(), words.end(), own) != words.end())
        return spelled;
    for (const std::string &word : words)
        if (plainNames.count(word) > 0 || (own.empty() && startsWith(word, "101")))
            return word;
    if (own.empty() || (name.number >= 0 && file.kind == FileKind::Base))
        return name.number >= 0 ? name.stem : std::string(stemOf(file.path));
    return spelled;
}

template <class Test>
bool hasBase(const CellFiles &cell, Test test)
{
    return std::any_of(cell.files.begin(), cell.files.end(),
                       [&](const FileEntry *file)
                       { return file->kind == FileKind::Base && test(*file); });
}

bool hasBase(const CellFiles &cell)
{
    return hasBase(cell, [](const FileEntry &) { return true; });
}

/// An update under another name goes to the cell that it names. Where that other name has a base,
/// the update also stays, to be rejected there.
void placeStrayUpdates(Cells &cells)
{
    for (auto &[key, cell] : cells)
        for (const FileEntry *file : std::vector(cell.files))
        {
            const std::string own = ownNameOf(*file);
            const auto home = cells.find(own);
            if (file->kind != FileKind::Update || own == key || home == cells.end() ||
                hasBase(cell, [&](const FileEntry &base) { return ownNameOf(base) == own; }))
                continue;
            if (hasBase(cell))
                home->second.borrowed.push_back(file);
            else
            {
                home->second.files.push_back(file);
                cell.files.erase(std::find(cell.files.begin(), cell.files.end(), file));
            }
        }
}

bool seemsCopyOf(const FileEntry &a, const FileEntry &b)
{
    return b.id && a.size == b.size && a.id->editionText == b.id->editionText &&
           a.id->referenceDate == b.id->referenceDate;
}

/// A base that was renamed, or copied to another name, still has the updates of its own name.
void followRenamedBases(Cells &cells)
{
    std::map<std::string, CellFiles *> heirs;
    for (auto &[key, cell] : cells)
        for (const FileEntry *base : cell.files)
        {
            const auto origin = cells.find(ownNameOf(*base));
            if (base->kind != FileKind::Base || origin == cells.end() || origin->first == key)
                continue;
            const bool orphaned = !hasBase(origin->second);
            if (orphaned && heirs.emplace(origin->first, &cell).second)
                break;
            if (!orphaned && !hasBase(origin->second, [&](const FileEntry &other)
                                      { return seemsCopyOf(*base, other); }))
                continue;
            std::copy_if(origin->second.files.begin(), origin->second.files.end(),
                         std::back_inserter(cell.borrowed),
                         [](const FileEntry *file) { return file->kind == FileKind::Update; });
            break;
        }
    for (const auto &[key, heir] : heirs)
    {
        std::vector<const FileEntry *> &orphans = cells.at(key).files;
        heir->files.insert(heir->files.end(), orphans.begin(), orphans.end());
        orphans.clear();
    }
}

/// X_old.000 with the bytes of X.000 is no cell of its own, and nor are its updates.
void joinCopies(Cells &cells)
{
    std::map<const FileEntry *, CellFiles *> homes;
    for (auto &[key, cell] : cells)
        for (const FileEntry *file : cell.files)
            homes[file] = &cell;
    for (auto &[key, cell] : cells)
    {
        const auto copy = std::find_if(cell.files.begin(), cell.files.end(),
                                       [](const FileEntry *file) { return file->original; });
        CellFiles *home = copy == cell.files.end() ? &cell : homes.at((*copy)->original);
        for (const FileEntry *file :
             home == &cell ? std::vector<const FileEntry *>() : std::exchange(cell.files, {}))
        {
            home->files.push_back(file);
            homes[file] = home;
        }
    }
}

/// X_new.000 that calls itself X, and is another edition of it, is no cell of its own.
void joinOtherEditions(Cells &cells)
{
    for (auto &[key, cell] : cells)
    {
        const auto isEditionOfKin = [&, &key = key](const FileEntry &base)
        {
            const auto kin = cells.find(ownNameOf(base));
            return kin != cells.end() && startsWith(key, kin->first + "_") &&
                   hasBase(kin->second, [&](const FileEntry &other)
                           { return other.id && other.id->editionText != base.id->editionText; });
        };
        const auto base =
            std::find_if(cell.files.begin(), cell.files.end(),
                         [&](const FileEntry *file)
                         { return file->kind == FileKind::Base && isEditionOfKin(*file); });
        if (base == cell.files.end())
            continue;
        std::vector<const FileEntry *> &kin = cells.at(ownNameOf(**base)).files;
        kin.insert(kin.end(), cell.files.begin(), cell.files.end());
        cell.files.clear();
    }
}

} // namespace

std::string ownNameOf(const FileEntry &file)
{
    return file.id ? upper(stemOf(file.id->name)) : "";
}

bool CellFiles::answersTo(std::string_view wanted) const
{
    return equalNoCase(name, wanted) ||
           std::any_of(files.begin(), files.end(),
                       [&](const FileEntry *file) {
                           return file->kind == FileKind::Base &&
                                  equalNoCase(stemOf(file->path), wanted);
                       });
}

std::vector<CellFiles> groupByCell(const Ledger &ledger)
{
    std::set<std::string> plainNames;
    for (const FileEntry &file : ledger.files)
        if (file.isChartFile())
            if (const NumberedName name = splitName(file.path); isPlainlyNamed(name))
                plainNames.insert(upper(name.stem));

    Cells cells;
    for (const FileEntry &file : ledger.files)
        if (file.isChartFile())
        {
            const std::string name = cellNameOf(file, plainNames);
            cells.emplace(upper(name), CellFiles{name}).first->second.files.push_back(&file);
        }
    joinCopies(cells);
    joinOtherEditions(cells);
    placeStrayUpdates(cells);
    followRenamedBases(cells);

    std::vector<CellFiles> sorted;
    for (auto &[key, cell] : cells)
    {
        if (std::find(cell.files.begin(), cell.files.end(), ledger.given) != cell.files.end())
            cell.given = ledger.given;
        if (!cell.files.empty())
            sorted.push_back(std::move(cell));
    }
    return sorted;
}

} // namespace s101
