#pragma once

#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

namespace s101
{

/// Keeps the values that were last asked for, up to a budget of bytes. Each has a `footprint()`.
/// It may be used from several threads, and those that want one value wait for the first.
template <class Key, class Value>
class Cache
{
  public:
    /// The latest value stays, whatever its size.
    explicit Cache(std::size_t budget) : m_budget(budget) {}

    /// The value that is kept for a key, or else what `make()` gives. That may throw.
    template <class Make>
    std::shared_ptr<const Value> get(const Key &key, Make make) const
    {
        const std::shared_ptr<Slot> slot = slotFor(key);
        const std::lock_guard lock(slot->making);
        if (!slot->value)
        {
            slot->value = std::make_shared<const Value>(make());
            charge(*slot, sizeof(Value) + slot->value->footprint());
        }
        return slot->value;
    }

  private:
    struct Slot
    {
        std::mutex making;
        std::shared_ptr<const Value> value;
        std::size_t size = 0;
        bool isKept = true;
    };
    using Slots = std::list<std::pair<Key, std::shared_ptr<Slot>>>;

    std::shared_ptr<Slot> slotFor(const Key &key) const
    {
        constexpr std::size_t bookkeeping = 256;
        const std::lock_guard lock(m_mutex);
        if (const auto found = m_index.find(key); found != m_index.end())
            m_slots.splice(m_slots.begin(), m_slots, found->second);
        else
        {
            m_slots.emplace_front(key, std::make_shared<Slot>());
            m_index.emplace(key, m_slots.begin());
            grow(*m_slots.front().second, bookkeeping);
        }
        return m_slots.front().second;
    }

    void charge(Slot &slot, std::size_t size) const
    {
        const std::lock_guard lock(m_mutex);
        if (slot.isKept)
            grow(slot, size);
    }

    void grow(Slot &slot, std::size_t size) const
    {
        slot.size += size;
        for (m_size += size; m_size > m_budget && m_slots.size() > 1; m_slots.pop_back())
        {
            const auto &[key, oldest] = m_slots.back();
            m_size -= oldest->size;
            oldest->isKept = false;
            m_index.erase(key);
        }
    }

    std::size_t m_budget;
    mutable std::mutex m_mutex;
    mutable Slots m_slots; ///< the latest first
    mutable std::map<Key, typename Slots::iterator> m_index;
    mutable std::size_t m_size = 0;
};

/// The bytes that some vectors hold.
template <class... Items>
std::size_t footprintOfAll(const std::vector<Items> &...vectors)
{
    return ((vectors.capacity() * sizeof(Items)) + ...);
}

} // namespace s101
