#pragma once

#include "writing/assembly.h"
#include "writing/bases.h"
#include "writing/catalogue_writer.h"

#include <set>

namespace s101::writing
{

/// One cell of the source, and what is to be made of it.
struct CellJob
{
    std::string path; ///< of its file, for messages; that file's name is the last part
    CellFacts facts;
    std::vector<SketchRow *> rows;
    std::optional<Base> base;
    bool isAddition = false; ///< whether there are bases, but none for this cell
};

/// What was made of it.
struct CellResult
{
    std::optional<SetFile> file; ///< nothing if no update is needed
    /// In upper case: the support files that the cell refers to, and those that its base did.
    std::set<std::string> supportNames, formerSupportNames;
};

/// A base cell or re-issue; or with a base, an update or the cancellation. It reports to the
/// sketch's findings, and throws Error for what cannot be written.
CellResult makeCellFile(const CellJob &job, const WriteOptions &options, Sketch &sketch);

} // namespace s101::writing
