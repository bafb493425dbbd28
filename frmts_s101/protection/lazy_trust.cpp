#include "protection/lazy_trust.h"

#include <algorithm>
#include <mutex>

namespace s101
{

struct LazyTrust::Check
{
    std::function<Trust()> run;
    std::once_flag done;
    Trust result = Trust::Invalid;
};

LazyTrust::LazyTrust(std::function<Trust()> check) : m_checks{std::make_shared<Check>()}
{
    m_checks.front()->run = std::move(check);
}

void LazyTrust::add(const LazyTrust &other)
{
    for (const std::shared_ptr<Check> &check : other.m_checks)
        if (std::find(m_checks.begin(), m_checks.end(), check) == m_checks.end())
            m_checks.push_back(check);
}

std::optional<Trust> LazyTrust::get() const
{
    std::optional<Trust> worst;
    for (const std::shared_ptr<Check> &check : m_checks)
    {
        std::call_once(check->done,
                       [&]
                       {
                           check->result = check->run();
                           check->run = nullptr; // and with it the bytes that were signed
                       });
        worst = std::min(worst.value_or(check->result), check->result);
    }
    return worst;
}

} // namespace s101
