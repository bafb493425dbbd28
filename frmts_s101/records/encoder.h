#pragma once

#include "iso8211/writer.h"
#include "records/code_tables.h"
#include "records/entry.h"
#include "records/header.h"

namespace s101
{

/// Turns entries into one file, base or update: the reverse of Decoder. It does not judge whether
/// they make sense together.
class Encoder
{
  public:
    /// Both must outlive it. The header gives an update the reference systems of its base.
    Encoder(const Header &header, const Vocabulary &vocabulary)
        : m_header(header), m_vocabulary(vocabulary)
    {
    }

    /// Goes on with the numbers that an earlier file of the cell gave to names, first come first
    /// served. Each file may have its own, but GDAL's driver reads an update's roles by the base's.
    void inherit(const CodeTables &earlier);
    /// Throws Error if the encoding has no room for it.
    void add(const Entry &entry);
    /// The whole file. Call it once.
    std::string finish();

  private:
    /// One of ATCS to ARCS.
    struct Table
    {
        std::vector<NameId> names;        ///< those that this file uses
        std::vector<bool> isUsed;         ///< by NameId
        std::vector<std::uint16_t> codes; ///< by NameId; 0 if it has none yet
        std::set<std::uint16_t> inherited;
        std::uint16_t last = 0; ///< of the codes given here
    };

    iso8211::RecordWriter &open(Tag tag, Tag parent);
    std::uint16_t codeOf(Tag table, NameId name);
    std::uint8_t crsOf(const Position &position) const;
    void putAttributes(Span<AttributeRow> rows);
    void putAssociations(const Entry &entry, Kind targets);
    void putLinks(Tag tag, Tag parent, Span<Link> links);
    void putControl(Tag tag, Tag parent, const std::optional<Control> &control);
    void putPositions(const Entry &entry);
    void putSegments(const Entry &entry);
    void putIdentification();
    void putStructure();
    void putCrs();
    void describeAllFields();
    void putDescriptions();

    const Header &m_header;
    const Vocabulary &m_vocabulary;
    iso8211::RecordWriter m_out;
    std::string m_records;
    RecordCounts m_counts{};
    std::array<Table, 6> m_tables;
    /// By tag: the fields that have stood under it. One at the top stands under itself.
    std::array<std::uint64_t, tagCount> m_children{};
};

} // namespace s101
