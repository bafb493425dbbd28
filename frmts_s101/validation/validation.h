#pragma once

#include "chart/chart.h"
#include "discovery/unpacker.h"
#include "planning/grouping.h"
#include "records/source.h"

#include <set>

/// What is wrong with charts, beyond what reading them has found. A check of the IHO's S-158 is
/// cited by its number, such as 100_0036.
namespace s101
{

/// The files that came with a cell.
struct Companions
{
    std::set<std::string> names; ///< in upper case
    bool isExchangeSet = false;
};

/// A chart in its final state. Without companions, support files are not looked for.
void validate(const Chart &chart, const Companions *companions, Findings &findings);
/// The encoding of one file of S-101: a base, update or cancellation.
void validateFile(const Source &file, const Catalogue &catalogue, Findings &findings);
/// All the files that a cell was read from or failed on, the base first: each by itself, and the
/// updates against the base.
void validateFiles(const std::vector<Source> &files, const Chart &chart, Findings &findings);

/// What the exchange catalogues say of the files of a cell. The chart may be null.
void validateListings(const CellFiles &cell, const Chart *chart, Findings &findings);
/// The exchange sets of a delivery, apart from their cells.
void validateSets(const Ledger &ledger, const Unpacker &unpacker, Findings &findings);
/// Its name, and with its content its format.
void validateSupportFile(const std::string &path, std::optional<std::string_view> content,
                         Findings &findings);

/// That of its check, or of the gravest of the IHO's checks that it stands for.
Severity severityOf(const Finding &finding);
/// A place to zoom to for a record, even one whose geometry cannot be built.
std::optional<Vertex> locate(const Cell &cell, RecordKey key);

} // namespace s101
