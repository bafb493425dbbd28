#pragma once

#include "changes/changes.h"
#include "portfolio/delivery.h"

namespace s101
{

/// A cell of the earlier delivery that the later one lacks, or no longer has within BBOX.
struct GoneCell
{
    std::string name;
    std::vector<Change> changes;
};

/// The delivery of the option CHANGES_SINCE. Its cells are loaded one by one, to be compared.
class EarlierDelivery
{
  public:
    /// The options and the later delivery must outlive it. Throws Error if the path has no cell.
    EarlierDelivery(const PortfolioOptions &options, const Delivery &later, Findings &findings);

    const Delivery &delivery() const { return m_delivery; }
    /// Of one of the later delivery's cells. None, and a finding, if either state is unreadable.
    /// Cells may be compared on several threads at once.
    std::vector<Change> changesOf(const CellFiles &files, const LoadedCell &cell,
                                  Findings &findings) const;
    /// Those that CELLS and BBOX pick. `outside` is the later cells that BBOX left out.
    std::vector<GoneCell> goneCells(const std::vector<const CellFiles *> &outside,
                                    Findings &findings) const;

  private:
    void keepApart();
    void pairCells();
    GoneCell compareGone(const CellFiles &earlier, const CellFiles *later,
                         Findings &findings) const;
    bool isPicked(const CellFiles &cell) const;

    const PortfolioOptions &m_options;
    const Delivery &m_later;
    /// An earlier state is read as it was delivered, whatever UPDATES says.
    PortfolioOptions m_ownOptions;
    Delivery m_delivery;
    std::map<const CellFiles *, const CellFiles *> m_earlierOf;
    std::vector<const CellFiles *> m_unpaired;
};

} // namespace s101
