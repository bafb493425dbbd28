#include "validation/inspection.h"

#include "catalogue/well_known.h"
#include "geometry/shapes.h"

#include <set>

namespace s101
{
namespace
{

/// Users look for features, so a fault of a spatial record is told for each that has it.
class Users
{
  public:
    explicit Users(const Inspection &inspection) : m_in(inspection)
    {
        for (const Record &record : m_in.cell.records)
            for (const Link &link : m_in.cell.linksOf(record))
                if (const Record *target = m_in.cell.find(link.target))
                    m_users.emplace(target, &record);
    }

    void report(const Check &check, const Record &spatial, const std::string &what,
                std::optional<Vertex> place) const
    {
        constexpr std::size_t mostVisits = 200;
        bool told = false;
        std::set<const Record *> seen;
        for (std::vector<const Record *> pending{&spatial};
             !pending.empty() && seen.size() < mostVisits;)
        {
            const Record *record = pending.back();
            pending.pop_back();
            if (record->key.kind == Kind::Feature)
            {
                m_in.report(check, record->key, "its " + describe(spatial.key) + " " + what, place);
                told = true;
            }
            for (auto [at, end] = m_users.equal_range(record);
                 at != end && pending.size() < mostVisits; ++at)
                if (seen.insert(at->second).second)
                    pending.push_back(at->second);
        }
        if (!told)
            m_in.report(check, spatial.key, "it " + what, place);
    }

  private:
    const Inspection &m_in;
    std::multimap<const Record *, const Record *> m_users;
};

/// The records that features use, directly or through others, by their places.
std::vector<bool> usedRecords(const Cell &cell)
{
    std::vector<bool> used(cell.records.size());
    std::vector<const Record *> pending;
    for (const Record &record : cell.records)
        if (record.key.kind == Kind::Feature)
            pending.push_back(&record);
    while (!pending.empty())
    {
        const Record &user = *pending.back();
        pending.pop_back();
        for (const Link &link : cell.linksOf(user))
            if (const Record *target = cell.find(link.target);
                target && !used[cell.placeOf(*target)])
            {
                used[cell.placeOf(*target)] = true;
                pending.push_back(target);
            }
    }
    return used;
}

void inspectCurve(const Inspection &in, const Users &users, const Record &curve)
{
    const Outline &outline = in.chart.outlines.of(curve);
    const std::optional<Vertex> start = in.cell.nodeOf(curve, Link::start),
                                end = in.cell.nodeOf(curve, Link::end);
    if (!start || !end)
        users.report(checks::curveNodes, curve, "lacks a start or an end node", outline.first);
    else if (!in.cell.meetsItsNodes(curve))
        users.report(checks::curveNodes, curve, "does not start and end at its nodes",
                     *start == outline.first ? outline.last : outline.first);
    else if (start == end &&
             in.cell.linksOf(curve).front().target != in.cell.linksOf(curve).back().target)
        users.report(checks::curveNodes, curve, "is closed, but starts and ends at different nodes",
                     start);
    if (OGRGeometryFactory::haveGEOS() && outline.vertices > 2 &&
        !shapeOf(in.chart.outlines, curve)->IsSimple())
        users.report(checks::selfIntersection, curve, "crosses or touches itself", outline.first);
}

void inspectSurface(const Inspection &in, const Users &users, const Record &surface)
{
    const Shape shape = shapeOf(in.chart.outlines, surface);
    const OGRPolygon &polygon = *shape->toPolygon();
    OGRPolygon exterior;
    exterior.addRing(const_cast<OGRLinearRing *>(polygon.getExteriorRing()));
    const bool invalid = OGRGeometryFactory::haveGEOS() && !polygon.IsValid();
    bool explained = false;
    for (const OGRLinearRing *ring : polygon)
    {
        const bool outer = ring == polygon.getExteriorRing();
        const OGRPoint first(ring->getX(0), ring->getY(0));
        if (static_cast<bool>(ring->isClockwise()) != outer)
            users.report(checks::ringDirection, surface,
                         outer ? "has an exterior ring that does not run clockwise"
                               : "has an interior ring that does not run anticlockwise",
                         placeOn(first));
        if (!invalid || outer || explained)
            continue;
        OGRPolygon hole;
        hole.addRing(const_cast<OGRLinearRing *>(ring));
        explained = exterior.IsValid() && hole.IsValid() && !exterior.Contains(&hole);
        if (explained)
            users.report(checks::ringContainment, surface,
                         "has an interior ring that is not within its exterior ring",
                         placeOn(first));
    }
    if (invalid && !explained)
        users.report(checks::selfIntersection, surface,
                     "has rings that cross, nest, or touch at more than one point", {});
}

void inspectFeature(const Inspection &in, const Record &feature)
{
    const Outlines &outlines = in.chart.outlines;
    std::set<const Record *> edges;
    const Record *repeated = nullptr;
    const auto note = [&](const Record &curve, bool)
    {
        if (!edges.insert(&curve).second)
            repeated = &curve;
    };
    outlines.forEachPart(feature,
                         [&](const Record &part, bool)
                         {
                             if (isLinear(part.key.kind))
                                 outlines.forEachCurve(part, false, note);
                             if (part.key.kind != Kind::Surface)
                                 return;
                             edges.clear(); // two surfaces may share an edge
                             for (const Link &ring : in.cell.linksOf(part))
                                 outlines.forEachCurve(*in.cell.find(ring.target), false, note);
                         });
    if (repeated)
        in.report(checks::edgeRepeated, feature.key,
                  "it uses " + describe(repeated->key) + " more than once",
                  outlines.of(*repeated).first);

    // An aid to navigation and its equipment stand on one point record.
    const auto pointOf = [&](const Record *record)
    {
        return record && record->links.count == 1 &&
                       outlines.of(*record).primitive == PointPrimitive
                   ? std::optional(in.cell.linksOf(*record).front().target)
                   : std::nullopt;
    };
    for (const Association &association : in.cell.associationsOf(feature))
        if (const auto mine = pointOf(&feature), its = pointOf(in.cell.find(association.target));
            mine && its && *mine != *its &&
            in.cell.name(association.name) == wellKnown::structureEquipment)
            in.report(checks::equipmentApart, feature.key,
                      "it forms one aid with " + describe(association.target) +
                          ", but they do not share a point");
}

} // namespace

void inspectPrimitives(const Inspection &in)
{
    const Users users(in);
    const std::vector<bool> used = usedRecords(in.cell);
    for (const Record &record : in.cell.records)
    {
        const bool unused = isSpatial(record.key.kind) && !used[in.cell.placeOf(record)];
        if (unused)
            in.report(checks::primitiveUnused, record.key, "no feature uses it");
        // The limit on a cell's vertices counts only those of its features.
        if (!in.chart.outlines.of(record).sound || (unused && record.key.kind == Kind::Surface))
            continue;
        if (record.key.kind == Kind::Curve)
            inspectCurve(in, users, record);
        else if (record.key.kind == Kind::Surface)
            inspectSurface(in, users, record);
        else if (record.key.kind == Kind::Feature)
            inspectFeature(in, record);
    }
}

} // namespace s101
