#pragma once

#include "catalogue/catalogue.h"
#include "model/cell.h"

/// An object's attributes while they are converted. Each remembers the value that it stands for,
/// so whatever a rule leaves out ends up in `unconverted` without the rule's help.
namespace s101::edition1
{

struct Node
{
    std::string_view name;
    std::string_view value; ///< empty: unknown, or a complex attribute
    std::vector<Node> children;
    const Attribute *source = nullptr; ///< the attribute all of whose meaning it carries
};

using Nodes = std::vector<Node>;

/// The first of that name, or null.
Node *find(Nodes &siblings, std::string_view name);

/// The attributes of one object as they were encoded.
class SourceTree
{
  public:
    SourceTree(const Cell &cell, const Record &object);
    SourceTree(const SourceTree &) = delete; // nodes point into it
    SourceTree &operator=(const SourceTree &) = delete;

    Nodes nodes() const { return nodesOf(m_attributes); }

    /// Notes that these have a place in Edition 2.0.
    void markPlaced(const Node &node);
    /// Adds each value that has none to `origin`, under its path.
    void listUnplaced(Origin &origin, Vocabulary &texts) const;

  private:
    Nodes nodesOf(Span<Attribute> siblings) const;
    void listUnplaced(Span<Attribute> siblings, const std::string &parent, Origin &origin,
                      Vocabulary &texts) const;

    const Vocabulary &m_names;
    std::vector<Attribute> m_attributes; ///< a copy, as the cell's pool grows
    std::vector<bool> m_isPlaced;
};

/// Removes what `owner` may not have, and adds what it must have as unknown.
void fit(Nodes &siblings, const Definition &owner);

/// Adds a tree to the cell's pool.
Range<Attribute> store(Nodes &nodes, Cell &cell);

} // namespace s101::edition1
