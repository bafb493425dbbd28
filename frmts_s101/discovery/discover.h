#pragma once

#include "discovery/unpacker.h"

namespace s101
{

/// What to do with the S-57 cells that are found.
enum class S57Choice
{
    Ignore,
    Convert,
    IfAlone, ///< convert it if there is no S-101
};

/// Gathers the facts about what a path leads to: one cell, or any number of cells and exchange
/// sets. That reads catalogues, and the start of every other file. See searchAround for
/// `everything`.
Ledger discover(const std::string &path, bool everything, S57Choice s57, Unpacker &unpacker,
                Findings &findings);

} // namespace s101
