#include "planning/account.h"

#include "base/checks.h"
#include "base/file_names.h"
#include "planning/plan.h"

#include <algorithm>
#include <set>

namespace s101
{

Account::Account(const Ledger &ledger, Findings &findings)
{
    for (const FileEntry &file : ledger.files)
    {
        const Verdict verdict = file.isChartFile() ? Verdict() : judgeOther(file);
        if (verdict.check)
            findings.report(verdict.check->as(verdict.check == &checks::catalogueUnreadable &&
                                                      file.kind == FileKind::Catalogue
                                                  ? "100_0300"
                                                  : ""),
                            file.path, verdict.reason);
        m_hasBlindSpot |= verdict.outdates && !file.isChartFile();
        m_rows.push_back({&file, verdict, file.kind});
    }
}

void Account::leaveOut(const CellFiles &cell, const std::string &reason)
{
    for (const FileEntry *file : cell.files)
        enter(
            {file, Verdict::settled(Outcome::Ignored, reason), file->kind, &cell,
             file->id ? file->id->edition : -1,
             file->id && file->id->update >= 0 ? file->id->update : splitName(file->path).number});
}

bool Account::isCurrent() const
{
    return std::none_of(m_rows.begin(), m_rows.end(),
                        [](const FileAccount &row) { return row.verdict.outdates; });
}

bool Account::hasUnreadableFile() const
{
    return std::any_of(m_rows.begin(), m_rows.end(),
                       [](const FileAccount &row)
                       { return row.verdict.outcome == Outcome::Unreadable; });
}

// What is superseded or rejected goes along, so that the copy gives the same status and warnings.
std::vector<std::string> Account::filesToCopy() const
{
    std::vector<std::string> paths;
    std::set<std::string> seen;
    for (const FileAccount &row : m_rows)
    {
        const bool isContainer = row.kind == FileKind::Archive || row.kind == FileKind::Folder;
        // A catalogue would miss a file that it lists, even one that an option leaves out.
        const bool unused =
            row.verdict.outcome == Outcome::Ignored && !row.file->listing && !row.ofOpenCell;
        if (row.file->missing || row.kind == FileKind::Folder || unused ||
            (isContainer && !row.verdict.outdates))
            continue;
        const FileEntry *outermost = row.file;
        while (outermost->holder)
            outermost = outermost->holder;
        if (seen.insert(outermost->path).second)
            paths.push_back(outermost->path);
    }
    return paths;
}

} // namespace s101
