#pragma once

#include "sheet.h"

#include <functional>
#include <list>

namespace s101
{

/// Keeps the most recently used cells within a budget of memory, and loads others on demand.
class SheetCache
{
  public:
    using Pointer = std::shared_ptr<const Sheet>;

    SheetCache(std::size_t budget, std::function<Pointer(std::size_t)> load)
        : m_budget(budget), m_load(std::move(load))
    {
    }

    /// Keeps a sheet that is at hand, if that pushes out no other.
    void offer(std::size_t cell, Pointer sheet);
    /// Throws what loading throws.
    Pointer get(std::size_t cell);

  private:
    using Entries = std::list<std::pair<std::size_t, Pointer>>;

    void keep(std::size_t cell, Pointer sheet);

    std::size_t m_budget;
    std::function<Pointer(std::size_t)> m_load;
    Entries m_entries; ///< the most recently used first
    std::map<std::size_t, Entries::iterator> m_byCell;
    std::size_t m_size = 0;
};

} // namespace s101
