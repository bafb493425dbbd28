#pragma once

#include "loading/support_files.h"
#include "portfolio/cell_entry.h"
#include "portfolio/earlier.h"
#include "quilt/sheets.h"
#include "store/packing.h"
#include "validation/validation.h"

namespace s101
{

/// The cells of a dataset. Each is decoded once, as this is made, and kept as rows in a store. It
/// never changes after that, and so can serve any number of datasets and threads.
class Portfolio
{
  public:
    /// Does all the reading. Throws Error if nothing at the path can be read, or an option is of no
    /// use.
    Portfolio(const std::string &path, const PortfolioOptions &options);

    /// Each file that was met or listed.
    const Ledger &ledger() const { return m_delivery.ledger; }
    /// What became of each of them.
    const Account &account() const { return m_delivery.account; }
    /// For reading a support file later.
    const Unpacker &unpacker() const { return m_delivery.unpacker; }
    /// Those that the options pick, unreadable and cancelled ones too.
    const std::vector<CellEntry> &cells() const { return m_cells; }
    /// The latest revision of each.
    const std::vector<SupportFile> &supportFiles() const { return m_supportFiles; }
    /// How many cells SCALE and BBOX did not pick.
    std::size_t unpickedCells() const { return m_outOfScale + m_outsideWindow.size(); }
    /// For CHANGES_SINCE: the delivery, or null; and those of its cells that are no more.
    const Delivery *earlier() const { return m_earlier ? &m_earlier->delivery() : nullptr; }
    const std::vector<GoneCell> &goneCells() const { return m_goneCells; }
    /// Those about the delivery as a whole are kept in full; a cell's are in its entry.
    const Findings &findings() const { return m_findings; }

    /// The rows of all the cells.
    const Groups &groups() const { return m_groups; }
    /// The group must be one of groups().
    const Survey &surveyOf(const GroupKey &group) const { return m_groups.at(group).survey; }
    /// Where the blocks of the groups lie.
    const Store &store() const { return m_store; }
    /// Of the attributes in the store.
    const Vocabulary &names() const { return m_names.vocabulary(); }

    /// All that a copy of the dataset needs.
    std::vector<std::string> fileList() const;
    /// The sheet of each cell. It is worked out at each call.
    std::vector<SheetPlace> sheets() const;
    /// The index of the cell whose FIDs have these upper bits, if there is one.
    std::optional<std::size_t> cellWithKey(std::int64_t key) const;

  private:
    struct ReadCell;

    void narrowByScale(std::vector<const CellFiles *> &cells, int scale);
    void leaveOutside(const CellFiles &cell);
    void checkChoice(const std::string &path);
    std::optional<ReadCell> readCell(const CellFiles &files);
    void portray(const Chart &chart, ReadCell &cell);
    void checkPortrayal() const;
    void absorb(ReadCell cell);
    void nameCells();
    void addAllTypes();
    std::vector<const Footprint *> footprints() const;

    PortfolioOptions m_options;
    PortrayalCatalogues m_portrayal;
    Findings m_findings;
    Delivery m_delivery;
    std::unique_ptr<EarlierDelivery> m_earlier;
    std::vector<GoneCell> m_goneCells;
    Companions m_companions;
    std::set<std::string> m_referencedFiles;
    std::vector<SupportFile> m_supportFiles;
    std::vector<CellEntry> m_cells;
    std::size_t m_outOfScale = 0;
    std::vector<const CellFiles *> m_outsideWindow;
    std::map<std::int64_t, std::size_t> m_cellsByKey;
    Store m_store;
    SharedNames m_names;
    Groups m_groups;
};

} // namespace s101
