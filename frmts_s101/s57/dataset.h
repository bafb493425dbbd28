#pragma once

#include "model/record_index.h"
#include "records/entry.h"
#include "records/header.h"
#include "records/source.h"
#include "records/vocabulary.h"
#include "s57/list.h"

#include <map>
#include <tuple>

/// IHO S-57 Edition 3.1, in the binary form and chain-node topology that ENCs have. Clauses are
/// those of its Part 3.
namespace s101::s57
{

/// An attribute of an object or a vector record.
struct Value
{
    std::string_view acronym; ///< or its number, if the code is not known
    std::string_view text;    ///< UTF-8; a list has commas; empty if it is unknown
};

/// The record names (RCNM) of vector records.
enum class VectorKind : std::uint8_t
{
    IsolatedNode = 110,
    ConnectedNode = 120,
    Edge = 130,
    Face = 140,
};

/// A row of VRPT or FSPT.
struct Pointer
{
    VectorKind kind{};
    std::uint32_t id = 0;
    std::uint8_t orientation = 0; ///< 2 is reverse
    std::uint8_t usage = 0;       ///< exterior, interior, or exterior at the data limit
    std::uint8_t topology = 0;    ///< 1 is the start node, 2 the end node
    std::uint8_t mask = 0;        ///< 1 is masked
};

/// A node or an edge (7.7).
struct Vector
{
    VectorKind kind{};
    std::uint32_t id = 0;
    std::uint16_t version = 0; ///< 0 once it is deleted
    std::uint32_t users = 0;   ///< the pointers to it, once an update has had them counted
    List<Value> attributes;
    List<Pointer> pointers;
    List<Position> coordinates; ///< those of an edge lie between its nodes
};

/// A row of FFPT.
struct Relation
{
    static constexpr std::uint8_t master = 1, slave = 2, peer = 3;

    Foid target;
    std::uint8_t indicator = 0; ///< what the target is
    std::string_view comment;
};

/// A feature record (7.6).
struct Object
{
    static constexpr std::uint8_t point = 1, line = 2, area = 3;

    std::uint32_t id = 0;
    std::uint16_t version = 0; ///< 0 once it is deleted
    std::uint8_t primitive = 0;
    std::uint8_t group = 0;
    std::string_view acronym; ///< or its number, if the code is not known
    Foid foid;
    List<Value> attributes; ///< the national ones too
    List<Relation> relations;
    List<Pointer> pointers;
};

/// The Data Set Parameter field, DSPM (7.3.2.1).
struct Parameters
{
    std::uint8_t verticalDatum = 0;
    std::uint8_t soundingDatum = 0;
    std::uint32_t compilationScale = 0;
    std::uint32_t coordinateFactor = 0;
    std::uint32_t soundingFactor = 0;
};

/// The pointers that lead nowhere.
struct Dangling
{
    std::size_t count = 0;
    std::map<std::pair<Kind, std::uint32_t>, std::uint32_t> byTarget;
};

/// A cell after the files that have been applied to it. Its records are in the order of their
/// insertion, and include those that were deleted.
struct Dataset
{
    std::string path; ///< of the base
    std::string framing;
    std::size_t fileSize = 0;
    Identification id;
    Parameters parameters;
    Vocabulary texts; ///< keeps what the views point into
    /// Where the lists of the records lie.
    std::tuple<ListPool<Value>, ListPool<Pointer>, ListPool<Position>, ListPool<Relation>> pools;
    std::vector<Vector> vectors;
    std::vector<Object> objects;

    /// Null if there is none, or it is deleted.
    const Vector *find(VectorKind kind, std::uint32_t number) const
    {
        const std::uint32_t place = places.find(keyOf(kind, number));
        return place == RecordIndex::absent ? nullptr : &vectors[place];
    }

    /// Each kind borrows a table of the index.
    static RecordKey keyOf(VectorKind kind, std::uint32_t number)
    {
        return {kind == VectorKind::IsolatedNode    ? Kind::MultiPoint
                : kind == VectorKind::ConnectedNode ? Kind::Point
                : kind == VectorKind::Edge          ? Kind::Curve
                                                    : Kind::None,
                number};
    }

    RecordIndex places;               ///< in `vectors`, and for Kind::Feature in `objects`
    std::optional<Dangling> dangling; ///< once an update has had to know
};

/// Reads only the identification of a file. Throws Error if it is not S-57.
Identification identify(const Source &source);

/// Throws Error if it cannot be read. A damaged record is reported and left out.
Dataset readBase(const Source &source, Findings &findings);

/// Throws Error, naming the record, if any of it fails (8.4). The dataset is then half changed.
void applyUpdate(const Source &source, Dataset &dataset, Findings &findings);

} // namespace s101::s57
