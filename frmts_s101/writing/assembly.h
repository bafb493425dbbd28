#pragma once

#include "chart/chart.h"
#include "writing/sketch.h"

namespace s101::writing
{

/// What one cell is to be made of.
struct Order
{
    std::string subject; ///< for messages
    Header header;
    std::vector<SketchRow *> rows;
    /// The state that an update is to start from, or null.
    const Chart *base = nullptr;
    std::optional<std::uint16_t> agency;
    bool isReissue = false;
    std::string datum; ///< that the header of the source has for depths
};

/// A cell of Edition 2.0, and what the source says of it that the cell may not bear out.
struct Assembled
{
    Cell cell;
    /// The field `depthDatum` of each feature with depths.
    std::vector<std::pair<RecordKey, std::string_view>> datums;
    std::vector<RecordKey> fromS57; ///< the features that a conversion has made
};

/// Uses up the rows. The cell has views of the sketch and the base, which must outlive it. What it
/// has in common with the base has the same keys, and their names have the same ids.
Assembled assemble(const Order &order, Sketch &sketch);

} // namespace s101::writing
