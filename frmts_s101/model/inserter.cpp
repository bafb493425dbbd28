#include "model/inserter.h"

#include "base/checks.h"
#include "base/limits.h"

namespace s101
{

const Record &Inserter::insert(const Entry &entry)
{
    Record &record = m_cell.add(entry.key);
    record.type = entry.type;
    record.version = entry.version;
    record.hasFoid = entry.foid.has_value();
    record.foid = entry.foid.value_or(Foid{});
    // No kind of record has more than a few of the lists.
    if (!entry.attributes.empty())
        record.attributes = tree(entry.attributes, entry.key);
    if (!entry.links.empty())
        record.links = append<Link>(m_cell.links, entry.links);
    if (!entry.masks.empty())
        record.masks = append<Link>(m_cell.links, entry.masks);
    if (!entry.positions.empty())
        record.positions = append<Position>(m_cell.positions, entry.positions);

    const std::size_t start = m_cell.associations.size();
    for (const AssociationRow &row : entry.associations)
        m_cell.associations.push_back(association(entry, row));
    record.associations = Range<Association>::since(start, m_cell.associations);

    // A deleted curve of the same id may have left segments, for setSegments() to drop.
    if (entry.segments.size() == 1 && m_cell.segments.empty())
        record.vertices = append<Vertex>(m_cell.vertices, entry.vertices);
    else if (entry.key.kind == Kind::Curve)
    {
        m_segments.clear();
        for (const SegmentRow &segment : entry.segments)
            m_segments.push_back(segment.vertices.in(entry.vertices));
        m_cell.setSegments(record, m_segments);
    }
    return record;
}

Association Inserter::association(const Entry &entry, const AssociationRow &row)
{
    return {row.target, row.name, row.role,
            tree(row.attributes.in(entry.associationAttributes), entry.key, row.target.kind)};
}

Range<Attribute> Inserter::tree(Span<AttributeRow> rows, RecordKey owner, Kind target)
{
    const auto byField = [target](const char *attr, const char *inas, const char *fasc) {
        return target == Kind::None ? attr : target == Kind::Information ? inas : fasc;
    };
    const Range<Attribute> built = m_trees.build(rows, m_cell.attributes);
    const TreeBuilder::Oddities &odd = m_trees.oddities();
    if (odd.lost > 0)
        m_findings.report(checks::attributeTree.as(byField("100_0073", "100_0083", "100_0157")),
                          m_file, owner,
                          std::to_string(odd.lost) +
                              " of its attributes are left out: their parent is missing, or they "
                              "are nested in a loop or deeper than the limit of " +
                              std::to_string(limits::attributeDepth));
    if (odd.misnumbered && m_findings.validating())
        m_findings.report(checks::attributeIndex.as(byField("100_0071", "100_0081", "100_0155")),
                          m_file, owner,
                          "the repeats of an attribute are not numbered 1, 2, 3 in ATIX");
    if (odd.childFirst && m_findings.validating())
        m_findings.report(checks::attributeOrder, m_file, owner,
                          "a sub-attribute comes before its parent");
    return built;
}

} // namespace s101
