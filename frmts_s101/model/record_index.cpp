#include "model/record_index.h"

namespace s101
{

std::uint32_t RecordIndex::findSparse(const Table &table, std::uint32_t id)
{
    const auto found = table.sparse.find(id);
    return found == table.sparse.end() ? absent : found->second;
}

} // namespace s101
