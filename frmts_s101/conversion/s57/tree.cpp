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

DraftAttribute *find(Tree &tree, std::string_view name)
{
    for (DraftAttribute &attribute : tree)
        if (attribute.name == name)
            return &attribute;
    return nullptr;
}

Tree &siblingsAt(Tree &tree, const Path &path)
{
    Tree *siblings = &tree;
    for (std::size_t i = 0; i + 1 < path.size(); ++i)
    {
        DraftAttribute *parent = find(*siblings, path[i]->code);
        if (!parent)
            parent = &siblings->emplace_back(DraftAttribute{path[i]->code, {}, {}});
        siblings = &parent->children;
    }
    return *siblings;
}

bool allows(const Binding &binding, std::string_view text)
{
    const AttributeDefinition &attribute = *binding.attribute;
    if (text.empty() || isTextual(attribute.type))
        return true;
    // A comma parts the items of a list in S-57, and is never a decimal sign.
    if (attribute.type == ValueType::Complex || contains(text, ","))
        return false;
    const Value value = parseValue(text, attribute.type);
    if (!value.known() || attribute.type != ValueType::Enumeration)
        return value.known();
    const std::vector<int> &permitted = binding.permitted;
    return permitted.empty()
               ? attribute.label(value.integer) != nullptr
               : std::find(permitted.begin(), permitted.end(), value.integer) != permitted.end();
}

bool add(Tree &tree, const Path &path, std::string_view text)
{
    const Binding &binding = *path.back();
    if (!allows(binding, text))
        return false;
    Tree &siblings = siblingsAt(tree, path);
    std::uint32_t count = 0;
    for (const DraftAttribute &sibling : siblings)
        count += sibling.name == binding.code ? 1U : 0U;
    if (count >= binding.multiplicity.upper)
        return !binding.repeatable() && find(siblings, binding.code)->value == text;
    siblings.push_back({binding.code, text, {}});
    return true;
}

void addMandatory(Tree &tree, const Definition &owner)
{
    for (const Binding &binding : owner.bindings)
    {
        if (binding.multiplicity.lower > 0 && !find(tree, binding.code))
            tree.push_back({binding.code, {}, {}});
        if (binding.attribute->type == ValueType::Complex)
            for (DraftAttribute &attribute : tree)
                if (attribute.name == binding.code)
                    addMandatory(attribute.children, *binding.attribute);
    }
}

void appendKey(std::string &key, const DraftAttribute &attribute)
{
    key.append(attribute.name).append("=").append(std::to_string(attribute.value.size()));
    key.append(":").append(attribute.value).append("(");
    key.append(keyOf(attribute.children)).append(")");
}

} // namespace s101::fromS57
