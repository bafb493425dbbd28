#pragma once

#include "layers/layer.h"
#include "schema/layer_plans.h"
#include "store/selection.h"

namespace s101
{

/// A layer whose rows come from a portfolio's store. It finds them; a subclass fills the fields.
class StoredLayer : public Layer
{
  public:
    /// Adds the columns `cell` and `recordId`, and finds the blocks of the plan's groups.
    StoredLayer(const LayerPlan &plan, const LayerContext &context);

    void ResetReading() override { m_cursor = {}; }
    int TestCapability(const char *capability) S101_CONST override;
    OGRFeatureUniquePtr next(std::optional<std::size_t> cell) override;
    OGRErr SetNextByIndex(GIntBig index) override;

    /// The two columns by which other tables refer to its rows.
    Column cellColumn() const { return m_cellColumn; }
    Column idColumn() const { return m_idColumn; }

  protected:
    /// What a feature is made from.
    struct Subject
    {
        const CellEntry &cell;
        const GroupKey &group;
        const Block &block;
        const StoredRow &row;
        std::optional<std::size_t> point; ///< of a split multipoint
    };

    /// `cell` and `recordId` are filled already.
    virtual void fill(const Subject &subject, Row &row) = 0;

    /// Whether its FIDs count from 1.
    bool countsRows() const { return m_countsRows; }

    OGRErr getExtent(OGREnvelope &extent, bool force) override;

  private:
    struct Part
    {
        const Block *block;
        const GroupKey *group;
        std::size_t featuresBefore;
    };

    /// Where a feature lies.
    struct Cursor
    {
        std::size_t part = 0;
        std::size_t row = 0;
        std::size_t item = 0;
    };

    const Block &select(const Block &block, const GroupKey &group, const LayerPlan &plan);
    OGRFeatureUniquePtr fetch(GIntBig fid) override;
    std::size_t size() const override { return m_size; }
    bool meetsFilter(const Box &box) const;
    const BlockReader &readerOf(std::size_t part);
    Cursor locate(std::size_t index);
    OGRFeatureUniquePtr nextInPart();
    OGRFeatureUniquePtr build(const Cursor &at, const StoredRow &row, bool filtered);

    const Portfolio &m_portfolio;
    bool m_split;
    bool m_countsRows;
    bool m_multiPoint;
    Column m_cellColumn;
    Column m_idColumn;
    Selection m_selection;     ///< for the layer of an S-57 class
    std::vector<Part> m_parts; ///< by cell
    std::size_t m_size = 0;
    OGREnvelope m_extent;
    Cursor m_cursor;
    std::optional<BlockReader> m_reader; ///< of the block last used
};

} // namespace s101
