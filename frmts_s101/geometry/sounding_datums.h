#pragma once

#include "catalogue/dictionary.h"
#include "geometry/area_index.h"
#include "geometry/outlines.h"

namespace s101
{

/// What the depths of a cell are measured from: the datum of the SoundingDatum area that each lies
/// in, and that of the CRS record only outside any (clause 5.3; Annex A 3.9.1). It serves one
/// thread at a time.
class SoundingDatums
{
  public:
    /// Each datum once, in the order met. An empty name stands for one that is not known.
    using Names = std::vector<std::string_view>;

    /// Indexes the cell's SoundingDatum areas. The outlines must outlive it.
    SoundingDatums(const Outlines &outlines, const Dictionary &dictionary);

    /// A point has several where areas meet or overlap, and none if it has no depth. What either
    /// gives lasts until the next call.
    const Names &of(const Position &position) const;
    /// For all the points of a sound record.
    const Names &of(const Record &record) const;

  private:
    void add(const Position &position) const;
    void add(std::string_view name) const;

    const Outlines &m_outlines;
    std::optional<AreaIndex<Vertex>> m_index;
    std::vector<std::string> m_datums; ///< by surface of the index
    /// Whether the index has every area. If not, no point is known to be outside them.
    bool m_complete = true;

    mutable Names m_names;
};

} // namespace s101
