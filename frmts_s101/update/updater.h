#pragma once

#include "model/inserter.h"
#include "records/source.h"

#include <unordered_map>

namespace s101
{

/// Applies update files to a cell, one after another (S-100 10a-4.7).
class Updater
{
  public:
    /// The cell must outlive it, and change in no other way meanwhile.
    explicit Updater(Cell &cell) : m_cell(cell), m_baseFootprint(cell.footprint()) {}

    /// Gives the records that the update touched. Throws Error, naming the record, if any of it
    /// fails; the cell is then half changed and must be thrown away.
    std::vector<RecordKey> apply(const Source &update, Findings &findings);

  private:
    void reportForgiven(const Entry &entry, const std::string &file, Findings &findings) const;
    void applyEntry(const Entry &entry, Inserter &inserter);
    void checkIdentity(const Record &record, const Entry &entry) const;
    void countUses(const Record &user, int change);
    bool isUsed(RecordKey key);
    void checkReferences();
    void checkCurves();

    Cell &m_cell;
    std::size_t m_baseFootprint;
    /// How often each record is referred to; counted when first asked for, then kept current.
    std::optional<std::unordered_map<std::uint64_t, int>> m_uses;
    /// Of the file at hand: the records that must exist if used, the curves that must end up at
    /// their nodes, and the nodes that moved, with the places that they left.
    std::vector<RecordKey> m_required;
    std::vector<RecordKey> m_curves;
    std::map<std::uint32_t, Vertex> m_movedNodes;
};

} // namespace s101
