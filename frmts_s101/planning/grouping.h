#pragma once

#include "discovery/ledger.h"

namespace s101
{

/// The files of one cell: bases, updates and cancellations, of any edition.
struct CellFiles
{
    std::string name;
    std::vector<const FileEntry *> files;
    /// Updates that serve this cell, but are accounted for with another.
    std::vector<const FileEntry *> borrowed;
    /// The one that the user named.
    const FileEntry *given = nullptr;

    /// Whether the cell or one of its files goes by this name.
    bool answersTo(std::string_view wanted) const;
};

/// Puts each chart file of a ledger with exactly one cell. They are sorted by name.
std::vector<CellFiles> groupByCell(const Ledger &ledger);

/// The cell's name as a file states it, in upper case; empty if it does not.
std::string ownNameOf(const FileEntry &file);

} // namespace s101
