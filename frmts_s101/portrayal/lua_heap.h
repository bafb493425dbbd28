#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <unordered_set>
#include <utility>

namespace s101
{

/// The memory of one Lua state. The rules make millions of small objects, so those come from large
/// chunks, and all go at once.
class LuaHeap
{
  public:
    /// It refuses to hold more than `limit` bytes.
    explicit LuaHeap(std::size_t limit) : m_limit(limit) {}
    ~LuaHeap();
    LuaHeap(const LuaHeap &) = delete;
    LuaHeap &operator=(const LuaHeap &) = delete;

    /// A new block, if one is at hand without asking the system; else null.
    void *takeReady(std::size_t size) noexcept
    {
        if (size == 0 || size > largestSmall)
            return nullptr;
        const std::size_t grains = grainsOf(size);
        if (void *block = m_free[grains])
        {
            std::memcpy(&m_free[grains], block, sizeof block);
            return block;
        }
        if (m_left < grains * grain)
            return nullptr;
        m_left -= grains * grain;
        return std::exchange(m_next, m_next + grains * grain);
    }
    /// As lua_Alloc.
    void *resize(void *block, std::size_t oldSize, std::size_t newSize) noexcept;
    /// Counts memory that the rules make the host take. False if that exhausts it.
    bool spend(std::size_t size) noexcept
    {
        m_exhausted |= size > m_limit - m_used;
        m_used += m_exhausted ? 0 : size;
        return !m_exhausted;
    }

    /// In bytes, with what was spent.
    std::size_t used() const { return m_used; }
    /// Whether it has ever refused.
    bool isExhausted() const { return m_exhausted; }

  private:
    static constexpr std::size_t grain = 8, largestSmall = 4096;

    static std::size_t grainsOf(std::size_t size) { return (size + grain - 1) / grain; }
    void *allocate(std::size_t size) noexcept;
    void *fromSystem(std::size_t size) noexcept;
    void release(void *block, std::size_t size) noexcept;

    std::size_t m_limit;
    std::size_t m_used = 0;
    bool m_exhausted = false;
    std::array<void *, largestSmall / grain + 1> m_free{}; ///< lists, by size
    char *m_next = nullptr;
    std::size_t m_left = 0;
    std::unordered_set<void *> m_owned;
};

} // namespace s101
