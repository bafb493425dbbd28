#pragma once

#include "discovery/ledger.h"

namespace s101
{

/// Finds the bases that are copies of another under a name with words added, such as `X_old.000`,
/// `old_X.000` or `Xbak.000`, and sets their `original`. Equal bases under unrelated names are left
/// alone, since producers make test cells in that way.
void noteCopies(Ledger &ledger);

} // namespace s101
