#include "atlas/projection.h"

#include "base/findings.h"
#include "base/quiet.h"
#include "base/text.h"

namespace s101
{
namespace
{

constexpr double equatorRadius = 6378137, nearPole = 89.9999;

/// Mercator's northing on a sphere of radius 1, along which a rhumb line is straight.
double isometricOf(double latitude)
{
    return std::atanh(std::sin(std::clamp(latitude, -nearPole, nearPole) * degree));
}

double latitudeOf(double isometric)
{
    return std::atan(std::sinh(isometric)) / degree;
}

/// Adds the points after `from`.
void addRhumbLine(Place from, Place to, std::vector<Place> &line)
{
    constexpr double longestStep = 0.05; // degrees
    const int steps = static_cast<int>((to - from).length() / longestStep) + 1;
    const bool windsRoundPole = std::max(std::abs(from.y), std::abs(to.y)) > nearPole;
    for (int step = 1; step < steps; ++step)
    {
        Place at = from + (to - from) * (static_cast<double>(step) / steps);
        if (!windsRoundPole && std::abs(to.y - from.y) > 1e-9)
            at.x = from.x + (to.x - from.x) * (isometricOf(at.y) - isometricOf(from.y)) /
                                (isometricOf(to.y) - isometricOf(from.y));
        line.push_back(at);
    }
    line.push_back(to);
}

Place offPole(Place degrees)
{
    return {degrees.x, std::clamp(degrees.y, -89.99, 89.99)};
}

} // namespace

Projection::Projection(const std::string &definition)
{
    const QuietErrors quiet;
    const bool isKnown =
        m_crs.SetFromUserInput(definition.c_str(),
                               OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) ==
        OGRERR_NONE;
    if (!isKnown || !m_crs.IsProjected())
        throw Error("SRS=" + quote(definition) + " is " +
                    (isKnown ? "no projected system" : "not known to PROJ") +
                    ". Give one such as EPSG:3857 or EPSG:32618");
    m_crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    if (const char *code = m_crs.GetAuthorityCode(nullptr); code && EQUAL(code, "3857"))
        return;
    OGRSpatialReference degrees;
    degrees.importFromEPSG(4326);
    degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    m_forward.reset(OGRCreateCoordinateTransformation(&degrees, &m_crs));
    m_backward.reset(OGRCreateCoordinateTransformation(&m_crs, &degrees));
    if (!m_forward || !m_backward)
        throw Error("SRS=" + quote(definition) + " cannot be reached from WGS 84. Give another");
}

void Projection::transform(OGRCoordinateTransformation &way, Place *places, std::size_t count) const
{
    std::vector<double> x(count), y(count);
    for (std::size_t i = 0; i < count; ++i)
        std::tie(x[i], y[i]) = std::pair(places[i].x, places[i].y);
    const QuietErrors quiet;
    const std::lock_guard lock(m_mutex);
    bool worked = way.Transform(static_cast<int>(count), x.data(), y.data()) != 0;
    for (std::size_t i = 0; i < count; ++i)
        worked &= (places[i] = {x[i], y[i]}).length() < 1e10;
    if (!worked)
        throw Error("it reaches outside the area of the projection");
}

Place Projection::project(Place degrees) const
{
    if (isWebMercator())
        return {degrees.x * (worldSize / 360), isometricOf(degrees.y) * equatorRadius};
    transform(*m_forward, &degrees, 1);
    return degrees;
}

void Projection::projectLine(Span<Place> degrees, std::vector<Place> &line) const
{
    const std::size_t start = line.size();
    for (std::size_t i = 0; i < degrees.size(); ++i)
        if (isWebMercator())
            line.push_back(project(degrees[i]));
        else if (i == 0)
            line.push_back(degrees[i]);
        else
            addRhumbLine(degrees[i - 1], degrees[i], line);
    if (isWebMercator() || degrees.empty())
        return;
    transform(*m_forward, &line[start], line.size() - start);
    constexpr double longestLeap = 2e6;
    for (std::size_t i = start + 1; i < line.size(); ++i)
        if ((line[i] - line[i - 1]).length() > longestLeap)
            throw Error("it crosses the edge of the projection");
}

Bounds Projection::projectBox(const Bounds &degrees) const
{
    const auto [a, b, c, d] = degrees.corners();
    std::vector<Place> outline;
    projectLine(std::vector{a, b, c, d, a}, outline);
    Bounds box;
    for (const Place place : outline)
        box.add(place);
    return box;
}

Place Projection::unproject(Place place) const
{
    if (isWebMercator())
        return {place.x / (worldSize / 360), latitudeOf(place.y / equatorRadius)};
    transform(*m_backward, &place, 1);
    return place;
}

double Projection::groundPerUnit(Place degrees) const
{
    constexpr double step = 1e-3, eccentricitySquared = 0.00669437999014;
    const Place at = offPole(degrees), beside{at.x > 0 ? -step : step, 0};
    const double sine = std::sin(at.y * degree);
    const double metres = step * degree * equatorRadius * std::cos(at.y * degree) /
                          std::sqrt(1 - eccentricitySquared * sine * sine);
    return metres / (project(at + beside) - project(at)).length();
}

double Projection::northAt(Place degrees) const
{
    if (isWebMercator())
        return 0;
    const Place north = project(offPole(degrees) + Place{0, 1e-3}) - project(offPole(degrees));
    return std::atan2(north.x, north.y) / degree;
}

const char *defaultSystemFor(const std::vector<Bounds> &extents)
{
    constexpr const char *arctic = "EPSG:3995", *antarctic = "EPSG:3031", *pacific = "EPSG:3832";
    constexpr double edgeOfPacific = -30;
    Bounds all, fromPacific;
    bool crossesEdge = false;
    for (const Bounds &extent : extents)
    {
        all.add(extent);
        fromPacific.add(extent.moved({extent.min.x < edgeOfPacific ? 360.0 : 0, 0}));
        crossesEdge |= extent.min.x <= edgeOfPacific && extent.max.x >= edgeOfPacific;
    }
    if (all.max.y > Projection::mercatorReach && all.min.y >= 0)
        return arctic;
    if (all.min.y < -Projection::mercatorReach && all.max.y <= 0)
        return antarctic;
    // Web Mercator would put them at the two ends of a picture of the whole world.
    const bool isAstride = all.max.x > 180 || all.size().x > fromPacific.size().x + 1e-6;
    return isAstride && !crossesEdge ? pacific : Projection::webMercator;
}

} // namespace s101
