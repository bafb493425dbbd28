#pragma once

#include "base/span.h"

#include <algorithm>
#include <memory>

namespace s101::s57
{

/// Keeps lists that never change in a few large blocks, as a cell has tens of thousands of short
/// ones.
template <class T>
class ListPool
{
  public:
    ListPool() = default;
    ListPool(const ListPool &) = delete;
    ListPool(ListPool &&) noexcept = default;
    ListPool &operator=(const ListPool &) = delete;
    ListPool &operator=(ListPool &&) noexcept = default;
    ~ListPool() = default;

    /// The copy lasts as long as the pool.
    Span<T> keep(Span<T> items)
    {
        if (items.empty())
            return {};
        if (m_blocks.empty() || m_blocks.back().capacity() - m_blocks.back().size() < items.size())
            m_blocks.emplace_back().reserve(std::max(items.size(), blockBytes / sizeof(T)));
        return append(m_blocks.back(), items).in(m_blocks.back());
    }

  private:
    static constexpr std::size_t blockBytes = 32768;

    std::vector<std::vector<T>> m_blocks;
};

/// One of a record's lists. It lies in a pool until it is changed, and from then on by itself, so
/// that a chain of updates leaves no old states behind.
template <class T>
class List : public Span<T>
{
  public:
    List() = default;
    /// The items must outlive it.
    explicit List(Span<T> items) : Span<T>(items) {}
    List(const List &other) : Span<T>(other)
    {
        if (other.m_own)
            change([](std::vector<T> &) {});
    }
    List(List &&) noexcept = default;
    List &operator=(const List &) = delete;
    List &operator=(List &&) noexcept = default;
    ~List() = default;

    /// Calls `edit(items)` with a vector of them.
    template <class Edit>
    void change(Edit &&edit)
    {
        if (!m_own)
            m_own = std::make_unique<std::vector<T>>(this->copy());
        Span<T>::operator=({}); // in case it throws
        edit(*m_own);
        Span<T>::operator=(*m_own);
    }

  private:
    std::unique_ptr<std::vector<T>> m_own;
};

} // namespace s101::s57
