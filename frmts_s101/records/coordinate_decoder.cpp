#include "records/coordinate_decoder.h"

#include "base/checks.h"
#include "base/text.h"

#include <cmath>

namespace s101
{
namespace
{

constexpr std::size_t xAxis = 0, yAxis = 1, zAxis = 2;

using iso8211::b24;
using iso8211::pairSize;
using iso8211::tripleSize;

} // namespace

void CoordinateDecoder::readVertices(const iso8211::Field &field, SegmentRow &segment,
                                     std::vector<Vertex> &out)
{
    iso8211::Subfields subfields(field);
    const std::string_view bytes = subfields.tuples(pairSize);
    const std::size_t count = bytes.size() / pairSize;
    out.resize(out.size() + count);
    Vertex *target = out.data() + out.size() - count;
    if (onGrid())
        for (std::size_t i = 0; i < count; ++i)
            target[i] = {b24(&bytes[i * pairSize]), b24(&bytes[i * pairSize + 4])};
    else
        for (std::size_t i = 0; i < count; ++i)
            target[i] = vertex(&bytes[i * pairSize]);
    segment.vertices = Range<Vertex>::since(segment.vertices.first, out);
}

void CoordinateDecoder::readPositions(const iso8211::Field &field, bool withDepth, Entry &entry)
{
    iso8211::Subfields subfields(field);
    const std::uint32_t depthFrame = withDepth ? frame(subfields.b11(), entry.key) : 0;
    const std::size_t size = withDepth ? tripleSize : pairSize;
    const std::string_view bytes = subfields.tuples(size);
    for (std::size_t at = 0; at < bytes.size(); at += size)
        entry.positions.push_back(
            {vertex(&bytes[at]), withDepth ? b24(&bytes[at + pairSize]) : 0, depthFrame});
}

Vertex CoordinateDecoder::vertex(const char *bytes)
{
    const Vertex encoded{b24(bytes), b24(bytes + 4)};
    return onGrid() ? encoded : Vertex{toGrid(encoded.y, yAxis), toGrid(encoded.x, xAxis)};
}

bool CoordinateDecoder::onGrid() const
{
    const Structure &structure = m_header.structure;
    return structure.factor[xAxis] == gridFactor && structure.factor[yAxis] == gridFactor &&
           structure.origin[xAxis] == 0 && structure.origin[yAxis] == 0;
}

std::int32_t CoordinateDecoder::toGrid(std::int32_t value, std::size_t axis)
{
    const double exact = (m_header.structure.origin[axis] + value / factor(axis)) * gridFactor;
    const double rounded = std::round(exact);
    // What the grid cannot hold is far off the globe, and stays so.
    if (!(std::abs(rounded) < std::numeric_limits<std::int32_t>::max()))
        return std::numeric_limits<std::int32_t>::max();
    if (std::abs(rounded - exact) > 1e-3 && !m_rounded)
    {
        m_rounded = true;
        m_findings.report(checks::coordinateRounded, m_file,
                          "its coordinates are finer than the 0.0000001 degree that S-101 "
                          "prescribes, and are rounded to that");
    }
    return static_cast<std::int32_t>(rounded);
}

double CoordinateDecoder::factor(std::size_t axis) const
{
    const std::uint32_t factor = m_header.structure.factor[axis];
    if (factor == 0 || factor == std::numeric_limits<std::uint32_t>::max() ||
        !std::isfinite(m_header.structure.origin[axis]))
        throw Error(std::string("the file gives no usable factor and origin for its ") +
                    (axis == zAxis ? "depths" : "coordinates") + " in field DSSI");
    return factor;
}

std::uint32_t CoordinateDecoder::frame(std::uint8_t crsIndex, RecordKey user)
{
    if (m_frames[crsIndex] != 0)
        return m_frames[crsIndex];

    DepthFrame frame{factor(zAxis), m_header.structure.origin[zAxis], ""};
    const auto crs =
        std::find_if(m_header.crs.begin(), m_header.crs.end(),
                     [&](const Crs &c) { return c.index == crsIndex && c.isVertical(); });
    if (crs == m_header.crs.end())
        m_findings.report(checks::depthCrsUndeclared.as("100_0121"), m_file, user,
                          "its depths refer to vertical reference system " +
                              std::to_string(crsIndex) + ", which the file does not declare");
    else
    {
        frame.datum = crs->datum.empty() ? crs->name : crs->datum;
        if (crs->axisType != Crs::depthAxis || crs->axisUnit != Crs::metre)
            m_findings.report(checks::crsUnexpected, m_file, user,
                              "its vertical reference system " + quote(crs->name) +
                                  " is not declared as depth in metres; Z is given as encoded");
    }
    return m_frames[crsIndex] = m_vocabulary.add(std::move(frame));
}

} // namespace s101
