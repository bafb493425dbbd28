#pragma once

#include "base/bytes.h"
#include "catalogue/catalogue.h"
#include "geometry/outlines.h"
#include "store/store.h"

#include "ogr_core.h"

/// The form in which a portfolio keeps its cells: rows that stand by themselves, in blocks of one
/// cell and one group.
namespace s101
{

/// A record, association or drawing. Its parts are views of the block that it is read from.
struct StoredRow
{
    /// The parts of a row that vary in size. Any may be empty.
    enum Part
    {
        Geometry,     ///< see geometry/packed.h
        Attributes,   ///< see packAttributes(), or for a table of fixed columns FlatValues
        Associations, ///< see store/counterparts.h
        ReferencedBy, ///< the same
        Structure,    ///< the Foid of what carries it
        Links,        ///< JSON
        Masks,        ///< JSON
        Information,  ///< JSON
        Sources,      ///< JSON
        Unconverted,  ///< JSON
        Reason,       ///< why it is unconverted
        Unparsed,     ///< texts: a path and a value in turn
        Datums,       ///< texts: the depth datums that its points have, each once
        PointDatums,  ///< if there are several: the index of each point's
        partCount,
    };

    /// How a drawing follows its feature when a quilt cuts that.
    enum class Attachment : std::uint8_t
    {
        Own,      ///< it is cut by its own geometry
        Figure,   ///< it stays or goes whole
        Floating, ///< it moves to the part that is left
    };

    RecordKey key;
    std::uint16_t version = 0;
    std::optional<Foid> foid;
    Box box;
    /// The rows that it makes when multipoints are split.
    std::uint32_t items = 1;
    std::array<std::string_view, partCount> parts;
    Attachment attachment = Attachment::Own;
};

/// What is known of some rows without reading them.
struct Block
{
    Store::Place place;
    const TypeDefinition *type = nullptr; ///< in the edition of its cell
    Box box;
    OGREnvelope extent; ///< which is within the box, since cut geometry leaves the grid
    std::uint32_t cell = 0;
    std::uint32_t rows = 0;
    std::uint32_t items = 0;
    std::uint32_t lowestId = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t highestId = 0;
    bool idsRise = true;
};

/// A block's bytes end in one of these for each row.
struct RowIndex
{
    Box box;
    std::uint32_t recordId = 0;
    std::uint32_t itemsBefore = 0;
    std::uint32_t offset = 0;
};

/// Puts the rows of one cell into the store, a group after another.
class BlockWriter
{
  public:
    /// Throws Error once the rows take more than `limit` bytes.
    BlockWriter(Store &store, bool secret, std::size_t limit)
        : m_store(store), m_secret(secret), m_limit(limit)
    {
    }

    /// One that never starts a second block, for finishOne().
    BlockWriter(Store &store, bool secret)
        : BlockWriter(store, secret, std::numeric_limits<std::size_t>::max())
    {
        m_splits = false;
    }

    /// The extent is needed only if it is not the row's box.
    void add(const StoredRow &row, const std::optional<OGREnvelope> &extent = {});
    /// The same for a row with no geometry of its own, which is packed straight into the block.
    void add(const StoredRow &row, const Outlines &outlines, const Record &geometry);
    /// It has no rows if none were added.
    Block finishOne(const TypeDefinition *type);
    /// The blocks of the rows added since the last call.
    std::vector<Block> finish(const TypeDefinition *type);

  private:
    void start(const StoredRow &row, bool hasGeometry);
    void finishRow(const StoredRow &row, std::size_t offset,
                   const std::optional<OGREnvelope> &extent);
    void flush();

    Store &m_store;
    bool m_secret;
    std::size_t m_limit;
    bool m_splits = true;
    std::size_t m_written = 0;
    Box m_onGrid; ///< of the rows that were added with no extent
    ByteWriter m_rows, m_index;
    Block m_block;
    std::vector<Block> m_blocks;
};

/// A block's rows, fetched. What it gives lasts as long as it does.
class BlockReader
{
  public:
    /// The block must outlive it. Throws Error if the store cannot be read.
    BlockReader(const Store &store, const Block &block);

    const Block &block() const { return *m_block; }
    /// What is known of a row without unpacking it. Rows count from 0.
    RowIndex indexOf(std::size_t row) const { return elementOf<RowIndex>(m_index, row); }
    /// The number must be less than the block's rows.
    StoredRow row(std::size_t row) const;
    /// Nothing if the block has no such record.
    std::optional<std::size_t> rowWithId(std::uint32_t recordId) const;
    /// The row that has this item, counted within the block; see StoredRow::items.
    std::size_t rowWithItem(std::size_t item) const;

  private:
    const Block *m_block;
    Bytes m_bytes;
    std::string_view m_index;
};

/// An attribute tree, with `nameOf(id)` for each of its names.
template <class NameOf>
void packAttributes(Span<Attribute> tree, NameOf nameOf, ByteWriter &out)
{
    for (const Attribute &attribute : tree)
    {
        out.put(nameOf(attribute.name));
        out.put(static_cast<std::uint32_t>(attribute.descendants) << 1 | attribute.nested);
        out.putText(attribute.value);
    }
}

/// Replaces the content of `tree`, whose texts are then views of `packed`.
void unpackAttributes(std::string_view packed, std::vector<Attribute> &tree);

/// The values in a row of a table with fixed columns. Each is the column's number, and then a text,
/// an std::int64_t or a double, as the column has it.
class FlatValues
{
  public:
    /// Starts a row, and empties `out`.
    explicit FlatValues(ByteWriter &out) : m_out(out.clear()) {}

    /// An empty text leaves the column unset.
    void text(int column, std::string_view value)
    {
        if (!value.empty())
            start(column).putText(value);
    }

    void integer(int column, std::int64_t value) { start(column).put(value); }
    void real(int column, double value) { start(column).put(value); }

  private:
    ByteWriter &start(int column)
    {
        m_out.put(static_cast<std::uint8_t>(column));
        return m_out;
    }

    ByteWriter &m_out;
};

} // namespace s101
