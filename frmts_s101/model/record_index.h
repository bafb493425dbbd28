#pragma once

#include "base/record_key.h"

#include <array>
#include <map>
#include <vector>

namespace s101
{

/// Finds a record's place from its key. Ids nearly always count up from 1 and go in an array;
/// the rest go in a map, so that a huge id costs no memory.
class RecordIndex
{
  public:
    static constexpr std::uint32_t absent = ~std::uint32_t{0};

    /// Gives `absent` if there is none.
    std::uint32_t find(RecordKey key) const
    {
        const Table &table = m_tables[fileOrder(key.kind)];
        if (key.id < table.dense.size() && table.dense[key.id] != absent)
            return table.dense[key.id];
        return table.sparse.empty() ? absent : findSparse(table, key.id);
    }

    /// The key must be of a data record, and not in the index.
    void insert(RecordKey key, std::uint32_t place)
    {
        Table &table = m_tables[fileOrder(key.kind)];
        if (key.id < table.dense.size())
            table.dense[key.id] = place;
        else
            insertBeyond(table, key.id, place);
    }

    /// The key need not be in the index.
    void erase(RecordKey key)
    {
        Table &table = m_tables[fileOrder(key.kind)];
        if (key.id < table.dense.size())
            table.dense[key.id] = absent;
        table.sparse.erase(key.id);
    }

  private:
    struct Table
    {
        std::vector<std::uint32_t> dense;
        std::map<std::uint32_t, std::uint32_t> sparse;
    };

    static std::uint32_t findSparse(const Table &table, std::uint32_t id);
    static void insertBeyond(Table &table, std::uint32_t id, std::uint32_t place);

    /// The last stays empty: it answers for the kinds that do not exist.
    std::array<Table, dataKindCount + 1> m_tables;
};

} // namespace s101
