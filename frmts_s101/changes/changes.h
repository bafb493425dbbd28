#pragma once

#include "catalogue/dictionary.h"
#include "geometry/outlines.h"
#include "update/merge.h"

namespace s101
{

/// What happened to one feature, in one update or since an earlier delivery.
struct Change
{
    /// A feature before or after; all empty where it did not exist.
    struct State
    {
        std::string attributes;   ///< JSON
        std::string associations; ///< JSON, with the content of information records
        std::string geometry;     ///< packed
    };

    int updateNumber = -1; ///< if the cell is gone
    std::string updateDate;
    const char *change = ""; ///< "added", "deleted" or "altered"
    std::string featureType;
    std::uint32_t recordId = 0;
    std::string foid;
    State before;
    State after;
    bool geometryChanged = false;
    /// Only against an earlier delivery.
    std::string foidBefore;
    const char *cellChange = ""; ///< as `change`, for the cell

    /// Where the feature is, or last was.
    const std::string &geometry() const
    {
        return after.attributes.empty() ? before.geometry : after.geometry;
    }
};

/// A feature's state. With `labels`, enumerations are given as these.
Change::State stateOf(const Record &feature, const Outlines &outlines, const Dictionary &dictionary,
                      bool labels);

/// Adds the features that an update touched, directly or through the records that they use.
void findChanges(const Step &step, const Catalogue &catalogue, bool lenient, bool labels,
                 std::vector<Change> &out);

} // namespace s101
