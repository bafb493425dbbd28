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

bool isPermitted(std::string_view text, const Binding &binding)
{
    const Value value = parseValue(text, binding.attribute->type);
    if (!value.known() || binding.attribute->type != ValueType::Enumeration)
        return value.state != Value::State::Misfit;
    const std::vector<int> &permitted = binding.permitted;
    return permitted.empty()
               ? binding.attribute->label(value.integer) != nullptr
               : std::find(permitted.begin(), permitted.end(), value.integer) != permitted.end();
}

void addMandatory(Nodes &siblings, const Definition &owner)
{
    for (const Binding &binding : owner.bindings)
        if (binding.multiplicity.lower > 0 && !find(siblings, binding.code))
        {
            Node unknown{binding.code, "", {}};
            addMandatory(unknown.children, *binding.attribute);
            siblings.push_back(std::move(unknown));
        }
}

void prune(Nodes &siblings, const Definition &owner);

/// False if nothing of it has a place.
bool prune(Node &node, const Binding &binding)
{
    if (binding.attribute->type != ValueType::Complex)
    {
        node.children.clear();
        return isPermitted(node.value, binding);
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

void prune(Nodes &siblings, const Definition &owner)
{
    std::vector<std::uint32_t> counts(owner.bindings.size());
    Nodes kept;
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

void storeSiblings(Nodes &siblings, bool nested, Cell &cell)
{
    const auto byName = [](const Node &a, const Node &b) { return a.name < b.name; };
    if (!std::is_sorted(siblings.begin(), siblings.end(), byName))
        std::stable_sort(siblings.begin(), siblings.end(), byName);
    for (Node &node : siblings)
    {
        const std::size_t place = cell.attributes.size();
        cell.attributes.push_back({cell.vocabulary.intern(node.name), 0, nested, node.value});
        storeSiblings(node.children, true, cell);
        cell.attributes[place].descendants = (cell.attributes.size() - place - 1) & 0x7FFFFFFF;
    }
}

} // namespace

Node *find(Nodes &siblings, std::string_view name)
{
    for (Node &node : siblings)
        if (node.name == name)
            return &node;
    return nullptr;
}

SourceTree::SourceTree(const Cell &cell, const Record &object)
    : m_names(cell.vocabulary), m_attributes(cell.attributesOf(object).copy()),
      m_isPlaced(m_attributes.size())
{
}

Nodes SourceTree::nodesOf(Span<Attribute> siblings) const
{
    Nodes nodes;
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

void fit(Nodes &siblings, const Definition &owner)
{
    prune(siblings, owner);
    addMandatory(siblings, owner);
}

Range<Attribute> store(Nodes &nodes, Cell &cell)
{
    const std::size_t first = cell.attributes.size();
    storeSiblings(nodes, false, cell);
    return Range<Attribute>::since(first, cell.attributes);
}

} // namespace s101::edition1
