#include "validation/terrain.h"

#include "catalogue/well_known.h"

#include <utility>

namespace s101
{
namespace
{

/// How far a probe stands from its curve, in units of the grid.
constexpr double probeReach = gridTolerance + 1;

Box boxAround(Place place)
{
    const Vertex near = vertexNear(place);
    return Box{near, near}.grown(1);
}

/// Finds the longest straight piece of each stretch of a line, which is the safest place to probe.
class Prober
{
  public:
    explicit Prober(std::vector<Probe> &probes) : m_probes(probes) {}

    void pass(Place from, Place to)
    {
        const Place step = to - from;
        if (const double square = step.x * step.x + step.y * step.y; square > m_square)
        {
            m_square = square;
            m_from = from;
            m_step = step;
        }
    }

    /// Beside a shorter one, a probe could as well be round the next corner.
    void endStretch()
    {
        if (const double length = std::sqrt(std::exchange(m_square, 0)); length > 4 * probeReach)
        {
            const Place middle = m_from + m_step * 0.5;
            const Place aside = Place{-m_step.y, m_step.x} * (probeReach / length);
            m_probes.push_back({middle, {middle + aside, middle - aside}});
        }
    }

  private:
    std::vector<Probe> &m_probes;
    double m_square = 0;
    Place m_from, m_step;
};

} // namespace

Terrain::Terrain(const Outlines &outlines)
    : m_outlines(outlines), m_crossings(outlines), m_byType(outlines.cell().vocabulary.size()),
      m_probes(outlines.cell().records.size()), m_indexes(m_probes.size())
{
    for (const Record &record : outlines.cell().records)
        if (record.key.kind == Kind::Feature)
            m_byType[record.type].push_back(&record);
}

Ground &Terrain::of(const std::vector<std::string_view> &types)
{
    return m_grounds.try_emplace(types, *this, types).first->second;
}

Ground &Terrain::water()
{
    return of({wellKnown::depthArea, wellKnown::dredgedArea, wellKnown::unsurveyedArea});
}

std::vector<const Record *> Terrain::featuresOf(const std::vector<std::string_view> &types) const
{
    std::vector<const Record *> features;
    for (const std::string_view type : types)
        if (const std::optional<NameId> name = m_outlines.cell().vocabulary.find(type))
            append<const Record *>(features, m_byType[*name]);
    return features;
}

const std::vector<Probe> &Terrain::probesOf(const Record &curve)
{
    std::optional<std::vector<Probe>> &probes = m_probes[m_outlines.cell().placeOf(curve)];
    if (probes || !isComplete())
        return probes ? *probes : probes.emplace();
    Prober prober(probes.emplace());
    const Span<Vertex> line = m_outlines.cell().verticesOf(curve);
    const std::vector<Crossings::Contact> &contacts = m_crossings.of(curve);
    auto contact = contacts.begin();
    std::vector<Place> cuts;
    for (std::uint32_t edge = 0; edge + 1 < line.size(); ++edge)
    {
        Place from = placeOf(line[edge]);
        for (cuts.clear(); contact != contacts.end() && contact->edge == edge; ++contact)
            cuts.insert(cuts.end(), {contact->meeting.at, contact->meeting.to});
        std::sort(cuts.begin(), cuts.end(),
                  [from](Place a, Place b) { return (a - from).length() < (b - from).length(); });
        for (const Place cut : cuts)
        {
            prober.pass(std::exchange(from, cut), cut);
            prober.endStretch();
        }
        prober.pass(from, placeOf(line[edge + 1]));
    }
    prober.endStretch();
    return *probes;
}

std::optional<bool> Terrain::locate(const Record &area, Place place)
{
    std::unique_ptr<AreaIndex<Vertex>> &index = m_indexes[m_outlines.cell().placeOf(area)];
    if (!index)
    {
        index = std::make_unique<AreaIndex<Vertex>>(m_outlines.cell().vertices);
        m_outlines.forEachCurveOf(area, [&](const Record &curve, bool)
                                  { index->add(curve.vertices, 0); });
        index->finish();
    }
    std::optional<bool> found;
    index->forEachAreaAt(place, [&](std::uint32_t, bool isOnEdge) { found = isOnEdge; });
    return found;
}

Ground::Ground(Terrain &terrain, const std::vector<std::string_view> &types) : m_terrain(terrain)
{
    const Outlines &outlines = terrain.outlines();
    std::vector<Box> boxes;
    for (const Record *feature : terrain.featuresOf(types))
        if (const Outline &outline = outlines.of(*feature);
            outline.sound && outline.primitive == SurfacePrimitive)
        {
            m_areas.push_back(feature);
            boxes.push_back(outline.box);
            outlines.forEachCurveOf(*feature,
                                    [&](const Record &curve, bool) { m_curves.push_back(&curve); });
        }
    m_boxes = BoxTree(boxes);
    std::sort(m_curves.begin(), m_curves.end());
    m_curves.erase(std::unique(m_curves.begin(), m_curves.end()), m_curves.end());
}

std::vector<const Record *> Ground::areasAt(Place place, bool onEdge) const
{
    std::vector<const Record *> found;
    m_boxes.search(boxAround(place),
                   [&](std::uint32_t area)
                   {
                       if (const auto isOnEdge = m_terrain.locate(*m_areas[area], place);
                           isOnEdge && (*isOnEdge || !onEdge))
                           found.push_back(m_areas[area]);
                   });
    std::sort(found.begin(), found.end());
    return found;
}

bool Ground::has(Place place) const
{
    bool found = false;
    m_boxes.search(boxAround(place), [&](std::uint32_t area)
                   { found = found || m_terrain.locate(*m_areas[area], place); });
    return found;
}

const std::vector<std::array<bool, 2>> &Ground::sidesOf(const Record &curve)
{
    const auto [known, isNew] = m_sides.try_emplace(&curve);
    if (isNew)
        for (const Probe &probe : m_terrain.probesOf(curve))
            known->second.push_back({has(probe.sides[0]), has(probe.sides[1])});
    return known->second;
}

std::optional<Vertex> Ground::pointOf(const Record &feature, bool inside) const
{
    constexpr Place steps[] = {{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    std::optional<Vertex> found;
    const Outlines &outlines = m_terrain.outlines();
    outlines.forEachPart(
        feature,
        [&](const Record &part, bool)
        {
            for (const Position &point : outlines.cell().positionsOf(part))
                if (!found &&
                    std::all_of(std::begin(steps), std::end(steps),
                                [&](Place step)
                                { return has(placeOf(point.at) + step * probeReach) == inside; }))
                    found = point.at;
        });
    return found;
}

// An area may surround an island of the ground, or a hole in it, that none of its own curves meets.
std::optional<Vertex> Ground::enclosedBy(const Record &surface, bool inside)
{
    std::optional<Probes> &own = m_ownProbes[inside ? 1 : 0];
    if (!own)
    {
        own.emplace();
        std::vector<Box> boxes;
        for (const Record *curve : m_curves)
            for (const Probe &probe : m_terrain.probesOf(*curve))
                for (const Place side : probe.sides)
                    if (inside || !has(side))
                    {
                        own->places.push_back(side);
                        boxes.push_back(boxAround(side));
                    }
        own->boxes = BoxTree(boxes);
    }
    std::optional<Vertex> found;
    own->boxes.search(m_terrain.outlines().of(surface).box,
                      [&](std::uint32_t probe)
                      {
                          const Place place = own->places[probe];
                          if (!found && m_terrain.locate(surface, place) == false &&
                              has(place) == inside)
                              found = vertexNear(place);
                      });
    return found;
}

std::optional<Vertex> Ground::partOf(const Record &feature, bool inside)
{
    const Primitive primitive = m_terrain.outlines().of(feature).primitive;
    if (primitive != CurvePrimitive && primitive != SurfacePrimitive)
        return pointOf(feature, inside);
    std::optional<Vertex> found;
    m_terrain.outlines().forEachCurveOf(
        feature,
        [&](const Record &curve, bool)
        {
            const std::vector<Probe> &probes = m_terrain.probesOf(curve);
            const std::vector<std::array<bool, 2>> &sides = sidesOf(curve);
            for (std::size_t i = 0; i < probes.size() && !found; ++i)
            {
                const auto counts = [&](std::size_t side)
                {
                    return sides[i][side] == inside &&
                           (primitive == CurvePrimitive ||
                            m_terrain.locate(feature, probes[i].sides[side]) == false);
                };
                if (primitive == CurvePrimitive
                        ? counts(0) && counts(1) && has(probes[i].middle) == inside
                        : counts(0) || counts(1))
                    found = vertexNear(probes[i].middle);
            }
        });
    return found || primitive == CurvePrimitive ? found : enclosedBy(feature, inside);
}

} // namespace s101
