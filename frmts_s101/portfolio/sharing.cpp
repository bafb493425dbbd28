#include "portfolio/sharing.h"

#include "platform/fork_safe_mutex.h"
#include "store/stamps.h"

#include <algorithm>
#include <ctime>
#include <list>

namespace s101
{
namespace
{

struct Opened
{
    std::string key;
    Stamps stamps;
    std::unique_ptr<const Portfolio> portfolio;
};

/// Fiona and pyogrio close a dataset after each layer, so the latest few are kept after their last
/// user has gone.
class Registry
{
  public:
    std::shared_ptr<const Opened> find(const std::string &key)
    {
        const std::lock_guard lock(forkSafeMutex<Registry>());
        const auto found = m_inUse.find(key);
        return found == m_inUse.end() ? nullptr : found->second.lock();
    }

    void keep(const std::shared_ptr<const Opened> &opened, std::size_t budget)
    {
        constexpr std::size_t most = 4;
        std::list<std::shared_ptr<const Opened>> dropped; // outside the lock
        const std::lock_guard lock(forkSafeMutex<Registry>());
        for (auto at = m_inUse.begin(); at != m_inUse.end();)
            at = at->second.expired() ? m_inUse.erase(at) : std::next(at);
        m_inUse[opened->key] = opened;

        dropped.swap(m_latest);
        m_latest.push_back(opened);
        std::size_t memory = opened->portfolio->store().memoryUsed();
        for (const std::shared_ptr<const Opened> &other : dropped)
            if (other->key != opened->key && m_latest.size() < most &&
                (memory += other->portfolio->store().memoryUsed()) <= budget)
                m_latest.push_back(other);
    }

    void clear()
    {
        const std::lock_guard lock(forkSafeMutex<Registry>());
        m_latest.clear();
    }

  private:
    std::map<std::string, std::weak_ptr<const Opened>> m_inUse;
    std::list<std::shared_ptr<const Opened>> m_latest;
};

Registry &registry()
{
    static Registry one;
    return one;
}

std::string keyOf(const std::string &path, const PortfolioOptions &options,
                  const std::string &settings)
{
    // Permits and certificates expire.
    const ProtectionOptions &protection = options.protection;
    const bool ages = !protection.permit.empty() || !protection.trustedCertificates.empty();
    constexpr std::time_t period = 600;
    return path + '\0' + realPath(".") + '\0' + settings +
           std::to_string(ages ? std::time(nullptr) / period : 0);
}

/// What could not be read may be readable next time, with no change to show for it.
bool metAnyFailure(const Portfolio &portfolio)
{
    const std::vector<FileAccount> &rows = portfolio.account().rows();
    return std::any_of(rows.begin(), rows.end(),
                       [](const FileAccount &row)
                       { return row.verdict.outcome == Outcome::Unreadable; });
}

} // namespace

std::shared_ptr<const Portfolio>
openShared(const std::string &path, const PortfolioOptions &options, const std::string &settings)
{
    const std::string key = keyOf(path, options, settings);
    std::shared_ptr<const Opened> opened = registry().find(key);
    if (!opened || !opened->portfolio->store().isIntact() || !opened->stamps.stillHold())
    {
        auto made = std::make_shared<Opened>(Opened{key});
        const FileAccess::Watch watch([&](const std::string &file) { made->stamps.add(file); });
        made->portfolio = std::make_unique<const Portfolio>(path, options);
        opened = made;
    }
    if (opened->stamps.canHold() && !metAnyFailure(*opened->portfolio))
        registry().keep(opened, options.cacheSize);
    return {opened, opened->portfolio.get()};
}

void forgetShared()
{
    registry().clear();
}

} // namespace s101
