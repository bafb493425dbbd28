#pragma once

#include "exchange/delivery.h"

#include <set>

namespace s101
{

/// A text or picture that features refer to, in its latest revision (clause 11.4).
struct SupportFile
{
    std::string name; ///< as the charts spell it
    DeliveredFile file;
    std::optional<Trust> trust;
    bool isText = false;
    /// Through which GDAL can open it; empty if it is encrypted.
    std::string openablePath;
};

/// The support files of a delivery, by name: those that its catalogues list and do not delete,
/// and those that charts refer to or that lie in a support folder.
std::vector<SupportFile> findSupportFiles(const Delivery &delivery,
                                          const std::set<std::string> &referenced,
                                          const Vault &vault, Findings &findings);

/// A text file's content as UTF-8. Throws Error if it no longer is as it was found.
std::string readSupportText(const SupportFile &file, const Vault &vault);

/// The upper-case names of all the files that could serve as support files.
std::set<std::string> supportFileNames(const Delivery &delivery);

} // namespace s101
