#pragma once

#include "portfolio/portfolio.h"

namespace s101
{

/// What the names in a portfolio's store mean in each edition. A dictionary learns as it is used,
/// so each dataset has its own.
class Dictionaries
{
  public:
    /// The portfolio must outlive it. See Dictionary for `lenient`.
    Dictionaries(const Portfolio &portfolio, bool lenient)
        : m_names(portfolio.names()), m_lenient(lenient)
    {
    }

    /// That of the catalogue which the cell is read with. The cell must have features.
    const Dictionary &of(const CellEntry &cell)
    {
        const Catalogue *catalogue = cell.provenance.catalogue;
        return m_byCatalogue.try_emplace(catalogue, m_names, *catalogue, m_lenient).first->second;
    }

  private:
    const Vocabulary &m_names;
    bool m_lenient;
    std::map<const Catalogue *, Dictionary> m_byCatalogue;
};

} // namespace s101
