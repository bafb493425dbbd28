#pragma once

#include "planning/chart_file.h"
#include "planning/verdict.h"

/// Turns facts into decisions. Nothing here reads a file or reports anything.
namespace s101
{

/// The state of a chart that the user wants.
struct UpdateChoice
{
    bool apply = true;
    std::optional<int> last;
};

/// Which of a cell's files make up its state, and in what order (clause 11.3).
struct Plan
{
    const ChartFile *base = nullptr; ///< null if none can be used
    std::vector<const ChartFile *> updates;
    const ChartFile *cancellation = nullptr;
    /// The file that keeps others from being used, and whose warning speaks for them too.
    const ChartFile *obstacle = nullptr;
    /// One for each file, in their order.
    std::vector<Verdict> verdicts;
};

/// Gives every one of `files` a verdict. The plan points into them.
Plan planChart(const CellFiles &cell, const std::vector<ChartFile> &files,
               const UpdateChoice &choice);

/// The verdict on a file or folder that is no chart file.
Verdict judgeOther(const FileEntry &file);

} // namespace s101
