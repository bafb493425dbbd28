#include "model/attributes.h"

#include "base/limits.h"

#include <algorithm>
#include <numeric>

namespace s101
{

Range<Attribute> TreeBuilder::build(Span<AttributeRow> rows, std::vector<Attribute> &pool)
{
    m_oddities = {};
    if (rows.empty())
        return {};
    if (rows.size() == 1 && rows[0].parent == 0 && rows[0].index == 1)
    {
        pool.push_back({rows[0].name, 0, false, rows[0].value});
        return Range<Attribute>::since(pool.size() - 1, pool);
    }
    m_rows = rows;
    sortSiblings();

    const auto size = static_cast<std::uint32_t>(rows.size());
    m_firstChild.assign(size + std::size_t{1}, size);
    for (std::uint32_t at = size; at-- > 0;)
    {
        const std::uint32_t parent = rows[m_order[at]].parent;
        if (parent <= size)
            m_firstChild[parent] = at;
        m_oddities.childFirst |= parent > m_order[at];
    }

    const std::size_t start = pool.size();
    emitChildren(0, 1, pool);
    m_oddities.lost = size - (pool.size() - start);
    return Range<Attribute>::since(start, pool);
}

void TreeBuilder::sortSiblings()
{
    m_order.resize(m_rows.size());
    std::iota(m_order.begin(), m_order.end(), 0);
    std::sort(m_order.begin(), m_order.end(),
              [this](std::uint32_t a, std::uint32_t b)
              {
                  const AttributeRow &x = m_rows[a], &y = m_rows[b];
                  if (x.parent != y.parent)
                      return x.parent < y.parent;
                  if (x.name != y.name)
                      return m_vocabulary.name(x.name) < m_vocabulary.name(y.name);
                  return x.index != y.index ? x.index < y.index : a < b;
              });

    for (auto run = m_order.begin(), end = run; run != m_order.end(); run = end)
    {
        const AttributeRow &first = m_rows[*run];
        bool ambiguous = false;
        for (; end != m_order.end() && m_rows[*end].parent == first.parent &&
               m_rows[*end].name == first.name;
             ++end)
        {
            ambiguous |= end != run && m_rows[*end].index == m_rows[*(end - 1)].index;
            m_oddities.misnumbered |= m_rows[*end].index != end - run + 1;
        }
        // Some producers give every repeat the index 1; the order in the file is all there is.
        if (ambiguous)
            std::sort(run, end);
    }
}

void TreeBuilder::emitChildren(std::uint32_t parent, std::size_t depth,
                               std::vector<Attribute> &pool)
{
    if (depth > limits::attributeDepth)
        return;
    for (std::size_t at = m_firstChild[parent];
         at < m_order.size() && m_rows[m_order[at]].parent == parent; ++at)
    {
        const AttributeRow &row = m_rows[m_order[at]];
        const std::size_t self = pool.size();
        pool.push_back({row.name, 0, parent != 0, row.value});
        emitChildren(m_order[at] + 1, depth + 1, pool);
        pool[self].descendants = static_cast<std::uint32_t>(pool.size() - self - 1);
    }
}

} // namespace s101
