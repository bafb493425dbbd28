#pragma once

#include "sheet.h"

#include <functional>
#include <future>
#include <list>

namespace s101
{

/// Keeps the most recently used cells within a budget of memory, and loads others on demand or
/// ahead of it.
class SheetCache
{
  public:
    using Pointer = std::shared_ptr<const Sheet>;

    /// `load` is called on other threads too.
    SheetCache(std::size_t budget, std::size_t threads, std::function<Pointer(std::size_t)> load)
        : m_budget(budget), m_threads(threads), m_load(std::move(load))
    {
    }

    /// Keeps a sheet that is at hand, if that pushes out no other.
    void offer(std::size_t cell, Pointer sheet);
    /// `next` are the cells that will be wanted after this one. Throws what loading throws.
    Pointer get(std::size_t cell, const std::vector<std::size_t> &next = {});
    /// How many cells it is worth naming as next.
    std::size_t lookAhead() const { return m_threads - 1; }

  private:
    using Entries = std::list<std::pair<std::size_t, Pointer>>;

    void keep(std::size_t cell, Pointer sheet);

    std::size_t m_budget;
    std::size_t m_threads;
    std::function<Pointer(std::size_t)> m_load;
    Entries m_entries; ///< the most recently used first
    std::map<std::size_t, Entries::iterator> m_byCell;
    std::size_t m_size = 0;
    std::map<std::size_t, std::future<Pointer>> m_loading;
};

} // namespace s101
