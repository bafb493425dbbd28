#pragma once

#include "store/stamps.h"
#include "store/store.h"

namespace s101
{

/// The work of one open, which later opens in the process may use for as long as its stamps hold.
struct SharedWork
{
    std::string key; ///< spells out the path and every option
    Stamps stamps;
    std::shared_ptr<const void> result;
    /// Within the result. Work that has none is taken to fill the whole budget.
    const Store *store = nullptr;
};

/// The work that has this key, if a dataset still uses it or it was kept, and nothing that it was
/// made from has changed. Otherwise null.
std::shared_ptr<const SharedWork> findShared(const std::string &key);

/// Offers work to later opens. Fiona and pyogrio close a dataset after each layer, so the latest
/// few are kept after their last user has gone, while they take no more than `budget` bytes.
void share(const std::shared_ptr<const SharedWork> &work, std::size_t budget);

/// Lets go of the work that no dataset has open.
void forgetShared();

} // namespace s101
