#include "conversion/s57/tree.h"

#include "base/text.h"
#include "catalogue/value.h"

namespace s101::fromS57
{

Path pathOf(const Definition &owner, std::string_view names)
{
    Path path;
    for (const std::string_view name : split(names, '.'))
    {
        const Binding *binding = (path.empty() ? owner : *path.back()->attribute).binding(name);
        if (!binding)
            return {};
        path.push_back(binding);
    }
    return path;
}

Tree &siblingsAt(Tree &tree, const Path &path)
{
    Tree *siblings = &tree;
    for (std::size_t i = 0; i + 1 < path.size(); ++i)
    {
        Node *parent = find(*siblings, path[i]->code);
        if (!parent)
            parent = &siblings->emplace_back(Node{path[i]->code, {}, {}});
        siblings = &parent->children;
    }
    return *siblings;
}

bool allows(const Binding &binding, std::string_view text)
{
    const ValueType type = binding.attribute->type;
    // A comma parts the items of a list in S-57, and is never a decimal sign.
    return text.empty() || isTextual(type) ||
           (type != ValueType::Complex && !contains(text, ",") && isPermitted(binding, text));
}

bool add(Tree &tree, const Path &path, std::string_view text)
{
    const Binding &binding = *path.back();
    if (!allows(binding, text))
        return false;
    Tree &siblings = siblingsAt(tree, path);
    std::uint32_t count = 0;
    for (const Node &sibling : siblings)
        count += sibling.name == binding.code ? 1U : 0U;
    if (count >= binding.multiplicity.upper)
        return !binding.repeatable() && find(siblings, binding.code)->value == text;
    siblings.push_back({binding.code, text, {}});
    return true;
}

void appendKey(std::string &key, const Node &attribute)
{
    key.append(attribute.name).append("=").append(std::to_string(attribute.value.size()));
    key.append(":").append(attribute.value).append("(");
    key.append(keyOf(attribute.children)).append(")");
}

} // namespace s101::fromS57
