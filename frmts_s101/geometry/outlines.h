#pragma once

#include "base/findings.h"
#include "catalogue/catalogue.h"
#include "model/cell.h"

namespace s101
{

/// What is known of a record's geometry without building it.
struct Outline
{
    Box box;
    Vertex first; ///< the ends of a curve or composite curve
    Vertex last;
    std::uint32_t vertices = 0; ///< counting those that its parts share
    Primitive primitive = NoGeometry;
    std::uint8_t height = 0; ///< how deep composite curves nest within it
    bool sound : 1;          ///< whether it can be built
    bool gaps : 1;           ///< a line whose parts do not all join up
    bool hasDepth : 1;
    bool annotated : 1; ///< whether it, or a spatial record within it, has associations

    /// Of a record that has no geometry.
    Outline() : sound(false), gaps(false), hasDepth(false), annotated(false) {}
};

/// What a kind of spatial record gives a feature.
Primitive primitiveOf(Kind kind);

/// The outlines of all the records of a cell. Making them finds every fault that keeps a geometry
/// from being built, each once and in time proportional to the file, however records nest.
class Outlines
{
  public:
    /// Reports each fault. The cell must outlive it, and not change.
    Outlines(const Cell &cell, Findings &findings);

    const Cell &cell() const { return m_cell; }
    /// The record must be one of the cell's.
    const Outline &of(const Record &record) const { return m_outlines[m_cell.placeOf(record)]; }
    /// The bytes that it takes in memory.
    std::size_t footprint() const { return m_outlines.size() * sizeof(Outline); }

    /// Calls `visit(part, reversed)` for the spatial records of a sound feature. A spatial record
    /// is its own only part.
    template <class Visit>
    void forEachPart(const Record &record, Visit &&visit) const
    {
        if (record.key.kind != Kind::Feature)
            return visit(record, false);
        const Primitive kept = of(record).primitive;
        for (const Link &link : m_cell.linksOf(record))
            if (belongsWith(primitiveOf(link.target.kind), kept))
                visit(*m_cell.find(link.target), link.reversed());
    }

    /// One of the points of a sound record that is made of points.
    const Position &positionAt(const Record &record, std::size_t index) const;

    /// Calls `visit(curve, reversed)` for the curves of a sound line, in their order.
    template <class Visit>
    void forEachCurve(const Record &line, bool reversed, Visit &&visit) const
    {
        if (line.key.kind == Kind::Curve)
            return visit(line, reversed);
        const Span<Link> parts = m_cell.linksOf(line);
        for (std::size_t i = 0; i < parts.size(); ++i)
        {
            const Link &part = parts[reversed ? parts.size() - 1 - i : i];
            const Record &record = *m_cell.find(part.target);
            if (part.target.kind == Kind::Curve)
                visit(record, reversed != part.reversed());
            else
                forEachCurve(record, reversed != part.reversed(), visit);
        }
    }

    /// The same for all the lines or rings of a sound feature. One of points has none.
    template <class Visit>
    void forEachCurveOf(const Record &feature, Visit &&visit) const
    {
        forEachPart(feature,
                    [&](const Record &part, bool reversed)
                    {
                        if (isLinear(part.key.kind))
                            forEachCurve(part, reversed, visit);
                        else if (part.key.kind == Kind::Surface)
                            for (const Link &ring : m_cell.linksOf(part))
                                forEachCurve(*m_cell.find(ring.target), ring.reversed(), visit);
                    });
    }

    /// A record's own associations and then, for a feature, those of the spatial records within its
    /// geometry, each once.
    std::vector<const Association *> allAssociations(const Record &record) const;

    /// Whether any association of the cell has attributes, which few cells need searching for.
    bool hasAssociationAttributes() const { return m_associationAttributes; }

  private:
    class Builder;

    static bool belongsWith(Primitive part, Primitive whole)
    {
        return part == whole || (part == PointPrimitive && whole == PointSetPrimitive);
    }

    /// The associations of the spatial records within a geometry.
    struct Annotations
    {
        std::uint32_t weight = 0; ///< they and their attributes, counting each use
        std::uint32_t first = 0;  ///< in the cell's pool
        bool differ = false;      ///< whether any says something else than the first
    };

    const Cell &m_cell;
    std::vector<Outline> m_outlines;
    std::vector<Annotations> m_annotations; ///< by place; empty if no geometry has any
    bool m_associationAttributes = false;
    /// Which call of allAssociations() last met each record, so it serves one thread at a time.
    mutable std::vector<std::uint32_t> m_visits;
    mutable std::uint32_t m_visit = 0;
};

} // namespace s101
