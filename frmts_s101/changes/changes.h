#pragma once

#include "geometry/outlines.h"
#include "update/merge.h"

namespace s101
{

/// What one update did to one feature.
struct Change
{
    /// A feature before or after; all empty where it did not exist.
    struct State
    {
        std::string attributes;   ///< JSON
        std::string associations; ///< JSON, with the content of information records
        std::string geometry;     ///< packed
    };

    int updateNumber = 0;
    std::string updateDate;
    const char *change = ""; ///< "added", "deleted" or "altered"
    std::string featureType;
    std::uint32_t recordId = 0;
    std::string foid;
    State before;
    State after;
    bool geometryChanged = false;

    /// Where the feature is, or last was.
    const std::string &geometry() const
    {
        return after.attributes.empty() ? before.geometry : after.geometry;
    }
};

/// Adds the features that an update touched, directly or through the records that they use.
void findChanges(const Step &step, const Catalogue &catalogue, bool lenient, bool labels,
                 std::vector<Change> &out);

} // namespace s101
