#pragma once

#include "protection/signature.h"

#include <functional>
#include <optional>

namespace s101
{

/// The worst of what some signatures show, or nothing if there are none. Each is checked once, when
/// this is first asked for, as a check takes longer than it does to decode a small cell. Copies
/// share their checks, and may be asked from several threads.
class LazyTrust
{
  public:
    LazyTrust() = default;
    /// The check must own all that it needs.
    explicit LazyTrust(std::function<Trust()> check);

    /// Takes in the signatures of another.
    void add(const LazyTrust &other);

    std::optional<Trust> get() const;
    /// So that it serves wherever a result that is known does.
    operator std::optional<Trust>() const { return get(); }

  private:
    struct Check;
    std::vector<std::shared_ptr<Check>> m_checks;
};

} // namespace s101
