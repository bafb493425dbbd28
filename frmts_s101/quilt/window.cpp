#include "quilt/window.h"

#include "base/quiet.h"
#include "quilt/hidden_area.h"

namespace s101
{
namespace
{

/// The window as boxes that do not cross longitude 180. They are a little larger, so that rounding
/// loses no cell and a single point has an area.
std::vector<OGREnvelope> boxesOf(const Window &window)
{
    constexpr double margin = 0.4 / gridFactor;
    const double east = window.east + (window.west > window.east ? 360 : 0);
    std::vector<OGREnvelope> boxes;
    for (const double turn : {-360.0, 0.0, 360.0})
        if (window.west + turn <= 180 && east + turn >= -180)
        {
            OGREnvelope &box = boxes.emplace_back();
            box.Merge(window.west + turn - margin, window.south - margin);
            box.Merge(east + turn + margin, window.north + margin);
        }
    return boxes;
}

bool intersects(const OGRGeometry &shape, const OGREnvelope &box)
{
    OGRLinearRing ring;
    for (const auto &[x, y] : {std::pair(box.MinX, box.MinY),
                               {box.MinX, box.MaxY},
                               {box.MaxX, box.MaxY},
                               {box.MaxX, box.MinY},
                               {box.MinX, box.MinY}})
        ring.addPoint(x, y);
    OGRPolygon polygon;
    polygon.addRing(&ring);
    return polygon.Intersects(&shape);
}

} // namespace

Meets Window::byExtent(const std::optional<OGREnvelope> &extent) const
{
    if (!extent)
        return Meets::Unknown;
    OGREnvelope reach = *extent;
    if (reach.MaxX - reach.MinX > 180 || reach.MinX < -180 || reach.MaxX > 180)
    {
        reach.MinX = -180;
        reach.MaxX = 180;
    }
    for (const OGREnvelope &box : boxesOf(*this))
        if (box.Intersects(reach))
            return Meets::Yes;
    return Meets::No;
}

Meets Window::byCoverage(const Footprint &cell) const
{
    const QuietErrors quiet;
    bool isWhole = !cell.areas.empty();
    for (const CoveredArea &area : cell.areas)
    {
        // An edge of over 180 degrees may go either way round the globe.
        Shape shapes[] = {area.packed.empty() ? nullptr : shapeOf(area.packed), nullptr};
        shapes[1] = shapes[0] ? splitAtAntimeridian(*shapes[0]) : nullptr;
        for (Shape &shape : shapes)
        {
            if (shape && !shape->IsValid())
                shape = repairPolygons(*shape);
            for (const OGREnvelope &box : boxesOf(*this))
                if (shape && intersects(*shape, box))
                    return Meets::Yes;
        }
        isWhole &= shapes[0] || shapes[1];
    }
    return isWhole ? Meets::No : Meets::Unknown;
}

Meets Window::byListings(const CellFiles &cell) const
{
    Box box;
    for (const FileEntry *file : cell.files)
        for (const ListedCoverage &coverage :
             file->listing ? file->listing->coverages : Span<ListedCoverage>())
            for (const Vertex vertex : coverage.ring)
                box.add(vertex);
    return box.empty() ? Meets::Unknown : byExtent(envelopeOf(box));
}

} // namespace s101
