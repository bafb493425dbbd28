#pragma once

#include "records/entry.h"

namespace s101
{

/// A node of an attribute tree. A tree is stored parent first, with siblings in the order of their
/// names and repeats in their encoded order, so that equal trees are stored alike.
struct Attribute
{
    NameId name;
    std::uint32_t descendants : 31; ///< they follow this node directly
    std::uint32_t nested : 1;       ///< whether it has a parent
    std::string_view value;         ///< empty: unknown, or a complex attribute

    /// All its descendants; step from one child to the next with nextSibling().
    Span<Attribute> children() const { return {this + 1, descendants}; }
    /// Or the end of its siblings. The node must lie in its tree.
    const Attribute *nextSibling() const { return this + 1 + descendants; }
};

/// Calls `visit(first, count)` for each run of siblings that share a name.
template <class Visit>
void forEachRun(Span<Attribute> siblings, Visit &&visit)
{
    for (const Attribute *at = siblings.begin(); at != siblings.end();)
    {
        const Attribute &first = *at;
        std::size_t count = 0;
        for (; at != siblings.end() && at->name == first.name; at = at->nextSibling())
            ++count;
        visit(first, count);
    }
}

/// Turns the rows of attribute fields into trees.
class TreeBuilder
{
  public:
    /// What was odd about the last rows given to build().
    struct Oddities
    {
        bool childFirst = false;
        bool misnumbered = false;
        /// Rows whose parent is missing, is their own descendant, or lies too deep.
        std::size_t lost = 0;
    };

    /// The vocabulary gives the order of the names.
    explicit TreeBuilder(const Vocabulary &vocabulary) : m_vocabulary(vocabulary) {}

    /// Appends the tree to `pool`. A row that fits nowhere is left out, and counted.
    Range<Attribute> build(Span<AttributeRow> rows, std::vector<Attribute> &pool);
    /// They last until the next build().
    const Oddities &oddities() const { return m_oddities; }

  private:
    bool buildFlat(Span<AttributeRow> rows, std::vector<Attribute> &pool) const;
    bool precedes(NameId a, NameId b) const;
    void sortSiblings();
    void emitChildren(std::uint32_t parent, std::size_t depth, std::vector<Attribute> &pool);

    const Vocabulary &m_vocabulary;
    Span<AttributeRow> m_rows;
    std::vector<std::uint32_t> m_order;
    std::vector<std::uint32_t> m_firstChild; ///< by row number, a position in m_order
    Oddities m_oddities;
};

} // namespace s101
