#include "discovery/copies.h"

#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"

#include <map>

namespace s101
{

namespace
{

/// The names, in upper case, that this one could have been made from by adding words.
std::vector<std::string> shorterNames(std::string_view stem)
{
    // A producer's name has no small letters, so a word also starts where those start or end.
    const auto isBoundary = [&](std::size_t at)
    {
        return at == 0 || at == stem.size() || stem[at] == '_' || stem[at - 1] == '_' ||
               isLower(stem[at]) != isLower(stem[at - 1]);
    };
    constexpr std::size_t shortest = 3, longest = 64;
    std::vector<std::string> names;
    for (std::size_t start = 0; stem.size() <= longest && start < stem.size(); ++start)
        for (std::size_t end = start + shortest; isBoundary(start) && end <= stem.size(); ++end)
            if (isBoundary(end) && end - start < stem.size())
                names.push_back(upper(stem.substr(start, end - start)));
    return names;
}

bool haveSameBytes(const FileEntry &a, const FileEntry &b, const Storage &storage)
{
    try
    {
        return a.size == b.size && storage.readFile(a.path, limits::fileSize) ==
                                       storage.readFile(b.path, limits::fileSize);
    }
    catch (const Error &)
    {
        return false; // reading it in earnest will say what is wrong
    }
}

} // namespace

void noteCopies(Ledger &ledger)
{
    std::multimap<std::string, FileEntry *> bases;
    for (FileEntry &file : ledger.files)
        if (file.kind == FileKind::Base && !file.missing && file.fault.empty())
            bases.emplace(upper(splitName(file.path).stem), &file);
    for (const auto &[key, file] : bases)
        for (const std::string &name : shorterNames(splitName(file->path).stem))
            for (auto [other, end] = bases.equal_range(name); other != end && !file->original;
                 ++other)
                if (haveSameBytes(*file, *other->second, ledger.storage))
                    file->original = other->second;
}

} // namespace s101
