#pragma once

#include "catalogue/catalogue.h"
#include "model/cell.h"

/// Attributes in a form that is easy to change, for every conversion.
namespace s101
{

/// An attribute, with its sub-attributes. Its texts are views: of a table, of the source, or of
/// what the cell's vocabulary keeps.
struct Node
{
    std::string_view name;
    std::string_view value; ///< empty: unknown, or a complex attribute
    std::vector<Node> children;
    /// The attribute of an older edition all of whose meaning it carries, if any.
    const Attribute *source = nullptr;
};

/// Siblings, in any order of their names.
using Tree = std::vector<Node>;

/// The first of that name, or null.
Node *find(Tree &tree, std::string_view name);

/// Removes all of that name.
void erase(Tree &tree, std::string_view name);

/// Whether a simple attribute may have this value there. It may always be unknown.
bool isPermitted(const Binding &binding, std::string_view text);

/// Gives the tree, at every depth, each mandatory attribute that it lacks, as unknown.
void addMandatory(Tree &tree, const Definition &owner);

/// Sorts a tree by name, and adds it to the cell's pool.
Range<Attribute> store(Tree &tree, Cell &cell);

} // namespace s101
