#pragma once

#include "base/record_key.h"

#include <string_view>

namespace s101
{

/// The fields of Annex B, by their present tags.
enum class Tag : std::uint8_t
{
    // clang-format off
    DSID, DSSI, ATCS, ITCS, FTCS, IACS, FACS, ARCS, CSID, CRSH, CSAX, VDAT,
    IRID, PRID, MRID, CRID, CCID, SRID, FRID,
    ATTR, INAS, FASC, THAS, FOID, SPAS, MASK,
    C2IT, C3IT, C2IL, C3IL, COCC, PTAS, SECC, SEGH, CCOC, CUCO, RIAS,
    Unknown,
    // clang-format on
};

constexpr std::size_t tagCount = static_cast<std::size_t>(Tag::Unknown);

/// A field as S-100 Part 10a describes it in the data descriptive record.
struct FieldDefinition
{
    std::string_view tag;
    std::string_view controls; ///< its structure, its type of data, and `%/G` if it has free text
    std::string_view name;
    std::string_view labels;
    std::string_view formats;
};

/// The tag must not be Tag::Unknown.
const FieldDefinition &definitionOf(Tag tag);

/// The first field of a data record of that kind.
constexpr Tag identifierOf(Kind kind)
{
    return static_cast<Tag>(static_cast<std::size_t>(Tag::IRID) + fileOrder(kind));
}

} // namespace s101
