#include "conversion/edition1/tree.h"

#include "base/text.h"
#include "catalogue/value.h"

#include <algorithm>

namespace s101::edition1
{
namespace
{

/// Several times the longest path of any catalogue. Without a limit, long names would be copied
/// for each of the many values below them.
constexpr std::size_t longestPath = 400;

void prune(Tree &siblings, const Definition &owner);

/// False if nothing of it has a place.
bool prune(Node &node, const Binding &binding)
{
    if (binding.attribute->type != ValueType::Complex)
    {
        node.children.clear();
        return isPermitted(binding, node.value);
    }
    if (!node.value.empty() || !node.children.empty())
    {
        node.value = "";
        node.source = nullptr;
        prune(node.children, *binding.attribute);
        if (node.children.empty())
            return false;
    }
    addMandatory(node.children, *binding.attribute);
    return true;
}

void prune(Tree &siblings, const Definition &owner)
{
    std::vector<std::uint32_t> counts(owner.bindings.size());
    Tree kept;
    kept.reserve(siblings.size());
    for (Node &node : siblings)
    {
        const Binding *binding = owner.binding(node.name);
        if (!binding)
            continue;
        std::uint32_t &count = counts[static_cast<std::size_t>(binding - owner.bindings.data())];
        if (count < binding->multiplicity.upper && prune(node, *binding))
        {
            ++count;
            kept.push_back(std::move(node));
        }
    }
    siblings = std::move(kept);
}

} // namespace

SourceTree::SourceTree(const Cell &cell, const Record &object)
    : m_names(cell.vocabulary), m_attributes(cell.attributesOf(object).copy()),
      m_isPlaced(m_attributes.size())
{
}

Tree SourceTree::nodesOf(Span<Attribute> siblings) const
{
    Tree nodes;
    for (const Attribute *at = siblings.begin(); at != siblings.end(); at = at->nextSibling())
        nodes.push_back({m_names.name(at->name), at->value, nodesOf(at->children()), at});
    return nodes;
}

void SourceTree::markPlaced(const Node &node)
{
    if (node.source)
        m_isPlaced[static_cast<std::size_t>(node.source - m_attributes.data())] = true;
    for (const Node &child : node.children)
        markPlaced(child);
}

void SourceTree::listUnplaced(Origin &origin, Vocabulary &texts) const
{
    listUnplaced(m_attributes, "", origin, texts);
}

void SourceTree::listUnplaced(Span<Attribute> siblings, const std::string &parent, Origin &origin,
                              Vocabulary &texts) const
{
    const auto listRun = [&](const Attribute &first, std::size_t count)
    {
        const Attribute *at = &first;
        for (std::size_t index = 0; index < count; ++index, at = at->nextSibling())
        {
            const bool isLeft = (at->descendants == 0 || !at->value.empty()) &&
                                !m_isPlaced[static_cast<std::size_t>(at - m_attributes.data())];
            if (!isLeft && at->descendants == 0)
                continue;
            std::string path = parent + std::string(m_names.name(at->name));
            path.resize(utf8Prefix(path, longestPath));
            if (count > 1)
                path += "[" + std::to_string(index) + "]";
            if (isLeft)
                origin.unconverted.emplace_back(texts.keep(path), at->value);
            listUnplaced(at->children(), path + ".", origin, texts);
        }
    };
    forEachRun(siblings, listRun);
}

void fit(Tree &siblings, const Definition &owner)
{
    prune(siblings, owner);
    addMandatory(siblings, owner);
}

} // namespace s101::edition1
