#include "portfolio/sharing.h"

#include "store/sharing.h"

#include <ctime>

namespace s101
{
namespace
{

/// What could not be read may be readable next time, with no change to show for it.
bool metAnyFailure(const Portfolio &portfolio)
{
    // The cells of an earlier delivery have no account, so any warning may stand for a failure.
    return (portfolio.earlier() && !portfolio.findings().summaries().empty()) ||
           portfolio.account().hasUnreadableFile();
}

} // namespace

std::string sharingKey(const std::string &path, const PortfolioOptions &options,
                       const std::string &settings)
{
    // Permits and certificates expire.
    const ProtectionOptions &protection = options.protection;
    const bool ages = !protection.permit.empty() || !protection.trustedCertificates.empty();
    constexpr std::time_t period = 600;
    return path + '\0' + realPath(".") + '\0' + settings +
           std::to_string(ages ? std::time(nullptr) / period : 0);
}

std::shared_ptr<const Portfolio>
openShared(const std::string &path, const PortfolioOptions &options, const std::string &settings)
{
    const std::string key = sharingKey(path, options, settings);
    std::shared_ptr<const SharedWork> work = findShared(key);
    if (!work)
    {
        auto made = std::make_shared<SharedWork>(SharedWork{key});
        const FileAccess::Watch watch([&](const std::string &file) { made->stamps.add(file); });
        const auto portfolio = std::make_shared<const Portfolio>(path, options);
        made->result = portfolio;
        made->store = &portfolio->store();
        work = made;
    }
    const auto *portfolio = static_cast<const Portfolio *>(work->result.get());
    if (work->stamps.canHold() && !metAnyFailure(*portfolio))
        share(work, options.cacheSize);
    return {work, portfolio};
}

} // namespace s101
