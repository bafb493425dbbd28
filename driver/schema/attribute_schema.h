#pragma once

#include "schema/domains.h"
#include "schema/table.h"

namespace s101
{

/// Where the values of one attribute go.
struct Slot
{
    /// Under FLATTEN there is one for each repeat; otherwise one takes them all.
    struct Place
    {
        Column column;
        std::vector<Slot> children; ///< by code
    };

    std::string code;
    bool array = false; ///< whether a JSON column holds an array
    bool isFlat = false;
    std::vector<Place> places;
};

/// Where each of a type's attributes goes in its layer.
struct AttributeSchema
{
    std::vector<Slot> slots; ///< by code
    /// Whether some values have no column, because of the limit on columns.
    bool overflows = false;
};

/// Adds the columns for a type's attributes: all that its catalogues bind, in their order, and then
/// any others that the data holds. `fieldsAfter` will follow them, which counts for MAX_FIELDS.
AttributeSchema addAttributeColumns(const Survey &survey, const Options &options,
                                    std::size_t fieldsAfter, Table &table, Domains &domains);

} // namespace s101
