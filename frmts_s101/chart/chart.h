#pragma once

#include "catalogue/dictionary.h"
#include "chart/scales.h"
#include "geometry/sounding_datums.h"

#include <map>

namespace s101
{

/// A cell in its final state, with all that it takes to give its features.
class Chart
{
  public:
    /// The catalogue must outlive the chart. See Dictionary for `lenient`.
    Chart(Cell merged, const Catalogue &catalogue, bool lenient, Findings &findings)
        : cell(std::move(merged)), outlines(cell, findings),
          dictionary(cell.vocabulary, catalogue, lenient)
    {
    }

    Chart(const Chart &) = delete;
    Chart &operator=(const Chart &) = delete;

    /// A DataCoverage feature.
    struct Coverage : ScaleRange
    {
        const Record *feature;
    };

    /// In the order of their records.
    std::vector<Coverage> coverages() const;
    /// The names of the support files that it refers to, each with the first record that does.
    std::map<std::string, RecordKey> supportFileNames() const;
    /// Made on first use.
    const SoundingDatums &soundingDatums() const;

    const Cell cell;
    const Outlines outlines;
    const Dictionary dictionary;

  private:
    mutable std::optional<SoundingDatums> m_soundingDatums;
};

} // namespace s101
