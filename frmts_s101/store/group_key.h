#pragma once

#include "catalogue/catalogue.h"

namespace s101
{

/// What a group's rows stand for.
enum class Role : std::uint8_t
{
    Feature,
    Information,
    Spatial,
    Association,
    Drawing,
};

/// A group is the rows that always end up in one layer together.
struct GroupKey
{
    Role role;
    std::string type; ///< the catalogue's code, or the name of a kind of spatial record
    Primitive primitive;

    /// The order of the layers.
    bool operator<(const GroupKey &other) const
    {
        if (role != other.role)
            return role < other.role;
        const int order = type.compare(other.type);
        return order != 0 ? order < 0 : primitive < other.primitive;
    }
};

} // namespace s101
