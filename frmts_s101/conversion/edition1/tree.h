#pragma once

#include "conversion/attribute_tree.h"

/// An object's attributes while they are converted. Each remembers the value that it stands for,
/// so whatever a rule leaves out ends up in `unconverted` without the rule's help.
namespace s101::edition1
{

/// The attributes of one object as they were encoded.
class SourceTree
{
  public:
    /// The cell must outlive it.
    SourceTree(const Cell &cell, const Record &object);
    SourceTree(const SourceTree &) = delete; // nodes point into it
    SourceTree &operator=(const SourceTree &) = delete;

    /// A tree to edit, whose nodes remember their sources.
    Tree nodes() const { return nodesOf(m_attributes); }

    /// Notes that these have a place in Edition 2.0.
    void markPlaced(const Node &node);
    /// Adds each value that has none to `origin`, under its path.
    void listUnplaced(Origin &origin, Vocabulary &texts) const;

  private:
    Tree nodesOf(Span<Attribute> siblings) const;
    void listUnplaced(Span<Attribute> siblings, const std::string &parent, Origin &origin,
                      Vocabulary &texts) const;

    const Vocabulary &m_names;
    std::vector<Attribute> m_attributes; ///< a copy, as the cell's pool grows
    std::vector<bool> m_isPlaced;
};

/// Removes what `owner` may not have, and adds what it must have as unknown.
void fit(Tree &siblings, const Definition &owner);

} // namespace s101::edition1
