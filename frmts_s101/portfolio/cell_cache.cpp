#include "portfolio/cell_cache.h"

namespace s101
{

void CellCache::offer(std::size_t cell, Pointer grouped)
{
    if (m_entries.empty() || m_size + grouped->footprint() <= m_budget)
        keep(cell, std::move(grouped));
}

CellCache::Pointer CellCache::get(std::size_t cell)
{
    if (const auto kept = m_byCell.find(cell); kept != m_byCell.end())
        m_entries.splice(m_entries.begin(), m_entries, kept->second);
    else
        keep(cell, m_load(cell));
    return m_entries.front().second;
}

void CellCache::keep(std::size_t cell, Pointer grouped)
{
    m_size += grouped->footprint();
    m_entries.emplace_front(cell, std::move(grouped));
    m_byCell[cell] = m_entries.begin();
    for (; m_size > m_budget && m_entries.size() > 1; m_entries.pop_back())
    {
        m_size -= m_entries.back().second->footprint();
        m_byCell.erase(m_entries.back().first);
    }
}

} // namespace s101
