#pragma once

#include "geometry/outlines.h"

namespace s101::writing
{

/// A feature that is to get its spatial records.
struct Placement
{
    std::uint32_t place = 0; ///< of its record in the cell
    std::string_view figure;
    /// The same feature in the stock, if it is there.
    const Record *former = nullptr;
    /// The associations that it is to have through its geometry.
    std::vector<Association> qualities;
    std::uint32_t frame = 0; ///< of its depths
    bool isPointSet = false;
    /// Of the skin of the earth and the coverage, which must share each edge with their neighbours.
    bool isSkin = false;
    /// Of a new feature, whose source could not know the qualities of the edges that it shares.
    bool takesAnyQuality = false;

    /// The results: whether the stock did not have its geometry, and whether it lacks a quality.
    bool hasMoved = false;
    bool lacksQuality = false;
};

/// Gives each feature its links and masks. The cell starts with the spatial records of the stock,
/// which are a base's, or the primitives of the source, or none. What has not changed is kept, and
/// what takes the place of a record takes its id too, so that an update is as small as the change.
/// The records in `orphans` are left as they are. Others that come to be unused stay in the cell.
void buildTopology(const Outlines &stock, const std::vector<RecordKey> &orphans,
                   std::vector<Placement> &placements, Cell &cell);

} // namespace s101::writing
