#pragma once

#include "model/cell.h"

namespace s101
{

/// What a feature is, with nothing of how it is numbered. Each number stands for a text, and is the
/// same in both states of a cell if the text is; 0 stands for none.
struct Likeness
{
    const Record *record = nullptr;
    std::uint32_t type = 0;
    std::uint32_t attributes = 0;
    std::uint32_t geometry = 0;
    std::uint32_t content = 0;   ///< those three
    std::uint32_t withLinks = 0; ///< and the content of what its associations lead to
    bool isNamed = false;
    /// The same feature in the other state.
    Likeness *twin = nullptr;
};

/// Finds the twins among the features of a cell's earlier and later state. A new edition may
/// renumber every record, and give every feature another identifier.
void matchFeatures(std::vector<Likeness> &earlier, std::vector<Likeness> &later);

} // namespace s101
