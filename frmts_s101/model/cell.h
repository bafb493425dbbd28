#pragma once

#include "model/attributes.h"
#include "model/record_index.h"
#include "records/header.h"

namespace s101
{

/// An information or feature association, which the kind of its target tells apart.
struct Association
{
    RecordKey target;
    NameId name = 0;
    NameId role = 0;
    Range<Attribute> attributes;
};

/// A data record of any kind. Its lists lie in the pools of its cell.
struct Record
{
    RecordKey key; ///< of Kind::None once an update has deleted it
    NameId type = 0;
    std::uint16_t version = 0;
    bool hasFoid = false;
    Foid foid;
    Range<Attribute> attributes;
    Range<Association> associations;
    /// A curve's nodes, a composite's components, a surface's rings, a feature's geometry.
    Range<Link> links;
    Range<Link> masks;
    Range<Position> positions;
    /// Of all a curve's segments; a vertex where two meet is there once.
    Range<Vertex> vertices;

    /// Whether it is a feature or an information record, and so has a type.
    bool isObject() const { return key.kind == Kind::Feature || key.kind == Kind::Information; }
};

/// What a converted record was made from.
struct Origin
{
    std::vector<std::pair<std::string_view, Foid>> objects; ///< of S-57, each with its acronym
    /// The names and values that have no place in Edition 2.0.
    std::vector<std::pair<std::string_view, std::string_view>> unconverted;
    std::string_view reason; ///< why it has no type

    /// What S-57 says, or leaves open, that the attributes cannot show.
    struct Facts
    {
        int statedScale = 0;    ///< of a DataCoverage, before it was rounded
        std::string_view datum; ///< of a SoundingDatum, by name
        /// Of a hazard. Its surroundingDepth is then 0 only because it must have one.
        bool hasUnknownSurroundings = false;
        /// Of equipment: its master, to which Edition 2.0 may allow it no association.
        std::optional<Foid> structure;
    } facts;
};

/// A chart cell in memory. The pools only grow: an update adds the new state of a list and points
/// the record at it.
struct Cell
{
    std::string path;    ///< of the base file
    std::string framing; ///< which ISO 8211 reader read that
    std::size_t fileSize = 0;
    Header header; ///< with the edition and date of the last update
    Vocabulary vocabulary;
    Range<Attribute> datasetAttributes;

    std::vector<Record> records;
    RecordIndex index;

    std::vector<Attribute> attributes;
    std::vector<Association> associations;
    std::vector<Link> links;
    std::vector<Position> positions;
    std::vector<Vertex> vertices;
    /// By curve id, for the rare curve that has more than one segment.
    std::map<std::uint32_t, std::vector<Range<Vertex>>> segments;

    /// Whether it has been made Edition 2.0 from S-57 or an Edition 1.x.
    bool isConverted = false;
    std::unordered_map<std::uint32_t, Origin> origins; ///< by place

    /// Null unless a conversion made it.
    const Origin *originOf(const Record &record) const
    {
        const auto found = origins.find(placeOf(record));
        return found == origins.end() ? nullptr : &found->second;
    }

    /// Whether it is an object that a conversion found no type for.
    bool isUnconverted(const Record &record) const
    {
        const Origin *origin = originOf(record);
        return origin && !origin->reason.empty();
    }

    /// Null if there is none, or it is deleted.
    const Record *find(RecordKey key) const
    {
        const std::uint32_t place = index.find(key);
        return place == RecordIndex::absent ? nullptr : &records[place];
    }

    /// The feature or information record with this key, if there is one.
    const Record *objectAt(RecordKey key) const
    {
        const Record *record = find(key);
        return record && record->isObject() ? record : nullptr;
    }

    /// Its index in `records`, where it must lie.
    std::uint32_t placeOf(const Record &record) const
    {
        return static_cast<std::uint32_t>(&record - records.data());
    }

    /// The code of a type, attribute, association or role.
    std::string_view name(NameId id) const { return vocabulary.name(id); }
    /// A record's lists. Each view lasts until its pool grows.
    Span<Attribute> attributesOf(const Record &r) const { return r.attributes.in(attributes); }
    Span<Attribute> attributesOf(const Association &a) const { return a.attributes.in(attributes); }
    Span<Association> associationsOf(const Record &r) const
    {
        return r.associations.in(associations);
    }
    Span<Link> linksOf(const Record &r) const { return r.links.in(links); }
    Span<Link> masksOf(const Record &r) const { return r.masks.in(links); }
    Span<Position> positionsOf(const Record &r) const { return r.positions.in(positions); }
    Span<Vertex> verticesOf(const Record &r) const { return r.vertices.in(vertices); }
    /// Of a position that has a frame.
    double depthOf(const Position &p) const { return vocabulary.frame(p.frame).depth(p.z); }

    /// The first top-level attribute of that name, or null.
    const Attribute *findAttribute(const Record &record, std::string_view attribute) const;
    /// Its text; empty if absent or unknown.
    std::string_view valueOf(const Record &record, std::string_view attribute) const;
    /// Where a curve's start or end node lies, if it has that node.
    std::optional<Vertex> nodeOf(const Record &curve, std::uint8_t whichEnd) const;
    /// Whether a curve starts and ends at the nodes that it has.
    bool meetsItsNodes(const Record &curve) const;
    /// Roughly the bytes that the cell takes in memory.
    std::size_t footprint() const;

    /// A record with no content, whose key the cell must not have. References to others may move.
    Record &add(RecordKey key)
    {
        index.insert(key, static_cast<std::uint32_t>(records.size()));
        Record &record = records.emplace_back();
        record.key = key;
        record.version = 1;
        return record;
    }

    /// Its place stays, so that those of the others do.
    void remove(Record &record)
    {
        index.erase(record.key);
        record = {};
    }

    /// Gives a curve these segments, which must not lie in the cell's own pool.
    void setSegments(Record &curve, const std::vector<Span<Vertex>> &parts);
};

} // namespace s101
