#include "update/attribute_edit.h"

#include "base/limits.h"
#include "base/text.h"

namespace s101
{
namespace
{

class Editor
{
  public:
    Editor(const Cell &cell, Span<Attribute> tree, Span<AttributeRow> rows, const char *ifWrong)
        : m_cell(cell), m_rows(rows), m_ifWrong(ifWrong), m_nodes(1),
          m_targets(rows.size(), pending)
    {
        load(tree, root);
        for (std::size_t row = 0; row < rows.size(); ++row)
            run(row, 1);
    }

    /// The result as rows in their order, which needs no indices.
    void emit(std::size_t node, std::uint32_t parentRow, std::vector<AttributeRow> &out) const
    {
        for (const auto &[name, repeats] : m_nodes[node].children)
            for (const std::size_t child : repeats)
            {
                out.push_back({name, parentRow, 0, Instruction::Insert, m_nodes[child].value});
                emit(child, static_cast<std::uint32_t>(out.size()), out);
            }
    }

    static constexpr std::size_t root = 0;

  private:
    static constexpr std::size_t pending = ~std::size_t{0};
    static constexpr std::size_t deleted = pending - 1;

    struct Node
    {
        std::string_view value;
        std::size_t depth = 0;
        std::map<NameId, std::vector<std::size_t>> children;
    };

    std::size_t add(std::size_t parent, NameId name, std::size_t position, std::string_view value)
    {
        const std::size_t node = m_nodes.size();
        m_nodes.push_back({value, m_nodes[parent].depth + 1, {}});
        std::vector<std::size_t> &repeats = m_nodes[parent].children[name];
        repeats.insert(repeats.begin() + static_cast<std::ptrdiff_t>(position), node);
        return node;
    }

    void load(Span<Attribute> siblings, std::size_t parent)
    {
        for (const Attribute *at = siblings.begin(); at != siblings.end(); at = at->nextSibling())
            load(at->children(),
                 add(parent, at->name, m_nodes[parent].children[at->name].size(), at->value));
    }

    /// Runs a row, after its parent if that comes later, and gives the node that it addresses.
    std::size_t run(std::size_t number, std::size_t depth)
    {
        if (m_targets[number] != pending)
            return m_targets[number];
        const AttributeRow &row = m_rows[number];
        if (row.parent > m_rows.size() || depth > limits::attributeDepth)
            fail(row, "has no parent");
        const std::size_t parent = row.parent == 0 ? root : run(row.parent - 1, depth + 1);
        if (parent == deleted && row.instruction != Instruction::Delete)
            fail(row, "lies within one that the update deletes");
        return m_targets[number] = parent == deleted ? deleted : apply(row, parent);
    }

    std::size_t apply(const AttributeRow &row, std::size_t parent)
    {
        std::vector<std::size_t> &repeats = m_nodes[parent].children[row.name];
        const std::size_t position = row.index - std::size_t{1};
        // To make an absent attribute unknown, or to pass through it, loses nothing.
        const bool harmless = row.instruction == Instruction::Modify && row.value.empty() &&
                              position == repeats.size();
        if (row.instruction == Instruction::Insert || harmless)
        {
            if (position > repeats.size())
                fail(row,
                     "cannot be inserted, as there are only " + std::to_string(repeats.size()));
            if (m_nodes[parent].depth >= limits::attributeDepth)
                fail(row, "is nested deeper than the limit");
            return add(parent, row.name, position, row.value);
        }
        if (position >= repeats.size())
            fail(row, "does not exist");
        if (row.instruction == Instruction::Modify)
        {
            m_nodes[repeats[position]].value = row.value;
            return repeats[position];
        }
        if (row.instruction != Instruction::Delete)
            fail(row, "has an unknown update instruction");
        repeats.erase(repeats.begin() + static_cast<std::ptrdiff_t>(position));
        return deleted;
    }

    [[noreturn]] void fail(const AttributeRow &row, const std::string &what) const
    {
        throw Error("its attribute " + quote(m_cell.name(row.name)) + " number " +
                        std::to_string(row.index) + " " + what,
                    m_ifWrong);
    }

    const Cell &m_cell;
    Span<AttributeRow> m_rows;
    const char *m_ifWrong;
    std::vector<Node> m_nodes;
    std::vector<std::size_t> m_targets; ///< by row
};

} // namespace

Range<Attribute> editAttributes(Cell &cell, Range<Attribute> tree, Span<AttributeRow> rows,
                                const char *ifWrong)
{
    if (rows.empty())
        return tree;
    std::vector<AttributeRow> result;
    Editor(cell, tree.in(cell.attributes), rows, ifWrong).emit(Editor::root, 0, result);
    return TreeBuilder(cell.vocabulary).build(result, cell.attributes);
}

} // namespace s101
