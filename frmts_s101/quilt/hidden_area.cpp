#include "quilt/hidden_area.h"

#include "quilt/clipping.h"

#include "ogr_api.h"

#include <algorithm>
#include <cmath>

namespace s101
{
namespace
{

OGRGeometryH handleOf(const OGRGeometry &shape)
{
    return OGRGeometry::ToHandle(const_cast<OGRGeometry *>(&shape));
}

template <class Geometry, class Visit>
void forEachLine(Geometry &shape, Visit &&visit)
{
    const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
    if (type == wkbLineString)
        visit(*shape.toLineString());
    else if (type == wkbPolygon)
        for (auto *ring : *shape.toPolygon())
            visit(*ring);
    else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection))
        for (auto *part : *shape.toGeometryCollection())
            forEachLine<Geometry>(*part, visit);
}

/// GEOS gives one part bare, and mixes in the points and lines where shapes only touch.
void addParts(const OGRGeometry &shape, OGRGeometryCollection &parts)
{
    if (OGR_GT_IsSubClassOf(wkbFlatten(shape.getGeometryType()), wkbGeometryCollection))
        for (const OGRGeometry *part : *shape.toGeometryCollection())
            addParts(*part, parts);
    else if (!shape.IsEmpty())
        parts.addGeometry(&shape); // which refuses another type
}

std::unique_ptr<OGRGeometryCollection> emptyLike(const OGRGeometry &shape)
{
    if (shape.getDimension() == 2)
        return std::make_unique<OGRMultiPolygon>();
    return std::make_unique<OGRMultiLineString>();
}

double sizeOf(const OGRGeometry &shape)
{
    return (shape.getDimension() == 2 ? OGR_G_Area : OGR_G_Length)(handleOf(shape));
}

bool jumps(const OGRGeometry &shape)
{
    bool found = false;
    forEachLine(shape,
                [&](const OGRSimpleCurve &line)
                {
                    // A polar cell has an edge all the way from -180 to 180.
                    for (int i = 1; i < line.getNumPoints(); ++i)
                        if (const double step = std::abs(line.getX(i) - line.getX(i - 1));
                            step > 180 && step < 360)
                            found = true;
                });
    return found;
}

template <class Move>
void moveEast(OGRGeometry &shape, Move move)
{
    forEachLine(shape,
                [&](OGRSimpleCurve &line)
                {
                    for (int i = 0; i < line.getNumPoints(); ++i)
                        line.setPoint(i, move(line.getX(i)), line.getY(i));
                });
}

HiddenArea::Cut cutOf(const OGRGeometry &shape, Shape rest, bool repaired)
{
    using Result = HiddenArea::Cut::Result;
    if (rest->IsEmpty())
        return {Result::Hidden};
    constexpr double rounding = 1e-11;
    if (sizeOf(*rest) >= sizeOf(shape) * (1 - rounding))
        return {Result::Untouched};
    return {Result::Cut, std::move(rest), repaired};
}

} // namespace

Shape splitAtAntimeridian(const OGRGeometry &shape)
{
    if (!jumps(shape))
        return nullptr;
    const Shape unwrapped(shape.clone());
    moveEast(*unwrapped, [](double x) { return x < 0 ? x + 360 : x; });
    if (jumps(*unwrapped))
        return nullptr;
    auto parts = emptyLike(shape);
    for (const double west : {0.0, 180.0})
    {
        OGRLinearRing ring;
        for (const auto &[x, y] : {std::pair(0, -90), {0, 90}, {180, 90}, {180, -90}, {0, -90}})
            ring.addPoint(west + x, y);
        OGRPolygon half;
        half.addRing(&ring);
        const Shape part(unwrapped->Intersection(&half));
        if (!part)
            return nullptr;
        moveEast(*part, [&](double x) { return x - 2 * west; });
        addParts(*part, *parts);
    }
    return parts;
}

Shape repairPolygons(const OGRGeometry &shape)
{
    // The other method would take the place where two parts overlap for a hole.
    const char *const options[] = {"METHOD=STRUCTURE", nullptr};
    Shape valid(shape.MakeValid(options));
    if (!valid)
        valid.reset(shape.MakeValid());
    auto polygons = std::make_unique<OGRMultiPolygon>();
    if (valid)
        addParts(*valid, *polygons);
    return polygons->IsEmpty() ? nullptr : std::move(polygons);
}

HiddenArea::HiddenArea(Shape area)
    : m_area(std::move(area)), m_edges(*m_area), m_isClear(m_edges.hasClearRings())
{
    for (const OGRPolygon *polygon : polygonsOf(m_area.get()))
        polygon->getEnvelope(&m_parts.emplace_back(polygon, OGREnvelope()).second);
}

HiddenArea::Side HiddenArea::sideOf(const Box &onGrid) const
{
    if (onGrid.empty())
        return Side::Outside;
    const OGREnvelope own = envelopeOf(onGrid);
    const Bounds box{{own.MinX, own.MinY}, {own.MaxX, own.MaxY}};
    const AreaIndex<Place> &index = m_edges.index();
    const auto comesNear = [&](const Linework::Run &run)
    { return index.anyEdge(run, box, [](Place, Place) { return true; }); };
    return index.anyRun(box, comesNear) ? Side::Unknown
           : m_edges.contains(box.min)  ? Side::Inside
                                        : Side::Outside;
}

Shape HiddenArea::partsNear(const OGRGeometry &shape) const
{
    OGREnvelope envelope;
    shape.getEnvelope(&envelope);
    auto near = std::make_unique<OGRMultiPolygon>();
    for (const auto &[polygon, own] : m_parts)
        if (own.Intersects(envelope))
            near->addGeometry(polygon);
    return near;
}

HiddenArea::Cut HiddenArea::cut(const OGRGeometry &original) const
{
    const Shape split = splitAtAntimeridian(original);
    const OGRGeometry &shape = split ? *split : original;
    std::optional<Clipped> clipped = m_isClear ? clip(shape, m_edges) : std::nullopt;
    if (!clipped)
        return cutWithGeos(shape);
    return clipped->isWhole ? Cut{Cut::Result::Untouched}
                            : cutOf(shape, std::move(clipped->rest), false);
}

HiddenArea::Cut HiddenArea::cutWithGeos(const OGRGeometry &original) const
{
    using Result = Cut::Result;
    if (!m_prepared)
        m_prepared.reset(OGRCreatePreparedGeometry(handleOf(*m_area)));
    if (!m_prepared)
        return {Result::Failed};
    Shape mended;
    const OGRGeometry *shape = &original;
    if (!OGRPreparedGeometryIntersects(m_prepared.get(), handleOf(*shape)))
        return {Result::Untouched};

    // GEOS may cut an invalid polygon wrongly, and not say so.
    const bool invalid = shape->getDimension() == 2 && !shape->IsValid();
    if (invalid && !(shape = (mended = repairPolygons(*shape)).get()))
        return {Result::Failed};
    const Shape difference(shape->Difference(partsNear(*shape).get()));
    if (!difference)
        return {Result::Failed};
    auto rest = emptyLike(*shape);
    addParts(*difference, *rest);
    return cutOf(*shape, std::move(rest), invalid);
}

} // namespace s101
