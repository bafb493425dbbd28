#include "portrayal/lua_heap.h"

#include "platform/memory.h"

#include <algorithm>
#include <cstdlib>
#include <new>

namespace s101
{

LuaHeap::~LuaHeap()
{
    for (void *block : m_owned)
        std::free(block);
}

void *LuaHeap::fromSystem(std::size_t size) noexcept
{
    void *block = size <= m_limit - m_used ? std::malloc(size) : nullptr;
    try
    {
        if (block)
        {
            m_owned.insert(block);
            m_used += size;
            adviseLargePages(block, size);
            return block;
        }
    }
    catch (const std::bad_alloc &)
    {
        std::free(block);
    }
    m_exhausted = true;
    return nullptr;
}

void *LuaHeap::allocate(std::size_t size) noexcept
{
    if (size > largestSmall)
        return fromSystem(size);
    if (void *block = takeReady(size))
        return block;
    constexpr std::size_t smallest = 1 << 20, largest = 1 << 24;
    const std::size_t chunk = std::clamp(2 * m_used, smallest, largest);
    m_next = static_cast<char *>(fromSystem(chunk));
    m_left = m_next ? chunk : 0;
    return takeReady(size);
}

void LuaHeap::release(void *block, std::size_t size) noexcept
{
    if (size <= largestSmall)
    {
        void *&list = m_free[grainsOf(size)];
        std::memcpy(block, &list, sizeof list);
        list = block;
    }
    else if (m_owned.erase(block) > 0)
    {
        m_used -= size;
        std::free(block);
    }
}

void *LuaHeap::resize(void *block, std::size_t oldSize, std::size_t newSize) noexcept
{
    void *moved = newSize > 0 ? allocate(newSize) : nullptr;
    if (!moved && newSize > 0)
        return newSize <= oldSize ? block : nullptr; // Lua counts on shrinking
    if (block && moved)
        std::memcpy(moved, block, std::min(oldSize, newSize));
    if (block)
        release(block, oldSize);
    return moved;
}

} // namespace s101
