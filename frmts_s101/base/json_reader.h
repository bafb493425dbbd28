#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace s101
{

/// A JSON value with all that it contains. GDAL's own parser is not used for charts: it accepts
/// text that is not JSON, and keeps only the last of two members with one name.
struct Json
{
    enum class Type : std::uint8_t
    {
        Null,
        Boolean,
        Number,
        String,
        Array,
        Object,
    };

    Type type = Type::Null;
    std::string key;  ///< of a member of an object
    std::string text; ///< a string's content, or a number or boolean as it is spelled
    std::vector<Json> items;

    bool isContainer() const { return type >= Type::Array; }
    /// The text of an object's first member of that name; empty if it has none.
    std::string_view operator[](std::string_view name) const;
};

/// By RFC 8259, to the depth that attributes may have. Throws Error, with the place of the fault.
Json parseJson(std::string_view text);

} // namespace s101
