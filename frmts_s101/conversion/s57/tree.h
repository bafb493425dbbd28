#pragma once

#include "catalogue/catalogue.h"
#include "conversion/draft.h"

/// Attribute trees that hold only what the catalogue allows.
namespace s101::fromS57
{

/// From an attribute of a type down to one of its sub-attributes.
using Path = std::vector<const Binding *>;

/// Of names with dots between them. Empty if the owner does not have it.
Path pathOf(const Definition &owner, std::string_view names);

/// The siblings of a path's last attribute. Complex attributes on the way are made if need be.
Tree &siblingsAt(Tree &tree, const Path &path);

/// Whether the text is a value that the attribute may have there. The unknown value always is.
bool allows(const Binding &binding, std::string_view text);
/// Adds a value, unless it is not allowed or there is no room for another.
bool add(Tree &tree, const Path &path, std::string_view text);

/// Appends a text that is the same for equal attributes only.
void appendKey(std::string &key, const Node &attribute);
/// The same for those of the attributes whose name is `wanted`, whatever the order of the names.
template <class Predicate>
std::string keyOf(const Tree &tree, Predicate wanted)
{
    std::map<std::string_view, std::string> byName;
    for (const Node &attribute : tree)
        if (wanted(attribute.name))
            appendKey(byName[attribute.name], attribute);
    std::string key;
    for (const auto &[name, part] : byName)
        key += part;
    return key;
}

/// The same for all attributes.
inline std::string keyOf(const Tree &tree)
{
    return keyOf(tree, [](std::string_view) { return true; });
}

} // namespace s101::fromS57
