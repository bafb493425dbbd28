#pragma once

#include "discovery/unpacker.h"
#include "planning/account.h"

#include <set>

namespace s101
{

/// A text or picture that features refer to, in its latest revision (clause 11.4).
struct SupportFile
{
    std::string name; ///< as the charts spell it
    const FileEntry *file = nullptr;
    std::optional<Trust> trust;
    bool isText = false;
    /// Through which GDAL can open it; empty if it is encrypted.
    std::string openablePath;
};

/// The support files of a set, by name: those that its catalogues list and do not delete, and
/// those that charts refer to or that lie in a support folder. Accounts for every revision.
std::vector<SupportFile> findSupportFiles(const Ledger &ledger,
                                          const std::set<std::string> &referenced,
                                          const Unpacker &unpacker, Account &account,
                                          Findings &findings);

/// The files near a single cell that have one of these names.
std::vector<std::string> findSupportFilesNear(const std::string &cell,
                                              const std::set<std::string> &referenced,
                                              const Storage &storage);

/// A text file's content as UTF-8. Throws Error if it no longer is as it was found.
std::string readSupportText(const SupportFile &file, const Unpacker &unpacker);

/// The upper-case names of all the files that could serve as support files.
std::set<std::string> supportFileNames(const Ledger &ledger);

} // namespace s101
