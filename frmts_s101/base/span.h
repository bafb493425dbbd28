#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace s101
{

/// A read-only view of consecutive elements.
template <class T>
class Span
{
  public:
    Span() = default;
    /// The elements must outlive it, and a vector must not grow meanwhile.
    constexpr Span(const T *data, std::size_t size) : m_data(data), m_size(size) {}
    Span(const std::vector<T> &all) : Span(all.data(), all.size()) {}

    /// As those of a standard container. None checks its bounds.
    const T *begin() const { return m_data; }
    const T *end() const { return m_data + m_size; }
    std::size_t size() const { return m_size; }
    bool empty() const { return m_size == 0; }
    const T &operator[](std::size_t i) const { return m_data[i]; }
    const T &front() const { return m_data[0]; }
    const T &back() const { return m_data[m_size - 1]; }
    /// For when the pool that it lies in is about to grow.
    std::vector<T> copy() const { return {begin(), end()}; }

  private:
    const T *m_data = nullptr;
    std::size_t m_size = 0;
};

/// Consecutive elements of a pool, by position, so that it survives the pool's growth.
template <class T>
struct Range
{
    std::uint32_t first = 0;
    std::uint32_t count = 0;

    /// The view lasts until the pool grows.
    Span<T> in(const std::vector<T> &pool) const { return {pool.data() + first, count}; }

    /// All that was added to a pool since it had the size `start`.
    static Range since(std::size_t start, const std::vector<T> &pool)
    {
        return {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(pool.size() - start)};
    }
};

/// Adds items, which must not lie in the pool, to its end.
template <class T>
Range<T> append(std::vector<T> &pool, Span<T> items)
{
    const std::size_t start = pool.size();
    // Most lists are empty or have one or two items, which take less than a call of memmove().
    if (items.size() > 2)
        pool.insert(pool.end(), items.begin(), items.end());
    else
        for (const T &item : items)
            pool.push_back(item);
    return Range<T>::since(start, pool);
}

} // namespace s101
