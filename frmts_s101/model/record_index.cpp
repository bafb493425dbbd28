#include "model/record_index.h"

namespace s101
{

std::uint32_t RecordIndex::findSparse(const Table &table, std::uint32_t id)
{
    const auto found = table.sparse.find(id);
    return found == table.sparse.end() ? absent : found->second;
}

void RecordIndex::insertBeyond(Table &table, std::uint32_t id, std::uint32_t place)
{
    if (id > 4 * std::size_t{place} + 4096)
    {
        table.sparse[id] = place;
        return;
    }
    table.dense.resize(id + id / 2 + std::size_t{1}, absent);
    table.dense[id] = place;
}

} // namespace s101
