#pragma once

#include "base/findings.h"
#include "model/cell.h"

namespace s101
{

/// Adds the records of one file, base or update, to a cell.
class Inserter
{
  public:
    /// All three must outlive it. `file` is for messages.
    Inserter(Cell &cell, const std::string &file, Findings &findings)
        : m_cell(cell), m_file(file), m_findings(findings), m_trees(cell.vocabulary)
    {
    }

    /// The cell must not have a record with the entry's key.
    const Record &insert(const Entry &entry);
    /// Puts the attributes of one of an entry's associations into the cell.
    Association association(const Entry &entry, const AssociationRow &row);
    /// Puts a tree into the cell, and reports what is odd about it as the owner's. `target`
    /// is the kind of record that an association leads to, if the tree is one of that.
    Range<Attribute> tree(Span<AttributeRow> rows, RecordKey owner, Kind target = Kind::None);

  private:
    Cell &m_cell;
    const std::string &m_file;
    Findings &m_findings;
    TreeBuilder m_trees;
    std::vector<Span<Vertex>> m_segments;
};

} // namespace s101
