#pragma once

#include "model/cell.h"

#include <map>

namespace s101
{

/// The features that have a spatial record. People look for features, so its faults are told of
/// them.
class FeatureUsers
{
  public:
    /// The cell must outlive it.
    explicit FeatureUsers(const Cell &cell) : m_cell(cell) {}

    /// Directly or through other records. Of very many, only some.
    std::vector<const Record *> of(const Record &spatial) const;

  private:
    const Cell &m_cell;
    /// Made on first use, as a sound cell needs none.
    mutable std::multimap<const Record *, const Record *> m_users;
};

} // namespace s101
