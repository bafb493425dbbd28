#pragma once

#include "gdal_compat.h"
#include "portfolio/portfolio.h"

namespace s101
{

/// The coded field domains of a dataset: one per enumeration, built when first asked for.
class Domains
{
  public:
    /// Takes note of the codes that the portfolio's features use.
    explicit Domains(const Portfolio &portfolio);

    /// Whether any of these codes has different labels in the editions of the features that have
    /// it.
    bool anyDisputed(const UsedCodes &codes) const;

    /// Gives the domain's name.
    const std::string &add(const Definitions<AttributeDefinition> &definitions);
    /// Of all that were added.
    std::vector<std::string> names() const;
    /// Null if none has that name. It lasts as long as this does.
    const OGRFieldDomain *find(const std::string &name) const;

    /// While it lives, find() gives the form of which GDAL makes a sound Arrow dictionary.
    class ForArrow
    {
      public:
        explicit ForArrow(Domains &domains) : m_domains(domains) { domains.m_forArrow = true; }
        ~ForArrow() { m_domains.m_forArrow = false; }
        ForArrow(const ForArrow &) = delete;
        ForArrow &operator=(const ForArrow &) = delete;

      private:
        Domains &m_domains;
    };

  private:
    struct Entry
    {
        Definitions<AttributeDefinition> definitions;
        mutable std::unique_ptr<OGRFieldDomain> plain, forArrow;
    };

    std::map<int, std::string> labelsOf(const Entry &entry) const;

    std::map<std::string, Entry> m_entries;
    UsedCodes m_used;
    bool m_forArrow = false;
    std::set<std::pair<std::string_view, int>> m_disputed; ///< by attribute and value
};

} // namespace s101
