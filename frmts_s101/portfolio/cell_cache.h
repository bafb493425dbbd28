#pragma once

#include "portfolio/groups.h"

#include <functional>
#include <list>

namespace s101
{

/// Keeps the most recently used cells within a budget of memory, and loads others on demand.
class CellCache
{
  public:
    using Pointer = std::shared_ptr<const GroupedChart>;

    CellCache(std::size_t budget, std::function<Pointer(std::size_t)> load)
        : m_budget(budget), m_load(std::move(load))
    {
    }

    /// Keeps a grouped that is at hand, if that pushes out no other.
    void offer(std::size_t cell, Pointer grouped);
    /// Throws what loading throws.
    Pointer get(std::size_t cell);

  private:
    using Entries = std::list<std::pair<std::size_t, Pointer>>;

    void keep(std::size_t cell, Pointer grouped);

    std::size_t m_budget;
    std::function<Pointer(std::size_t)> m_load;
    Entries m_entries; ///< the most recently used first
    std::map<std::size_t, Entries::iterator> m_byCell;
    std::size_t m_size = 0;
};

} // namespace s101
