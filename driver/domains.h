#pragma once

#include "gdal_compat.h"
#include "survey.h"

namespace s101
{

/// The coded field domains of a dataset: one per enumeration, built when first asked for.
class Domains
{
  public:
    /// Gives the domain's name.
    const std::string &add(const Definitions<AttributeDefinition> &definitions);
    std::vector<std::string> names() const;
    const OGRFieldDomain *find(const std::string &name) const;

  private:
    struct Entry
    {
        Definitions<AttributeDefinition> definitions;
        mutable std::unique_ptr<OGRFieldDomain> built;
    };

    std::map<std::string, Entry> m_entries;
};

} // namespace s101
