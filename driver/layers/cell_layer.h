#pragma once

#include "layers/layer.h"
#include "portfolio/portfolio.h"

namespace s101
{

/// What a layer is made of: some groups, across all cells.
struct LayerPlan
{
    std::string name;
    OGRwkbGeometryType geometry = wkbNone;
    std::vector<const GroupKey *> groups;
    std::shared_ptr<const Survey> survey;
    /// Whether it has a row for each item of a record, and FIDs that count the rows.
    bool split = false;
};

/// A layer whose rows are read from cells. It finds the records; a subclass fills the fields.
class CellLayer : public Layer
{
  public:
    CellLayer(const LayerPlan &plan, Portfolio &portfolio, const LayerContext &context);

    void ResetReading() override { m_cursor = {}; }
    int TestCapability(const char *capability) S101_CONST override;
    OGRFeatureUniquePtr next(std::optional<std::size_t> cell) override;

    Column cellColumn() const { return m_cellColumn; }
    Column idColumn() const { return m_idColumn; }

  protected:
    /// What a row stands for.
    struct Subject
    {
        const Chart &chart;
        const Record &record;
        std::size_t item;
        const Position *point; ///< of a split multipoint
    };

    /// `cell` and `recordId` are filled already.
    virtual void fill(const Subject &subject, Row &row) = 0;

    OGRErr getExtent(OGREnvelope &extent, bool force) override;

  private:
    /// One cell's share of one group.
    struct Part
    {
        const Share *share;
        const GroupKey *group;
        std::size_t firstRow;
    };

    struct Cursor
    {
        std::size_t part = 0;
        CellCache::Pointer grouped; ///< null until the part is entered
        const Group *group = nullptr;
        std::optional<std::vector<std::uint32_t>>
            hits; ///< of the spatial filter, among the members
        std::size_t position = 0;
        std::size_t item = 0;
    };

    OGRFeatureUniquePtr fetch(GIntBig fid) override;
    std::size_t size() const override { return m_rows; }
    bool meetsFilter(const Box &box) const;
    std::vector<Part>::const_iterator firstPartOf(std::size_t cell) const;
    void enterPart();
    OGRFeatureUniquePtr nextInPart();
    OGRFeatureUniquePtr build(const Part &part, const GroupedChart &grouped, const Group &group,
                              std::size_t member, std::size_t item, bool filtered);

    Portfolio &m_portfolio;
    bool m_split;
    bool m_multiPoint;
    Column m_cellColumn;
    Column m_idColumn;
    std::vector<Part> m_parts; ///< by cell
    std::size_t m_rows = 0;
    Box m_box;
    Cursor m_cursor;
};

} // namespace s101
