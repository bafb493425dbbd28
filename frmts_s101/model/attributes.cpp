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
    if (buildFlat(rows, pool))
        return Range<Attribute>::since(pool.size() - rows.size(), pool);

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

// Most records have a few simple attributes, each once, and then there is only their order to find.
bool TreeBuilder::buildFlat(Span<AttributeRow> rows, std::vector<Attribute> &pool) const
{
    constexpr std::size_t few = 16;
    const auto isSimple = [](const AttributeRow &row) { return row.parent == 0 && row.index == 1; };
    if (rows.size() > few || !std::all_of(rows.begin(), rows.end(), isSimple))
        return false;
    const std::size_t start = pool.size();
    for (const AttributeRow &row : rows)
    {
        std::size_t at = pool.size();
        pool.emplace_back();
        for (; at > start && precedes(row.name, pool[at - 1].name); --at)
            pool[at] = pool[at - 1];
        if (at > start && pool[at - 1].name == row.name)
        {
            pool.resize(start);
            return false;
        }
        pool[at] = {row.name, 0, false, row.value};
    }
    return true;
}

bool TreeBuilder::precedes(NameId a, NameId b) const
{
    // The first letter often decides, which spares a call of memcmp().
    const std::string_view x = m_vocabulary.name(a), y = m_vocabulary.name(b);
    return x.empty() || y.empty() || x[0] == y[0] ? x < y : std::char_traits<char>::lt(x[0], y[0]);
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
                      return precedes(x.name, y.name);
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
