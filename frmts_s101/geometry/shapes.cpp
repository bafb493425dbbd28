#include "geometry/shapes.h"

#include "ogr_api.h"

#include <cmath>

namespace s101
{

Shape shapeOf(std::string_view wkb)
{
    OGRGeometry *shape = nullptr;
    if (OGRGeometryFactory::createFromWkb(wkb.data(), nullptr, &shape, wkb.size()) != OGRERR_NONE)
        throw Error("there is not enough memory for a geometry");
    return Shape(shape);
}

Shape shapeOf(const Outlines &outlines, const Record &record)
{
    return shapeOf(Assembler().wkb(outlines, record));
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
