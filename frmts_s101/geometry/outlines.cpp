#include "geometry/outlines.h"

#include "base/checks.h"
#include "base/limits.h"
#include "platform/memory.h"

#include <set>
#include <tuple>
#include <utility>

namespace s101
{

Primitive primitiveOf(Kind kind)
{
    return kind == Kind::Point        ? PointPrimitive
           : kind == Kind::MultiPoint ? PointSetPrimitive
           : isLinear(kind)           ? CurvePrimitive
           : kind == Kind::Surface    ? SurfacePrimitive
                                      : NoGeometry;
}

/// What tells one association from another.
static auto identityOf(const Association &a)
{
    return std::tuple(a.target.id, a.name, a.role, a.attributes.first + a.attributes.count);
}

class Outlines::Builder
{
  public:
    Builder(Outlines &made, Findings &findings)
        : m_cell(made.m_cell), m_outlines(made.m_outlines), m_annotations(made.m_annotations),
          m_findings(findings), m_states(m_cell.records.size())
    {
    }

    void run()
    {
        for (const Record &record : m_cell.records)
        {
            if (isSpatial(record.key.kind))
                spatial(record, 0);
            else if (record.key.kind == Kind::Feature)
                feature(record);
            for (const Association &association : m_cell.associationsOf(record))
                if (!m_cell.objectAt(association.target))
                    dangling(record, association.target, "its association has no type");
        }
    }

  private:
    enum class State : std::uint8_t
    {
        New,
        Open,
        Done,
    };

    /// The record at the root of a fault, and what is wrong with it.
    struct Fault
    {
        RecordKey record;
        std::string what;
        std::optional<Vertex> place;
        Breach breach;
    };

    void spatial(const Record &record, std::size_t depth)
    {
        const std::uint32_t place = m_cell.placeOf(record);
        Outline &outline = m_outlines[place];
        if (m_states[place] != State::New)
            return;
        m_states[place] = State::Open;
        outline.primitive = primitiveOf(record.key.kind);
        outline.annotated = record.associations.count > 0;
        for (const Association &association : m_cell.associationsOf(record))
            annotate(record,
                     {1 + association.attributes.count,
                      static_cast<std::uint32_t>(&association - m_cell.associations.data())});
        const Kind kind = record.key.kind;
        outline.sound = kind == Kind::Curve            ? curve(record, outline)
                        : kind == Kind::CompositeCurve ? composite(record, outline, depth)
                        : kind == Kind::Surface        ? surface(record, outline)
                                                       : points(record, outline);
        if (outline.sound && !outline.box.onGlobe())
            outline.sound = fail(record, "100_0066", "has a coordinate that is off the globe");
        m_states[place] = State::Done;
    }

    bool points(const Record &record, Outline &outline)
    {
        for (const Position &position : m_cell.positionsOf(record))
        {
            outline.box.add(position.at);
            outline.hasDepth |= position.frame != 0;
        }
        outline.vertices = record.positions.count;
        if (record.key.kind == Kind::Point && outline.vertices > 1)
            return fail(record, "100_0025", "has more than one position");
        return outline.vertices > 0 || fail(record, "100_0053", "has no coordinates");
    }

    bool curve(const Record &record, Outline &outline)
    {
        for (const Link &node : m_cell.linksOf(record))
            if (node.target.kind != Kind::Point || !m_cell.find(node.target))
                dangling(record, node.target, "the curve is read without that node");
        const Span<Vertex> line = m_cell.verticesOf(record);
        if (line.size() < 2)
            return fail(record, "100_0019", "has fewer than two vertices");
        Box box;
        for (const Vertex vertex : line)
            box.add(vertex);
        outline.box = box;
        outline.first = line.front();
        outline.last = line.back();
        outline.vertices = record.vertices.count;
        return true;
    }

    bool composite(const Record &record, Outline &outline, std::size_t depth)
    {
        const auto tooDeep = [&]
        {
            return fail(record, "",
                        "has composite curves nested deeper than the limit of " +
                            std::to_string(limits::compositeDepth));
        };
        if (depth >= limits::compositeDepth)
            return tooDeep();
        for (const Link &link : m_cell.linksOf(record))
        {
            const bool isFirst = outline.vertices == 0;
            const Outline *part = include(record, outline, link, CurvePrimitive, depth + 1);
            if (!part)
                return false;
            const Vertex start = link.reversed() ? part->last : part->first;
            if (isFirst)
                outline.first = start;
            outline.gaps |= !isFirst && start != outline.last;
            outline.last = link.reversed() ? part->first : part->last;
            outline.height = std::max(outline.height, static_cast<std::uint8_t>(part->height + 1));
        }
        if (outline.height > limits::compositeDepth)
            return tooDeep();
        return outline.vertices > 0 || fail(record, "100_0053", "has no components");
    }

    bool surface(const Record &record, Outline &outline)
    {
        std::size_t exteriors = 0;
        for (const Link &link : m_cell.linksOf(record))
        {
            const Outline *ring = include(record, outline, link, CurvePrimitive, 0);
            if (!ring)
                return false;
            if (ring->gaps || ring->first != ring->last)
                return fail(record,
                            !ring->gaps                 ? "100_0024 100_0144"
                            : ring->first == ring->last ? "100_0024 100_0035 100_0143"
                                                        : "100_0024 100_0035 100_0143 100_0144",
                            "has a ring that is not closed: " + describe(link.target), ring->last);
            if (ring->vertices < 4)
                return fail(record, "100_0046", "has a ring of fewer than four vertices",
                            ring->last);
            if (link.usage != Link::exterior && link.usage != Link::interior)
                return fail(record, "100_0066", "has a ring that is neither exterior nor interior");
            exteriors += link.usage == Link::exterior ? 1 : 0;
        }
        return exteriors == 1 ||
               fail(record, exteriors == 0 ? "100_0023 100_0145" : "100_0145",
                    "has " + std::to_string(exteriors) + " exterior rings where one belongs");
    }

    void feature(const Record &record)
    {
        Outline &outline = m_outlines[m_cell.placeOf(record)];
        for (const Link &link : m_cell.linksOf(record))
            outline.primitive = std::max(outline.primitive, primitiveOf(link.target.kind));
        if (record.links.count == 0)
            return;

        outline.sound = true;
        for (const Link &link : m_cell.linksOf(record))
        {
            const Primitive primitive = primitiveOf(link.target.kind);
            if (primitive != NoGeometry && !belongsWith(primitive, outline.primitive))
                m_findings.report(checks::geometryMixed.as(
                                      outline.primitive == SurfacePrimitive ? "100_0033 101_0016"
                                      : outline.primitive == CurvePrimitive ? "100_0031 101_0016"
                                                                            : "101_0016"),
                                  m_cell.path, record.key,
                                  "it mixes kinds of geometry; " + describe(link.target) +
                                      " is left out of it");
            else if (outline.sound)
                outline.sound = include(record, outline, link, primitive, 0) != nullptr;
        }
        if (outline.sound && m_total + outline.vertices > limits::verticesPerCell)
            outline.sound = fail(record, "",
                                 "takes the cell past the limit of " +
                                     std::to_string(limits::verticesPerCell) + " vertices");
        const std::size_t inherited =
            outline.annotated ? m_annotations[m_cell.placeOf(record)].weight : 0;
        if (outline.sound && m_inherited + inherited > limits::inheritedPerCell)
            outline.sound = fail(record, "",
                                 "takes the cell past the limit of " +
                                     std::to_string(limits::inheritedPerCell) +
                                     " associations through geometry");
        if (!outline.sound)
            return reportLost(record, outline);
        m_total += outline.vertices;
        m_inherited += inherited;
        if (outline.gaps)
            m_findings.report(checks::geometryBroken.as("100_0035 100_0143"), m_cell.path,
                              record.key,
                              "the curves of its line do not join up; the gaps are kept");
    }

    void reportLost(const Record &feature, Outline &outline)
    {
        const Fault &fault = m_faults[m_causes[m_cell.placeOf(feature)]];
        m_findings.report(fault.breach, m_cell.path, feature.key,
                          "it is given without geometry, because " +
                              (fault.record == feature.key ? "it" : describe(fault.record)) + " " +
                              fault.what,
                          fault.place);
        const Primitive primitive = outline.primitive;
        outline = {};
        outline.primitive = primitive;
    }

    /// Adds a linked record to its user's outline. Null if that leaves the user unsound.
    const Outline *include(const Record &user, Outline &whole, const Link &link, Primitive expected,
                           std::size_t depth)
    {
        const std::uint32_t place = m_cell.index.find(link.target);
        if (place == RecordIndex::absent || expected == NoGeometry ||
            primitiveOf(link.target.kind) != expected)
            return failDangling(user, link.target);
        if (m_states[place] == State::New)
            spatial(m_cell.records[place], depth);
        const Outline &part = m_outlines[place];
        if (m_states[place] == State::Open || !part.sound ||
            std::size_t{whole.vertices} + part.vertices > limits::verticesPerFeature)
            return failToInclude(user, place);
        whole.vertices += part.vertices;
        whole.box.add(part.box);
        whole.gaps |= part.gaps;
        whole.hasDepth |= part.hasDepth;
        whole.annotated |= part.annotated;
        if (part.annotated)
            annotate(user, m_annotations[place]);
        return &part;
    }

    // Messages are made apart from include(), which runs for every link of a cell.
    const Outline *failDangling(const Record &user, RecordKey target)
    {
        fail(user, "",
             "refers to " + describe(target) +
                 (m_cell.find(target) ? ", which is of the wrong kind" : ", which does not exist"));
        m_faults.back().breach = checks::referenceDangling.as(
            !m_cell.find(target) && isSpatial(target.kind) ? "100_0010" : "100_0032");
        return nullptr;
    }

    const Outline *failToInclude(const Record &user, std::uint32_t part)
    {
        if (m_states[part] == State::Open)
            fail(user, "100_0042", "contains itself, in a cycle");
        else if (!m_outlines[part].sound)
            m_causes[m_cell.placeOf(user)] = m_causes[part];
        else
            fail(user, "",
                 "expands to more than the limit of " + std::to_string(limits::verticesPerFeature) +
                     " vertices");
        return nullptr;
    }

    void annotate(const Record &record, Annotations more)
    {
        m_annotations.resize(m_outlines.size());
        Annotations &own = m_annotations[m_cell.placeOf(record)];
        if (own.weight == 0)
            own.first = more.first;
        own.differ = own.differ || more.differ ||
                     identityOf(m_cell.associations[own.first]) !=
                         identityOf(m_cell.associations[more.first]);
        own.weight = static_cast<std::uint32_t>(
            std::min(std::size_t{own.weight} + more.weight, limits::inheritedPerCell + 1));
    }

    /// `numbers` are those of the IHO's checks that it fails.
    bool fail(const Record &record, const char *numbers, std::string what,
              std::optional<Vertex> place = {})
    {
        m_causes[m_cell.placeOf(record)] = m_faults.size();
        m_faults.push_back(
            {record.key, std::move(what), place, checks::geometryBroken.as(numbers)});
        return false;
    }

    void dangling(const Record &user, RecordKey target, const char *effect)
    {
        m_findings.report(checks::referenceDangling.as("100_0010"), m_cell.path, user.key,
                          "it refers to " + describe(target) +
                              ", which does not exist or is of the wrong kind; " + effect);
    }

    const Cell &m_cell;
    std::vector<Outline> &m_outlines;
    std::vector<Annotations> &m_annotations;
    Findings &m_findings;
    std::vector<State> m_states;
    std::vector<Fault> m_faults;
    std::map<std::uint32_t, std::size_t> m_causes; ///< of each unsound record, by its place
    std::size_t m_total = 0;
    std::size_t m_inherited = 0;
};

Outlines::Outlines(const Cell &cell, Findings &findings) : m_cell(cell)
{
    reserveLarge(m_outlines, cell.records.size());
    m_outlines.resize(cell.records.size());
    Builder(*this, findings).run();
    m_associationAttributes =
        std::any_of(cell.associations.begin(), cell.associations.end(),
                    [](const Association &a) { return a.attributes.count > 0; });
}

const Position &Outlines::positionAt(const Record &record, std::size_t index) const
{
    std::size_t found = 0, passed = 0;
    forEachPart(record,
                [&](const Record &part, bool)
                {
                    if (index >= passed)
                        found = part.positions.first + (index - passed);
                    passed += part.positions.count;
                });
    return m_cell.positions[found];
}

std::vector<const Association *> Outlines::allAssociations(const Record &owner) const
{
    std::vector<const Association *> found;
    for (const Association &own : m_cell.associationsOf(owner))
        found.push_back(&own);
    if (owner.key.kind != Kind::Feature || !of(owner).annotated)
        return found;

    // Nearly always the curves have the same one, which takes no walk to find.
    if (const Annotations &within = m_annotations[m_cell.placeOf(owner)]; !within.differ)
    {
        found.push_back(&m_cell.associations[within.first]);
        return found;
    }

    m_visits.resize(m_outlines.size());
    ++m_visit;
    std::set<decltype(identityOf({}))> seen;
    const auto visit = [&](const auto &self, const Record &record) -> void
    {
        if (!of(record).annotated ||
            std::exchange(m_visits[m_cell.placeOf(record)], m_visit) == m_visit)
            return;
        for (const Association &a : m_cell.associationsOf(record))
            if (seen.insert(identityOf(a)).second)
                found.push_back(&a);
        // The quality of a node is that of a point, not of the curves that end there.
        if (record.key.kind != Kind::Curve)
            for (const Link &link : m_cell.linksOf(record))
                self(self, *m_cell.find(link.target));
    };
    forEachPart(owner, [&](const Record &part, bool) { visit(visit, part); });
    return found;
}

} // namespace s101
