#include "store/selection.h"

namespace s101
{

const Block &Selection::add(const Store &store, const Block &block,
                            const std::function<bool(const StoredRow &)> &wanted)
{
    const BlockReader reader(store, block);
    BlockWriter writer(m_store, block.place.secret);
    for (std::size_t i = 0; i < block.rows; ++i)
        if (const StoredRow row = reader.row(i); wanted(row))
            writer.add(row);
    Block &copy = m_blocks.emplace_back(writer.finishOne(block.type));
    copy.cell = block.cell;
    return copy;
}

} // namespace s101
