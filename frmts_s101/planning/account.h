#pragma once

#include "planning/grouping.h"
#include "planning/verdict.h"

namespace s101
{

/// A ledger's row once it is judged.
struct FileAccount
{
    const FileEntry *file = nullptr;
    Verdict verdict;
    /// As the search found it, unless decrypting or reading the whole file showed better.
    FileKind kind = FileKind::Other;
    const CellFiles *cell = nullptr;
    int edition = -1;
    int update = -1;
    bool ofOpenCell = false;
};

/// The outcome of every file in a ledger. Chart files count against the status until their cell
/// has been loaded or left out.
class Account
{
  public:
    /// Judges what is no chart file, and reports what is wrong with that.
    Account(const Ledger &ledger, Findings &findings);

    /// Replaces what was said of that file.
    void enter(FileAccount row) { m_rows[row.file->row] = std::move(row); }
    /// For a cell that the options do not ask for: its files are ignored, for this reason.
    void leaveOut(const CellFiles &cell, const std::string &reason);

    /// One for each of the ledger's, in its order.
    const std::vector<FileAccount> &rows() const { return m_rows; }
    /// Whether something that could not be looked into may hold a later state of any chart.
    bool hasBlindSpot() const { return m_hasBlindSpot; }
    /// Whether no file at all may hold a later state than is given.
    bool isCurrent() const;
    bool hasUnreadableFile() const;
    /// The files that a copy of the dataset needs, with archives in place of their members.
    std::vector<std::string> filesToCopy() const;

  private:
    std::vector<FileAccount> m_rows;
    bool m_hasBlindSpot = false;
};

} // namespace s101
