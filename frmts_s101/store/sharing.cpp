#include "store/sharing.h"

#include "platform/fork_safe_mutex.h"

#include <list>

namespace s101
{

namespace
{

struct Registry
{
    std::map<std::string, std::weak_ptr<const SharedWork>> inUse;
    std::list<std::shared_ptr<const SharedWork>> latest;
};

Registry &registry()
{
    static Registry one;
    return one;
}

} // namespace

std::shared_ptr<const SharedWork> findShared(const std::string &key)
{
    std::shared_ptr<const SharedWork> work;
    {
        const std::lock_guard lock(forkSafeMutex<Registry>());
        if (const auto found = registry().inUse.find(key); found != registry().inUse.end())
            work = found->second.lock();
    }
    return work && (!work->store || work->store->isIntact()) && work->stamps.stillHold() ? work
                                                                                         : nullptr;
}

void share(const std::shared_ptr<const SharedWork> &work, std::size_t budget)
{
    constexpr std::size_t most = 4;
    std::list<std::shared_ptr<const SharedWork>> dropped; // outside the lock
    const std::lock_guard lock(forkSafeMutex<Registry>());
    auto &[inUse, latest] = registry();
    for (auto at = inUse.begin(); at != inUse.end();)
        at = at->second.expired() ? inUse.erase(at) : std::next(at);
    inUse[work->key] = work;

    dropped.swap(latest);
    latest.push_back(work);
    const auto sizeOf = [&](const SharedWork &of)
    { return of.store ? of.store->memoryUsed() : budget; };
    std::size_t memory = sizeOf(*work);
    for (const std::shared_ptr<const SharedWork> &other : dropped)
        if (other->key != work->key && latest.size() < most && (memory += sizeOf(*other)) <= budget)
            latest.push_back(other);
}

void forgetShared()
{
    const std::lock_guard lock(forkSafeMutex<Registry>());
    registry().latest.clear();
}

} // namespace s101
