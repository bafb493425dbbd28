#pragma once

#include "drawing/image.h"

namespace s101
{

/// A set of pixels, or of tiles, as the runs in each row.
class Region
{
  public:
    Region() = default;
    explicit Region(const Frame &frame);
    /// Those in a frame whose middles lie within some rings. Two areas that share an edge share no
    /// pixel, and leave none between them.
    static Region inside(const Path &rings, const Frame &frame);
    /// Those in a frame that have any part within the rings.
    static Region touching(const Path &rings, const Frame &frame);

    void add(const Region &other);
    Region without(const Region &other) const;
    Region within(const Region &other) const;

    bool empty() const { return frame().empty(); }
    /// The least that holds it.
    Frame frame() const;
    /// How many of a frame's pixels it has.
    std::int64_t countIn(const Frame &frame) const;
    bool meets(const Frame &frame) const { return countIn(frame) > 0; }
    bool covers(const Frame &frame) const
    {
        return countIn(frame) == frame.width() * frame.height();
    }

    /// Calls `visit(y, left, right)` for each run, cut to a frame.
    template <class Visit>
    void forEachRun(const Frame &frame, Visit &&visit) const
    {
        for (std::int64_t y = std::max(m_top, frame.top); y < std::min(bottom(), frame.bottom); ++y)
        {
            const Row &row = rowAt(y);
            for (std::size_t i = 0; i < row.size(); i += 2)
                if (const std::int64_t left = std::max(row[i], frame.left),
                    right = std::min(row[i + 1], frame.right);
                    left < right)
                    visit(y, left, right);
        }
    }

  private:
    /// Where each run starts and ends, in turn.
    using Row = std::vector<std::int64_t>;

    std::int64_t bottom() const { return m_top + static_cast<std::int64_t>(m_rows.size()); }
    const Row &rowAt(std::int64_t y) const;
    Row &ownRowAt(std::int64_t y) { return m_rows[static_cast<std::size_t>(y - m_top)]; }

    std::int64_t m_top = 0;
    std::vector<Row> m_rows;
};

} // namespace s101
