#pragma once

#include "catalogue/dictionary.h"
#include "records/source.h"

namespace s101::writing
{

/// Adds the rows that insert an attribute and all that it has, the parts in the order of their
/// catalogue. `parent` is a row's number, and `index` counts from 1 among the repeats.
void addInsertion(const Dictionary &dictionary, const Attribute &attribute, std::uint32_t parent,
                  std::size_t index, std::vector<AttributeRow> &rows);

/// Adds a row for an association. Only an insertion has its attributes.
void addAssociationRow(const Cell &cell, const Dictionary &dictionary,
                       const Association &association, Instruction instruction, Entry &entry);

/// Makes the entry that inserts a record: the reverse of Inserter.
void makeInsertion(const Cell &cell, const Dictionary &dictionary, const Record &record,
                   Entry &entry);

/// A base cell, or a re-issue, by the cell's own header. Throws Error, naming the record, for one
/// that the encoding has no room for.
std::string encodeBase(const Cell &cell, const Catalogue &catalogue);
/// An update that follows these files, or with no entries a cancellation.
std::string encodeUpdate(const Header &header, const Vocabulary &vocabulary,
                         const std::vector<Entry> &entries, const std::vector<Source> &earlier);

} // namespace s101::writing
