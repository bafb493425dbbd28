#pragma once

#include "model/cell.h"

#include <functional>
#include <unordered_map>

namespace s101
{

/// The links of a cell, followed backwards. Each index is made when it is first needed.
class Relations
{
  public:
    /// `checkTime` is called now and then, and may throw.
    Relations(const Cell &cell, std::function<void()> checkTime)
        : m_cell(cell), m_checkTime(std::move(checkTime))
    {
    }

    /// The features whose geometry has a spatial record in it, at any depth, in the cell's order.
    const std::vector<const Record *> &usersOf(const Record &spatial);
    /// The features that have an association to this one, each with that association.
    const std::vector<std::pair<const Record *, const Association *>> &
    sourcesOf(const Record &feature);

  private:
    const Cell &m_cell;
    std::function<void()> m_checkTime;
    std::vector<std::vector<const Record *>> m_users; ///< by place
    std::optional<std::unordered_map<const Record *,
                                     std::vector<std::pair<const Record *, const Association *>>>>
        m_sources;
};

} // namespace s101
