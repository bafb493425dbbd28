#include "conversion/attribute_tree.h"

#include "catalogue/value.h"

#include <algorithm>

namespace s101
{

namespace
{

void storeSiblings(Tree &siblings, bool nested, Cell &cell)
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

Node *find(Tree &tree, std::string_view name)
{
    for (Node &attribute : tree)
        if (attribute.name == name)
            return &attribute;
    return nullptr;
}

void erase(Tree &tree, std::string_view name)
{
    tree.erase(std::remove_if(tree.begin(), tree.end(),
                              [&](const Node &node) { return node.name == name; }),
               tree.end());
}

bool isPermitted(const Binding &binding, std::string_view text)
{
    const Value value = parseValue(text, binding.attribute->type);
    if (!value.known() || binding.attribute->type != ValueType::Enumeration)
        return value.state != Value::State::Misfit;
    return binding.permits(value.integer);
}

void addMandatory(Tree &tree, const Definition &owner)
{
    for (const Binding &binding : owner.bindings)
    {
        if (binding.multiplicity.lower > 0 && !find(tree, binding.code))
            tree.push_back({binding.code, {}, {}});
        if (binding.attribute->type == ValueType::Complex)
            for (Node &attribute : tree)
                if (attribute.name == binding.code)
                    addMandatory(attribute.children, *binding.attribute);
    }
}

Range<Attribute> store(Tree &tree, Cell &cell)
{
    const std::size_t first = cell.attributes.size();
    storeSiblings(tree, false, cell);
    return Range<Attribute>::since(first, cell.attributes);
}

} // namespace s101
