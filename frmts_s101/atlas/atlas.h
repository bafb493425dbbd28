#pragma once

#include "drawing/image.h"
#include "portfolio/delivery.h"

#include <mutex>

namespace s101
{

/// The cells of a delivery, for looking at a few of them. It knows where each lies, and in a large
/// delivery decodes a cell only when asked. It may be used from several threads.
class Atlas
{
  public:
    /// What is known of a cell from the start.
    struct Entry
    {
        const CellFiles *files = nullptr;
        /// Its areas may lack their geometry, and it may yet prove to be an overlay.
        Footprint expected;
        /// In degrees, of which the eastern may pass 180. Empty if it has nothing to show.
        Bounds extent;
    };

    /// What is kept of a cell once it has been decoded.
    struct Known
    {
        /// A polygon of its coverage, in the degrees of `degreesOf()`.
        struct Area
        {
            CoveredArea source;
            Path rings;
        };

        Provenance provenance;
        Footprint footprint;
        std::vector<Area> areas;
        Bounds extent;
        bool crossesAntimeridian = false;
        Findings findings;

        /// Longitude and latitude, with no jump within the cell.
        Place degreesOf(Vertex vertex) const
        {
            return unwrapped({vertex.longitude(), vertex.latitude()});
        }
        Place unwrapped(Place at) const
        {
            return {at.x + (crossesAntimeridian && at.x < 0 ? 360 : 0), at.y};
        }

        /// Whether it is drawn over other cells, and hides none.
        bool liesOver() const { return footprint.isOverlay() || areas.empty(); }
    };

    /// Throws Error if nothing at the path can be read, or an option is of no use.
    Atlas(const std::string &path, const PortfolioOptions &options);

    const PortfolioOptions &options() const { return m_options; }
    const Delivery &delivery() const { return m_delivery; }
    /// Those that the options pick. A cell is known by its index in these.
    const std::vector<Entry> &cells() const { return m_cells; }
    /// Of the delivery, and of the cells that were decoded as it opened.
    const Findings &findings() const { return m_findings; }

    /// Decodes the cell the first time. Throws Error if it no longer is as its entry says.
    const Known &known(std::size_t cell) const;
    /// Null until then.
    const Known *ifKnown(std::size_t cell) const;
    /// Of a cell that has features. It is decoded for each call, which takes less memory than
    /// keeping it, and little time. Throws Error if its files are no longer what they were.
    std::unique_ptr<Chart> chart(std::size_t cell) const;

    /// As the item STATUS of a vector dataset; but UNCHECKED in place of VALID for as long as any
    /// cell has not been decoded, since one of its updates may then still fail.
    const char *status() const;
    /// Such a file may be readable another time, with no change to show for it.
    bool metUnreadableFile() const;
    /// The files that a copy of the dataset needs.
    std::vector<std::string> fileList() const;

  private:
    struct Slot
    {
        std::mutex decoding;
        std::unique_ptr<const Known> known;
    };

    std::unique_ptr<const Known> decode(const CellFiles &files) const;

    PortfolioOptions m_options;
    Findings m_findings;
    mutable Delivery m_delivery; ///< whose account follows the decoding
    std::vector<Entry> m_cells;
    mutable std::deque<Slot> m_slots;

    mutable std::mutex m_mutex;
    /// The chart that was last decoded for known(), as chart() is likely to want it next.
    mutable std::pair<const CellFiles *, std::unique_ptr<Chart>> m_latest;
};

} // namespace s101
