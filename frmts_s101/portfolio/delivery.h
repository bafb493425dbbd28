#pragma once

#include "portfolio/options.h"

namespace s101
{

/// The options with FEATURE_CATALOG read. Throws Error if it is of no use.
PortfolioOptions withCatalogue(PortfolioOptions options);

/// The files at a path, sorted into cells, with all that it takes to load them. Its parts point at
/// each other, so it never moves.
struct Delivery
{
    /// Throws Error if nothing at the path can be read. See discover() for `everything`.
    Delivery(const std::string &path, bool everything, S57Choice s57,
             const ProtectionOptions &protection, Findings &findings);

    /// A loaded cell, and where it lies.
    struct Placed
    {
        LoadedCell loaded;
        Footprint footprint;
    };

    /// False for the other cells that were met in looking round a single one.
    bool offers(const CellFiles &cell) const { return ledger.isSet() || cell.given; }
    /// Those that the option CELLS names, or all; it accounts for the others. Throws Error for a
    /// name that neither it nor an `earlier` delivery has.
    std::vector<const CellFiles *> choose(const std::vector<std::string> &names,
                                          const Delivery *earlier = nullptr);
    /// Nothing, and no finding, if the cell lies outside the option BBOX. Cells may be loaded on
    /// several threads at once.
    std::optional<Placed> load(const CellFiles &cell, const PortfolioOptions &options,
                               Findings &findings, const UpdateObserver &observer = {}) const;

    Storage storage;
    Unpacker unpacker;
    Ledger ledger;
    std::vector<CellFiles> cells;
    Account account;
};

} // namespace s101
