#pragma once

#include "base/coordinates.h"
#include "base/record_key.h"
#include "base/span.h"
#include "records/vocabulary.h"

#include <array>
#include <charconv>
#include <optional>

namespace s101
{

/// The values of RUIN, ATIN and every other update instruction. A file may hold others.
enum class Instruction : std::uint8_t
{
    Insert = 1,
    Delete = 2,
    Modify = 3,
};

/// The Feature Object Identifier field.
struct Foid
{
    std::uint32_t number = 0;
    std::uint16_t agency = 0;
    std::uint16_t subdivision = 0;

    /// One number, for comparing and hashing.
    std::uint64_t packed() const
    {
        return std::uint64_t{agency} << 48 | std::uint64_t{number} << 16 | subdivision;
    }

    /// As `agency:number:subdivision`.
    std::string text() const
    {
        std::array<char, 24> digits{};
        char *end = digits.data();
        for (const std::uint32_t part : {std::uint32_t{agency}, number, std::uint32_t{subdivision}})
        {
            end = std::to_chars(end, &digits.back(), part).ptr;
            *end++ = ':';
        }
        return {digits.data(), end - 1};
    }
};

/// A point, or one of a multipoint's.
struct Position
{
    Vertex at;
    std::int32_t z = 0;
    std::uint32_t frame = 0; ///< see Vocabulary::frame(); 0 if there is no depth
};

/// A row of PTAS, CUCO, RIAS, SPAS or MASK: one record's use of a spatial record.
struct Link
{
    static constexpr std::uint8_t start = 1, end = 2, startAndEnd = 3; // TOPI
    static constexpr std::uint8_t exterior = 1, interior = 2;          // USAG

    RecordKey target;
    std::uint8_t orientation = 0;
    std::uint8_t usage = 0; ///< TOPI, USAG or MIND
    Instruction instruction = Instruction::Insert;
    std::uint32_t scaleMinimum = 0; ///< 0 if not applicable
    std::uint32_t scaleMaximum = 0;

    /// Whether the record is used against its own direction.
    bool reversed() const { return orientation == 2; }
};

/// A row of an attribute field (S-100 10a-5.1).
struct AttributeRow
{
    NameId name = 0;
    std::uint32_t parent = 0; ///< row number from 1 among its owner's rows; 0 at the top
    std::uint16_t index = 0;  ///< among the siblings of its name, from 1
    Instruction instruction = Instruction::Insert;
    std::string_view value;
};

/// An INAS or FASC field.
struct AssociationRow
{
    RecordKey target;
    NameId name = 0;
    NameId role = 0;
    Instruction instruction = Instruction::Insert;
    Range<AttributeRow> attributes; ///< in Entry::associationAttributes
};

/// COCC, SECC or CCOC: which items of a list an update touches.
struct Control
{
    Instruction instruction = Instruction::Insert;
    std::uint16_t index = 0; ///< from 1
    std::uint16_t count = 0;
};

/// A SEGH field with the coordinates that follow it.
struct SegmentRow
{
    std::optional<Control> control;
    Range<Vertex> vertices;
};

/// One data record, decoded but not yet part of a cell. The decoder fills the same Entry again
/// and again, so that it soon stops allocating.
struct Entry
{
    RecordKey key;
    std::uint16_t version = 0;
    Instruction instruction = Instruction::Insert;
    NameId type = 0;
    std::optional<Foid> foid;
    /// Why the record is of no use, if its framing was sound but its content was not.
    std::string damage;
    std::string damageChecks; ///< as in a Breach

    std::vector<AttributeRow> attributes;
    std::vector<AssociationRow> associations;
    std::vector<AttributeRow> associationAttributes;
    std::vector<Link> links; ///< PTAS, CUCO, RIAS or SPAS, as the kind has it
    std::vector<Link> masks;
    std::vector<Position> positions;
    std::vector<SegmentRow> segments;
    std::vector<Vertex> vertices;
    /// COCC of a multipoint, SECC of a curve, CCOC of a composite curve.
    std::optional<Control> control;

    /// Keeps the memory of its lists.
    void clear()
    {
        key = {};
        type = 0;
        foid.reset();
        control.reset();
        damage.clear();
        damageChecks.clear();
        attributes.clear();
        associations.clear();
        associationAttributes.clear();
        links.clear();
        masks.clear();
        positions.clear();
        segments.clear();
        vertices.clear();
    }
};

} // namespace s101
