#pragma once

#include "records/entry.h"
#include "records/header.h"

namespace s101
{

/// Brings one file's coordinates to the common grid, by that file's own factors and origins.
class CoordinateDecoder
{
  public:
    /// `header` is consulted as coordinates come, so the CRS record may still be ahead.
    CoordinateDecoder(const Header &header, Vocabulary &vocabulary, const std::string &file,
                      Findings &findings)
        : m_header(header), m_vocabulary(vocabulary), m_file(file), m_findings(findings)
    {
    }

    /// C2IL of a curve. The segment must be the last in `out`.
    void readVertices(const iso8211::Field &field, SegmentRow &segment, std::vector<Vertex> &out);
    /// C2IT, C3IT, C2IL or C3IL of a point or multipoint.
    void readPositions(const iso8211::Field &field, bool withDepth, Entry &entry);

  private:
    Vertex vertex(const char *bytes);
    bool onGrid() const;
    std::int32_t toGrid(std::int32_t value, std::size_t axis);
    double factor(std::size_t axis) const;
    std::uint32_t frame(std::uint8_t crsIndex, RecordKey user);

    const Header &m_header;
    Vocabulary &m_vocabulary;
    const std::string &m_file;
    Findings &m_findings;
    std::array<std::uint32_t, 256> m_frames{};
    bool m_rounded = false;
};

} // namespace s101
