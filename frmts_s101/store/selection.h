#pragma once

#include "store/rows.h"

#include <deque>
#include <functional>

namespace s101
{

/// Copies of some rows of other blocks, which it keeps in memory.
class Selection
{
  public:
    /// A block of the rows that are `wanted`, in their order. It lasts as long as the selection,
    /// and can be read through any store.
    const Block &add(const Store &store, const Block &block,
                     const std::function<bool(const StoredRow &)> &wanted);

  private:
    Store m_store{std::numeric_limits<std::size_t>::max()};
    std::deque<Block> m_blocks;
};

} // namespace s101
