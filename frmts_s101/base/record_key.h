#pragma once

#include <cstdint>
#include <string>

namespace s101
{

/// The record names (RCNM) of S-101 Annex B.
enum class Kind : std::uint8_t
{
    None = 0,
    Dataset = 10,
    Crs = 15,
    Feature = 100,
    Point = 110,
    MultiPoint = 115,
    Curve = 120,
    CompositeCurve = 125,
    Surface = 130,
    Information = 150,
};

/// RCNM and RCID, which together name a record within its cell.
struct RecordKey
{
    Kind kind = Kind::None;
    std::uint32_t id = 0;

    /// One number, for comparing and hashing.
    std::uint64_t packed() const
    {
        return std::uint64_t{static_cast<std::uint8_t>(kind)} << 32 | id;
    }

    bool operator==(const RecordKey &other) const { return kind == other.kind && id == other.id; }
    bool operator!=(const RecordKey &other) const { return !(*this == other); }
};

/// For RCID and FIDN. The largest number is the encoding's null.
constexpr bool isValidId(std::uint32_t id)
{
    return id != 0 && id != ~std::uint32_t{0};
}

constexpr std::size_t dataKindCount = 7;

/// The place of a kind in the order that Annex B prescribes for a file, which is also the order
/// of the counts in DSSI. `dataKindCount` for what is no data record.
constexpr std::size_t fileOrder(Kind kind)
{
    switch (kind)
    {
        case Kind::Information:
            return 0;
        case Kind::Point:
            return 1;
        case Kind::MultiPoint:
            return 2;
        case Kind::Curve:
            return 3;
        case Kind::CompositeCurve:
            return 4;
        case Kind::Surface:
            return 5;
        case Kind::Feature:
            return 6;
        default:
            return dataKindCount;
    }
}

/// Whether it is a point, multipoint, curve, composite curve or surface.
constexpr bool isSpatial(Kind kind)
{
    return fileOrder(kind) >= fileOrder(Kind::Point) && fileOrder(kind) <= fileOrder(Kind::Surface);
}

/// Whether a line or a ring can be made of it.
constexpr bool isLinear(Kind kind)
{
    return kind == Kind::Curve || kind == Kind::CompositeCurve;
}

/// The standard's name for a kind of data record.
constexpr const char *nameOf(Kind kind)
{
    constexpr const char *names[] = {"Information",    "Point",   "MultiPoint", "Curve",
                                     "CompositeCurve", "Surface", "Feature",    "Unknown"};
    return names[fileOrder(kind)];
}

/// A record as messages name it: "curve 624".
inline std::string describe(RecordKey key)
{
    constexpr const char *nouns[] = {"information record", "point",   "multipoint", "curve",
                                     "composite curve",    "surface", "feature",    "record"};
    return nouns[fileOrder(key.kind)] + (' ' + std::to_string(key.id));
}

} // namespace s101
