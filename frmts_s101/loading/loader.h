#pragma once

#include "chart/chart.h"
#include "planning/account.h"
#include "planning/plan.h"
#include "update/merge.h"

namespace s101
{

/// The options that decide what chart a cell's files make.
struct LoadOptions
{
    UpdateChoice updates;
    bool asEdition2 = false;
    bool keepsSources = false; ///< even if there is no validation
    std::string language;      ///< of S-57's national texts; empty if it is not known
    iso8211::Implementation framing = iso8211::Implementation::Own;
    /// The user's own, which takes the place of all others.
    std::shared_ptr<const Catalogue> catalogue;
};

/// Whether a chart is the latest that was delivered. Outdated: a later state may exist.
enum class Status
{
    Valid,
    Outdated,
    Cancelled,
    Unreadable,
};

/// As the item STATUS and the layer Cells spell it.
const char *nameOf(Status status);

/// Whether such a cell's features are given to the user.
constexpr bool hasFeatures(Status status)
{
    return status == Status::Valid || status == Status::Outdated;
}

/// What there is to say of a cell, apart from its content.
struct Provenance
{
    Status status = Status::Unreadable;
    std::string fault;               ///< why it is unreadable
    const FileEntry *base = nullptr; ///< or the file that stands for a missing one
    Identification id;               ///< with the edition and date after updates
    std::string baseDate;
    int updateNumber = 0;
    /// Whether the user named an update, and got its base.
    bool openedByUpdate = false;
    /// The cells that its cancellation names as its successors.
    std::vector<std::string> replacements;
    /// The worst among the files used, and among the exchange catalogues that list them.
    std::optional<Trust> signature;
    LazyTrust catalogueSignature;
    const Catalogue *catalogue = nullptr;
    std::string framing;
    std::string depthDatum; ///< of the first vertical reference system of an S-101 cell
    bool wasEncrypted = false;
};

/// The result of loading, whether or not that succeeded.
struct LoadedCell
{
    Provenance provenance;
    /// Null if unreadable. Of a cancelled cell, what its base held, if that is there.
    std::unique_ptr<Chart> chart;
    std::vector<FileAccount> files;
    /// If they are kept: the base of S-101, its updates, and any that it failed on or was cancelled
    /// by.
    std::vector<Source> sources;
};

/// Called for each update applied, with the catalogue that the cell is read with.
using UpdateObserver = std::function<void(const Step &, const Catalogue &, bool lenient)>;

/// Makes a chart from the files of one cell, and accounts for each of them. Cells may be loaded on
/// several threads at once.
LoadedCell loadCell(const CellFiles &cell, const Ledger &ledger, const Unpacker &unpacker,
                    const LoadOptions &options, Findings &findings,
                    const UpdateObserver &observer = {});

} // namespace s101
