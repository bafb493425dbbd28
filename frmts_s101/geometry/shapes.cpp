#include "geometry/shapes.h"

#include "ogr_api.h"

#include <cmath>

namespace s101
{
namespace
{

[[noreturn]] void failForMemory()
{
    throw Error("there is not enough memory for a geometry");
}

template <class Line>
std::unique_ptr<Line> readLine(ByteReader &in)
{
    const std::size_t count = in.count();
    const std::string_view vertices = in.bytes(count * sizeof(Vertex));
    // GDAL lends out no array of its own to fill, and most lines are short.
    constexpr std::size_t few = 1024;
    std::array<double, 2 * few> onStack; // NOLINT(*-member-init)
    std::vector<double> onHeap(count > few ? 2 * count : 0);
    double *xy = count > few ? onHeap.data() : onStack.data();
    for (std::size_t i = 0; i < count; ++i)
    {
        xy[2 * i] = toDegrees(elementOf<std::int32_t>(vertices, 2 * i + 1));
        xy[2 * i + 1] = toDegrees(elementOf<std::int32_t>(vertices, 2 * i));
    }
    auto line = std::make_unique<Line>();
    line->setPoints(static_cast<int>(count), reinterpret_cast<const OGRRawPoint *>(xy));
    if (line->getNumPoints() != static_cast<int>(count))
        failForMemory();
    return line;
}

std::unique_ptr<OGRPolygon> readPolygon(ByteReader &in)
{
    auto polygon = std::make_unique<OGRPolygon>();
    for (std::size_t rings = in.count(); rings > 0; --rings)
        if (polygon->addRingDirectly(readLine<OGRLinearRing>(in).release()) != OGRERR_NONE)
            failForMemory();
    return polygon;
}

template <class Collection, class Next>
Shape collect(std::size_t count, Next next)
{
    auto collection = std::make_unique<Collection>();
    for (std::size_t i = 0; i < count; ++i)
        if (collection->addGeometryDirectly(next(i).release()) != OGRERR_NONE)
            failForMemory();
    return collection;
}

std::unique_ptr<OGRPoint> pointOf(const PackedPoints &points, std::size_t index, bool withDepth)
{
    const Vertex at = points.at(index);
    return withDepth
               ? std::make_unique<OGRPoint>(at.longitude(), at.latitude(), points.depth(index))
               : std::make_unique<OGRPoint>(at.longitude(), at.latitude());
}

} // namespace

Shape shapeOf(std::string_view packed, bool multiPoint)
{
    ByteReader in(packed);
    switch (in.get<Form>())
    {
        case Form::LineString:
            return readLine<OGRLineString>(in);
        case Form::MultiLineString:
            return collect<OGRMultiLineString>(in.count(), [&](std::size_t)
                                               { return readLine<OGRLineString>(in); });
        case Form::Polygon:
            return readPolygon(in);
        case Form::MultiPolygon:
            return collect<OGRMultiPolygon>(in.count(),
                                            [&](std::size_t) { return readPolygon(in); });
        case Form::Wkb:
        {
            OGRGeometry *shape = nullptr;
            if (OGRGeometryFactory::createFromWkb(in.rest().data(), nullptr, &shape,
                                                  in.rest().size()) != OGRERR_NONE)
                failForMemory();
            return Shape(shape);
        }
        default:
            const PackedPoints points(packed);
            const auto next = [&](std::size_t i) { return pointOf(points, i, points.hasDepth()); };
            return multiPoint || points.isSet() ? collect<OGRMultiPoint>(points.size(), next)
                                                : next(0);
    }
}

Shape shapeOf(const PackedPoints &points, std::size_t index)
{
    return pointOf(points, index, points.hasDepth() && !std::isnan(points.depth(index)));
}

Shape shapeOf(const Outlines &outlines, const Record &record)
{
    ByteWriter packed;
    packGeometry(outlines, record, packed);
    return shapeOf(packed.view());
}

void packShape(const OGRGeometry &shape, ByteWriter &out)
{
    out.put(Form::Wkb);
    OGR_G_ExportToIsoWkb(OGRGeometry::ToHandle(const_cast<OGRGeometry *>(&shape)), wkbNDR,
                         reinterpret_cast<unsigned char *>(out.grow(shape.WkbSize())));
}

OGREnvelope envelopeOf(const Box &box)
{
    OGREnvelope envelope;
    if (!box.empty())
    {
        envelope.Merge(box.min.longitude(), box.min.latitude());
        envelope.Merge(box.max.longitude(), box.max.latitude());
    }
    return envelope;
}

std::vector<const OGRPolygon *> polygonsOf(const OGRGeometry *shape)
{
    std::vector<const OGRPolygon *> polygons;
    const OGRwkbGeometryType type =
        shape && !shape->IsEmpty() ? wkbFlatten(shape->getGeometryType()) : wkbNone;
    if (type == wkbPolygon)
        polygons.push_back(shape->toPolygon());
    else if (type == wkbMultiPolygon || type == wkbGeometryCollection)
        for (const OGRGeometry *part : *shape->toGeometryCollection())
            for (const OGRPolygon *polygon : polygonsOf(part))
                polygons.push_back(polygon);
    return polygons;
}

Shape unite(const std::vector<const OGRGeometry *> &shapes)
{
    OGRMultiPolygon all;
    for (const OGRGeometry *shape : shapes)
        for (const OGRPolygon *polygon : polygonsOf(shape))
            all.addGeometry(polygon);
    if (all.getNumGeometries() < 2)
        return Shape(all.IsEmpty() ? nullptr : all.clone());
    return Shape(all.UnionCascaded());
}

bool isSubstantial(const OGRPolygon &polygon)
{
    // A strip's area is its width times half its perimeter.
    return polygon.get_Area() > polygon.getExteriorRing()->get_Length() / gridFactor;
}

std::optional<Vertex> placeOn(const OGRGeometry &shape)
{
    const Shape point(OGRGeometry::FromHandle(
        OGR_G_PointOnSurface(OGRGeometry::ToHandle(const_cast<OGRGeometry *>(&shape)))));
    if (!point || point->IsEmpty())
        return std::nullopt;
    return Vertex{static_cast<std::int32_t>(std::lround(point->toPoint()->getY() * gridFactor)),
                  static_cast<std::int32_t>(std::lround(point->toPoint()->getX() * gridFactor))};
}

} // namespace s101
