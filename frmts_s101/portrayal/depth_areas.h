#pragma once

#include "chart/chart.h"
#include "geometry/area_index.h"

namespace s101
{

/// Finds the water that a feature lies in, for the many cells that give no surroundingDepth.
class DepthAreas
{
  public:
    /// The chart must outlive it.
    explicit DepthAreas(const Chart &chart);

    /// The greatest least depth of the depth areas at some of a feature's points; nothing if none
    /// lies in one that has a depth.
    std::optional<double> deepestAround(const Record &feature) const;

  private:
    const Chart &m_chart;
    AreaIndex<Vertex> m_index;
    std::vector<double> m_depths; ///< by area
};

} // namespace s101
