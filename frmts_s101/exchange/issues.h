#pragma once

#include "exchange/delivery.h"
#include "update/sequence.h"

namespace s101
{

/// The files of one cell, read and identified. Those of other products are left out.
class Issues
{
  public:
    Issues(const CellFiles &files, const Vault &vault, iso8211::Implementation framing,
           Findings &findings);

    const std::vector<Issue> &all() const { return m_issues; }
    const DeliveredFile &fileOf(const Issue &issue) const
    {
        return *m_origins[indexOf(issue)].file;
    }
    const Vault::Content &contentOf(const Issue &issue) const
    {
        return m_origins[indexOf(issue)].content;
    }

  private:
    struct Origin
    {
        const DeliveredFile *file;
        Vault::Content content;
    };

    std::size_t indexOf(const Issue &issue) const
    {
        return static_cast<std::size_t>(&issue - m_issues.data());
    }

    std::vector<Issue> m_issues;
    std::vector<Origin> m_origins;
};

} // namespace s101
