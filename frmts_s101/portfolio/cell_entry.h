#pragma once

#include "changes/changes.h"
#include "portrayal/portrayal_catalogue.h"
#include "quilt/coverage.h"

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
    std::int64_t key = 0;
    Provenance provenance;
    Footprint footprint;
    std::string datasetAttributes;                 ///< JSON
    const PortrayalCatalogue *portrayal = nullptr; ///< that drew it
    std::vector<Change> changes;
    std::vector<LocatedFinding> validation;
    std::vector<std::uint32_t> leftOut; ///< the features that the quilt hides whole, by rising id

    /// Whether the layers have a feature or information record that the cell has.
    bool shows(RecordKey record) const
    {
        return record.kind != Kind::Feature ||
               !std::binary_search(leftOut.begin(), leftOut.end(), record.id);
    }
    /// What tells a record from those of its kind in all cells: its FID, by default.
    std::int64_t idOf(std::uint32_t recordId) const { return key << recordIdBits | recordId; }

    static constexpr int recordIdBits = 32;
};

} // namespace s101
