#include "store/rows.h"

#include "base/findings.h"
#include "base/limits.h"
#include "geometry/shapes.h"

#include <utility>

namespace s101
{
namespace
{

/// Small enough that to fetch a block for one row is cheap.
constexpr std::size_t blockSize = 1 << 17;

struct RowHead
{
    Foid foid;
    std::uint32_t items;
    std::uint16_t version;
    std::uint16_t parts; ///< a bit for each that is not empty
    Kind kind;
    bool hasFoid;
    StoredRow::Attachment attachment;
};

/// The first of some rows for which a test fails, given that it holds for all before.
template <class Test>
std::size_t partitionPoint(std::size_t count, Test test)
{
    std::size_t low = 0;
    while (low < count)
        if (const std::size_t middle = (low + count) / 2; test(middle))
            low = middle + 1;
        else
            count = middle;
    return low;
}

} // namespace

void BlockWriter::add(const StoredRow &row, const std::optional<OGREnvelope> &extent)
{
    const std::size_t offset = m_rows.size();
    start(row, false);
    finishRow(row, offset, extent);
}

void BlockWriter::add(const StoredRow &row, const Outlines &outlines, const Record &geometry)
{
    static_assert(StoredRow::Geometry == 0);
    const std::size_t offset = m_rows.size();
    start(row, true);
    const std::size_t length = m_rows.startCount(), first = m_rows.size();
    packGeometry(outlines, geometry, m_rows);
    m_rows.addToCount(length, m_rows.size() - first);
    finishRow(row, offset, std::nullopt);
}

void BlockWriter::start(const StoredRow &row, bool hasGeometry)
{
    m_index.put(
        RowIndex{row.box, row.key.id, m_block.items, static_cast<std::uint32_t>(m_rows.size())});
    RowHead head{row.foid.value_or(Foid()), row.items,     row.version, hasGeometry, row.key.kind,
                 row.foid.has_value(),      row.attachment};
    for (std::size_t part = 0; part < row.parts.size(); ++part)
        head.parts |= static_cast<std::uint16_t>(row.parts[part].empty() ? 0 : 1 << part);
    m_rows.put(head);
}

void BlockWriter::finishRow(const StoredRow &row, std::size_t offset,
                            const std::optional<OGREnvelope> &extent)
{
    for (const std::string_view part : row.parts)
        if (!part.empty())
            m_rows.putText(part);
    if ((m_written += m_rows.size() - offset) > m_limit)
        throw Error(
            "its features repeat its records so often that they take more than the limit of " +
            std::to_string(m_limit / limits::mebibyte) +
            " MiB. Ask the chart's producer for a corrected file");

    m_block.box.add(row.box);
    if (extent)
        m_block.extent.Merge(*extent);
    else
        m_onGrid.add(row.box);
    m_block.idsRise &= m_block.rows++ == 0 || row.key.id > m_block.highestId;
    m_block.items += row.items;
    m_block.lowestId = std::min(m_block.lowestId, row.key.id);
    m_block.highestId = std::max(m_block.highestId, row.key.id);
    if (m_splits && m_rows.size() >= blockSize)
        flush();
}

void BlockWriter::flush()
{
    m_block.extent.Merge(envelopeOf(std::exchange(m_onGrid, {})));
    m_rows.putBytes(m_index.view());
    m_block.place = m_store.put(m_rows.view(), m_secret);
    m_blocks.push_back(std::exchange(m_block, {}));
    m_rows.clear();
    m_index.clear();
}

std::vector<Block> BlockWriter::finish(const TypeDefinition *type)
{
    if (m_block.rows > 0)
        flush();
    for (Block &block : m_blocks)
        block.type = type;
    return std::exchange(m_blocks, {});
}

Block BlockWriter::finishOne(const TypeDefinition *type)
{
    std::vector<Block> blocks = finish(type);
    return blocks.empty() ? Block() : std::move(blocks.front());
}

BlockReader::BlockReader(const Store &store, const Block &block)
    : m_block(&block), m_bytes(store.get(block.place)),
      m_index(std::string_view(*m_bytes).substr(m_bytes->size() - block.rows * sizeof(RowIndex)))
{
}

StoredRow BlockReader::row(std::size_t row) const
{
    const RowIndex index = indexOf(row);
    ByteReader in(std::string_view(*m_bytes).substr(index.offset));
    const auto head = in.get<RowHead>();
    StoredRow stored{{head.kind, index.recordId},
                     head.version,
                     head.hasFoid ? std::optional(head.foid) : std::nullopt,
                     index.box,
                     head.items};
    stored.attachment = head.attachment;
    for (std::size_t part = 0; head.parts >> part != 0; ++part)
        if ((head.parts >> part & 1) != 0)
            stored.parts[part] = in.text();
    return stored;
}

std::optional<std::size_t> BlockReader::rowWithId(std::uint32_t recordId) const
{
    const auto isBelow = [&](std::size_t row) { return indexOf(row).recordId < recordId; };
    for (std::size_t row = m_block->idsRise ? partitionPoint(m_block->rows, isBelow) : 0;
         row < m_block->rows; ++row)
        if (indexOf(row).recordId == recordId)
            return row;
        else if (m_block->idsRise)
            break;
    return std::nullopt;
}

std::size_t BlockReader::rowWithItem(std::size_t item) const
{
    return partitionPoint(m_block->rows,
                          [&](std::size_t row) { return indexOf(row).itemsBefore <= item; }) -
           1;
}

void unpackAttributes(std::string_view packed, std::vector<Attribute> &tree)
{
    tree.clear();
    for (ByteReader in(packed); in.more();)
    {
        const auto name = in.get<NameId>();
        const std::uint32_t shape = in.count();
        tree.push_back({name, shape >> 1, shape & 1, in.text()});
    }
}

} // namespace s101
