#pragma once

#include "changes/changes.h"
#include "exchange/support_files.h"
#include "portfolio/cell_cache.h"
#include "portfolio/coverage.h"
#include "portfolio/survey.h"

namespace s101
{

/// A row of the layer Validation.
struct LocatedFinding
{
    Finding finding;
    std::string type; ///< of the record, if it is a feature or an information record
    std::string foid;
};

/// What is kept of each cell for as long as the dataset is open.
struct CellEntry
{
    const CellFiles *files = nullptr;
    std::string name;
    /// The upper half of its features' ids; 0 if it is the only cell.
    GIntBig key = 0;
    Provenance provenance;
    Coverage coverage;
    std::string datasetAttributes; ///< JSON
    std::vector<Change> changes;
    std::vector<LocatedFinding> validation;
};

/// One cell's share of a group.
struct Share
{
    std::size_t cell;
    std::size_t records;
    std::size_t items;
    Box box;
};

/// A group across all cells.
struct Holding
{
    std::shared_ptr<Survey> survey;
    std::vector<Share> shares;
};

/// The cells of a dataset. Opening surveys each of them; after that only a bounded number stay in
/// memory, and the others are loaded again when they are read.
class Portfolio
{
  public:
    Portfolio(const std::string &path, const PortfolioOptions &options);

    const Ledger &ledger() const { return m_ledger; }
    const Account &account() const { return m_account; }
    const Unpacker &unpacker() const { return m_unpacker; }
    const std::vector<CellEntry> &cells() const { return m_cells; }
    const std::map<GroupKey, Holding> &holdings() const { return m_holdings; }
    const std::vector<SupportFile> &supportFiles() const { return m_supportFiles; }
    std::size_t leftOutByScale() const { return m_leftOutByScale; }
    /// Those about the delivery as a whole are kept in full; a cell's are its validation.
    Findings &findings() { return m_findings; }

    /// All that a copy of the dataset needs.
    std::vector<std::string> fileList();
    std::optional<std::size_t> cellWithKey(GIntBig key) const;
    CellCache &cache() { return m_cache; }
    /// One for all layers, so that its buffer is too.
    Assembler &assembler() { return m_assembler; }

  private:
    struct Surveyed;

    std::vector<const CellFiles *> chooseCells();
    void narrowByScale(std::vector<const CellFiles *> &cells, int scale);
    Surveyed surveyCell(const CellFiles &files) const;
    void absorb(Surveyed surveyed);
    void nameCells();
    std::shared_ptr<const GroupedChart> reload(std::size_t cell) const;

    const PortfolioOptions &m_options;
    Findings m_findings;
    Unpacker m_unpacker;
    Ledger m_ledger;
    std::vector<CellFiles> m_cellFiles;
    Account m_account;
    std::vector<SupportFile> m_supportFiles;
    std::set<std::string> m_supportFileNames;
    std::vector<CellEntry> m_cells;
    std::size_t m_leftOutByScale = 0;
    std::map<GIntBig, std::size_t> m_cellsByKey;
    std::map<GroupKey, Holding> m_holdings;
    std::set<std::string> m_referencedFiles;
    Assembler m_assembler;
    CellCache m_cache;
};

} // namespace s101
