#pragma once

#include "archive/storage.h"
#include "base/findings.h"
#include "catalogue/catalogue.h"
#include "exchange/exchange_catalogue.h"
#include "records/header.h"

#include <deque>
#include <memory>

/// The facts about a delivery's files. What is done with each is for planning to say.
namespace s101
{

/// What a file is to the charts.
enum class FileKind
{
    Base,
    Update,
    Catalogue,
    Support,
    Archive,
    Folder,
    Other,
};

/// As the table Files spells it.
constexpr const char *nameOf(FileKind kind)
{
    constexpr const char *names[] = {"BASE",    "UPDATE", "CATALOGUE", "SUPPORT",
                                     "ARCHIVE", "FOLDER", "OTHER"};
    return names[static_cast<int>(kind)];
}

/// What the content of a file shows it to be, where that is not for S-101's charts.
enum class Foreign
{
    No,
    S57Cell,
    S57Catalogue,
    OtherProduct,     ///< in ISO 8211
    FeatureCatalogue, ///< until it proves to be one for S-101
};

/// A file or folder that was met, or that a catalogue lists. It holds facts, and no judgement.
struct FileEntry
{
    std::string path;
    /// By its content where that can be read, else by its catalogue or its name.
    FileKind kind = FileKind::Other;
    /// What a file is that plainly is no part of the charts.
    std::string nature;
    Foreign foreign = Foreign::No;
    /// What it served for, if the search itself made use of it.
    std::string use;
    bool missing = false; ///< listed, but not found
    /// Why it cannot be read, if so.
    std::string fault;
    /// For what is no chart file: the warning that its fault gives, and whether charts may be in
    /// it.
    const Check *faultCheck = nullptr;
    bool mayHideCharts = false;
    /// What a chart file says of itself; null unless its start could be read as S-101.
    std::shared_ptr<const Identification> id;
    std::uint64_t size = 0;
    bool isS57 = false; ///< and to be read

    const ExchangeCatalogue *catalogue = nullptr;
    const Listing *listing = nullptr;
    /// Whether it has the very path that the listing gives, and not just the name.
    bool isWhereListed = false;
    /// The innermost archive that it lies in.
    const FileEntry *holder = nullptr;
    /// A base with the same bytes, to whose name this one has words added, as X_old has to X.
    const FileEntry *original = nullptr;
    /// Its place in the ledger.
    std::size_t row = 0;

    /// Whether planChart() has to judge it.
    bool isChartFile() const { return kind == FileKind::Base || kind == FileKind::Update; }

    /// Notes why it cannot be read, and which warning that gives.
    void fail(const Check &check, std::string why, bool hidesCharts = true)
    {
        fault = std::move(why);
        faultCheck = &check;
        mayHideCharts = hidesCharts;
    }
};

/// A feature catalogue that came with the charts.
struct DeliveredCatalogue
{
    std::string scope; ///< the folder whose cells it came with
    std::shared_ptr<const Catalogue> catalogue;
};

/// All that was found at a path. Its entries point at each other, so it is never copied.
struct Ledger
{
    /// Through which its files are read.
    const Storage &storage;
    /// Of a folder, an archive or an exchange catalogue; empty for a single cell.
    std::string root;
    /// The single cell's file that the user named.
    const FileEntry *given = nullptr;
    bool readsS57 = false;
    std::deque<FileEntry> files;
    std::deque<ExchangeCatalogue> catalogues;
    std::vector<DeliveredCatalogue> featureCatalogues;

    /// The storage must outlive it.
    explicit Ledger(const Storage &through) : storage(through) {}
    Ledger(Ledger &&) = default;
    Ledger(const Ledger &) = delete;

    /// False if one cell was named.
    bool isSet() const { return !root.empty(); }

    /// Entries stay where they are as others are added.
    FileEntry &add(FileEntry entry)
    {
        entry.row = files.size();
        return files.emplace_back(std::move(entry));
    }
};

} // namespace s101
