#include "writing/figures.h"

#include "base/plane.h"
#include "base/quiet.h"
#include "base/text.h"

#include <algorithm>
#include <cmath>

namespace s101::writing
{
namespace
{

void collectParts(const OGRGeometry &shape, std::vector<const OGRGeometry *> &parts)
{
    if (OGR_GT_IsSubClassOf(shape.getGeometryType(), wkbGeometryCollection))
        for (const OGRGeometry *part : *shape.toGeometryCollection())
            collectParts(*part, parts);
    else if (!shape.IsEmpty())
        parts.push_back(&shape);
}

void putVertices(Span<Vertex> vertices, ByteWriter &out)
{
    out.put(static_cast<std::uint32_t>(vertices.size()));
    out.putBytes(
        {reinterpret_cast<const char *>(vertices.begin()), vertices.size() * sizeof(Vertex)});
}

/// Calls `visit(vertices, usage)` with the bytes of each path, once that has proved long enough.
template <class Visit>
void forEachPath(std::string_view figure, Visit &&visit)
{
    ByteReader in(figure);
    const bool isLines = in.get<Form>() == Form::MultiLineString;
    for (std::size_t parts = in.count(); parts > 0; --parts)
        for (std::size_t ring = 0, rings = isLines ? 1 : in.count(); ring < rings; ++ring)
        {
            const std::size_t count = in.count();
            const std::string_view bytes = in.bytes(count * sizeof(Vertex));
            std::size_t missing = isLines ? 1 : 3; // edges
            for (std::size_t i = 1; i < count && missing > 0; ++i)
                missing -= elementOf<Vertex>(bytes, i) != elementOf<Vertex>(bytes, i - 1) ? 1 : 0;
            if (missing > 0)
                throw Error(isLines ? "it has a line of no length" : "it has a ring of no area");
            visit(bytes, isLines ? std::uint8_t{0} : ring == 0 ? Link::exterior : Link::interior);
        }
}

} // namespace

FigureMaker::FigureMaker(const OGRSpatialReference *system)
{
    // A GeoPackage calls a missing system "Undefined geographic SRS".
    if (!system || system->IsEmpty() || system->IsLocal() ||
        startsWith(system->GetName() ? system->GetName() : "", "Undefined"))
        return;
    OGRSpatialReference source(*system), target;
    if (source.GetAxesCount() > 2)
    {
        OGRAxisOrientation direction = OAO_Other;
        source.GetAxis(nullptr, 2, &direction);
        m_hasOtherAxis = source.IsCompound() &&
                         (direction != OAO_Down || source.GetTargetLinearUnits("VERT_CS") != 1);
        source.DemoteTo2D(nullptr);
    }
    target.SetFromUserInput(SRS_WKT_WGS84_LAT_LONG);
    // As in GDAL's other drivers, X is east whatever order the system gives its axes.
    for (OGRSpatialReference *each : {&source, &target})
        each->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const char *const loosely[] = {"CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS",
                                   "IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", nullptr};
    if (source.IsSame(&target, loosely))
        return;
    OGRCoordinateTransformationOptions exactly;
    exactly.SetBallparkAllowed(false);
    {
        const QuietErrors quiet;
        m_transformation.reset(OGRCreateCoordinateTransformation(&source, &target, exactly));
    }
    m_guessesShift = !m_transformation;
    if (m_guessesShift)
        m_transformation.reset(OGRCreateCoordinateTransformation(&source, &target));
    if (!m_transformation)
        throw Error("its coordinate system cannot be transformed to EPSG:4326");
}

std::string FigureMaker::make(const OGRGeometry &shape, bool withDepths)
{
    m_lostHeights = false;
    std::vector<const OGRGeometry *> parts;
    collectParts(shape, parts);
    if (parts.empty())
        return "";
    const OGRwkbGeometryType type = wkbFlatten(parts.front()->getGeometryType());
    for (const OGRGeometry *part : parts)
        if (wkbFlatten(part->getGeometryType()) != type ||
            (type != wkbPoint && type != wkbLineString && type != wkbPolygon))
            throw Error("its geometry is a " + std::string(shape.getGeometryName()) +
                        ", and a feature has only points, only lines or only polygons");
    m_out.clear();
    if (type == wkbPoint)
    {
        putPoints(parts, withDepths && shape.Is3D());
        return std::string(m_out.view());
    }
    m_out.put(type == wkbPolygon ? Form::MultiPolygon : Form::MultiLineString);
    m_out.put(static_cast<std::uint32_t>(parts.size()));
    for (const OGRGeometry *part : parts)
    {
        if (type == wkbLineString)
        {
            putLine(*part->toSimpleCurve(), false);
            continue;
        }
        const std::size_t rings = m_out.startCount();
        for (const OGRLinearRing *ring : *part->toPolygon())
        {
            putLine(*ring, true);
            m_out.addToCount(rings);
        }
    }
    return std::string(m_out.view());
}

void FigureMaker::putPoints(const std::vector<const OGRGeometry *> &points, bool withDepths)
{
    m_x.clear();
    m_y.clear();
    for (const OGRGeometry *point : points)
    {
        m_x.push_back(point->toPoint()->getX());
        m_y.push_back(point->toPoint()->getY());
    }
    toGrid();
    m_out.put(withDepths ? Form::MultiPointZ : Form::MultiPoint);
    for (std::size_t i = 0; i < points.size(); ++i)
    {
        constexpr double deepest = 1e6;
        const double z = points[i]->toPoint()->getZ();
        m_out.put(m_vertices[i]);
        if (!withDepths)
            m_lostHeights |= z != 0 && !std::isnan(z);
        else if (std::abs(z) < deepest)
            m_out.put(z);
        else
            throw Error("its point " + std::to_string(i + 1) + " has a Z that is no depth");
    }
}

void FigureMaker::putLine(const OGRSimpleCurve &line, bool isRing)
{
    const int count = line.getNumPoints();
    if (count == 0)
        throw Error("it has a ring with no vertices");
    m_x.resize(static_cast<std::size_t>(count));
    m_y.resize(m_x.size());
    line.getPoints(m_x.data(), sizeof(double), m_y.data(), sizeof(double));
    for (int i = 0; line.Is3D() && i < count; ++i)
        m_lostHeights |= line.getZ(i) != 0 && !std::isnan(line.getZ(i));
    toGrid();
    if (isRing && m_vertices.front() != m_vertices.back())
        m_vertices.push_back(m_vertices.front());
    putVertices(m_vertices, m_out);
}

void FigureMaker::toGrid()
{
    if (m_transformation &&
        !m_transformation->Transform(static_cast<int>(m_x.size()), m_x.data(), m_y.data()))
        throw Error("its geometry cannot be transformed to EPSG:4326");
    m_vertices.resize(m_x.size());
    for (std::size_t i = 0; i < m_x.size(); ++i)
    {
        const double x = m_x[i] * gridFactor, y = m_y[i] * gridFactor;
        if (!(std::abs(x) < 180 * gridFactor + 0.5 && std::abs(y) < 90 * gridFactor + 0.5))
            throw Error("its geometry is off the globe: longitude is within 180 degrees, and "
                        "latitude within 90. Check the layer's coordinate system");
        m_vertices[i] = {static_cast<std::int32_t>(y + std::copysign(0.5, y)),
                         static_cast<std::int32_t>(x + std::copysign(0.5, x))};
    }
}

bool hasPaths(std::string_view figure)
{
    return !figure.empty() && static_cast<Form>(figure.front()) > Form::MultiPointZ;
}

void checkPaths(std::string_view figure)
{
    if (hasPaths(figure))
        forEachPath(figure, [](std::string_view, std::uint8_t) {});
}

std::vector<Path> pathsOf(std::string_view figure)
{
    std::vector<Path> paths;
    forEachPath(figure,
                [&](std::string_view bytes, std::uint8_t usage)
                {
                    std::vector<Vertex> line(bytes.size() / sizeof(Vertex));
                    bytes.copy(reinterpret_cast<char *>(line.data()), bytes.size());
                    line.erase(std::unique(line.begin(), line.end()), line.end());
                    if (usage != 0 &&
                        (sweepOf(line, line.front()) < 0) != (usage == Link::exterior))
                        std::reverse(line.begin(), line.end());
                    paths.push_back({std::move(line), usage});
                });
    return paths;
}

std::string figureOf(const std::vector<Path> &paths)
{
    ByteWriter out;
    out.put(paths.front().usage == 0 ? Form::MultiLineString : Form::MultiPolygon);
    const std::size_t parts = out.startCount();
    std::size_t rings = 0;
    for (const Path &path : paths)
    {
        if (path.usage != Link::interior)
            out.addToCount(parts);
        if (path.usage == Link::exterior)
            rings = out.startCount();
        if (path.usage != 0)
            out.addToCount(rings);
        putVertices(path.vertices, out);
    }
    return std::string(out.view());
}

void appendLine(std::string_view figure, std::vector<Vertex> &out)
{
    ByteReader in(figure);
    if (figure.empty() || in.get<Form>() != Form::MultiLineString || in.count() != 1)
        return;
    const std::size_t count = in.count();
    out.resize(out.size() + count);
    in.rest().copy(reinterpret_cast<char *>(&out[out.size() - count]), count * sizeof(Vertex));
}

void appendPositions(std::string_view figure, std::uint32_t frame, const Vocabulary &frames,
                     std::vector<Position> &out)
{
    const PackedPoints points(figure);
    for (std::size_t i = 0; i < points.size(); ++i)
    {
        const double z = points.hasDepth() ? points.depth(i) * frames.frame(frame).factor : 0;
        out.push_back({points.at(i), static_cast<std::int32_t>(std::lround(z)), frame});
    }
}

std::size_t roundDepths(std::string &figure, double factor)
{
    const PackedPoints points(figure);
    std::size_t changed = 0;
    for (std::size_t i = 0; points.hasDepth() && i < points.size(); ++i)
    {
        // Less than this is the noise of a 32-bit float, even in the deepest trench.
        const double noise = 1e-6 * std::max(1.0, std::abs(points.depth(i)) / 16);
        const double depth = std::floor((points.depth(i) + noise) * factor) / factor;
        changed += std::abs(depth - points.depth(i)) > noise ? 1 : 0;
        const auto at = static_cast<std::size_t>(points.bytesOf(i).data() - figure.data());
        std::memcpy(&figure[at + sizeof(Vertex)], &depth, sizeof depth);
    }
    return changed;
}

} // namespace s101::writing
