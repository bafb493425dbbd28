#pragma once

#include "conversion/edition1/tree.h"

namespace s101::edition1
{

/// The changes that depend on more than one value, and so cannot be rows of a table.
class Remodelling
{
  public:
    /// `cell` is not converted yet.
    Remodelling(const Cell &cell, const Catalogue &source, const Catalogue &target);

    /// For an object whose new `type` and `nodes` the tables have made from `encoded`.
    void apply(std::string_view type, Tree &nodes, const SourceTree &encoded) const;

  private:
    void displayScales(Tree &nodes) const;
    void virtualLateralMark(Tree &nodes, Tree encoded) const;

    const Catalogue &m_source;
    const Catalogue &m_target;
    std::string_view m_region; ///< "IALA A" or "IALA B", if the cell has just one of them
};

} // namespace s101::edition1
