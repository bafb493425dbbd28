#include "update/record_edit.h"

#include "base/text.h"
#include "update/attribute_edit.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace s101
{
namespace
{

/// Checks that a control field addresses a list of this size, and gives its first position.
std::size_t positionOf(const Control &control, std::size_t size, std::size_t supplied,
                       const std::string &items)
{
    const std::size_t position = control.index - std::size_t{1};
    const std::size_t existing = control.instruction == Instruction::Insert ? 0 : control.count;
    const std::size_t expected = control.instruction == Instruction::Delete ? 0 : control.count;
    if (control.instruction < Instruction::Insert || control.instruction > Instruction::Modify)
        throw Error("the update has an unknown instruction for its " + items);
    if (position > size || existing > size - position)
        throw Error("the update addresses " + std::to_string(control.count) + " " + items +
                        " from number " + std::to_string(control.index) + ", but it has " +
                        std::to_string(size),
                    items == "components" ? "100_0141 101_2016"
                    : items == "segments" ? "100_0137"
                                          : "100_0119");
    if (supplied != expected)
        throw Error("the update announces " + std::to_string(expected) + " new " + items +
                    " but carries " + std::to_string(supplied));
    return position;
}

template <class T>
void editList(std::vector<T> &list, const Control &control, Span<T> supplied, const char *items)
{
    auto at = list.begin() +
              static_cast<std::ptrdiff_t>(positionOf(control, list.size(), supplied.size(), items));
    if (control.instruction != Instruction::Insert)
        at = list.erase(at, at + control.count);
    list.insert(at, supplied.begin(), supplied.end());
}

/// Without a control field, what an update supplies takes the place of the whole list.
template <class T>
void editPooled(std::vector<T> &pool, Range<T> &range, const std::optional<Control> &control,
                const std::vector<T> &supplied, const char *items)
{
    if (control)
    {
        std::vector<T> list = range.in(pool).copy();
        editList<T>(list, *control, supplied, items);
        range = append<T>(pool, list);
    }
    else if (!supplied.empty())
        range = append<T>(pool, supplied);
}

/// RIAS, SPAS and MASK have no indices: a row adds a link, or removes one to the same record.
void editLinks(Cell &cell, Range<Link> &range, const std::vector<Link> &rows)
{
    if (rows.empty())
        return;
    std::vector<Link> links = range.in(cell.links).copy();
    for (const Link &row : rows)
    {
        if (row.instruction == Instruction::Insert)
        {
            links.push_back(row);
            continue;
        }
        if (row.instruction != Instruction::Delete)
            throw Error("the update neither inserts nor deletes its use of " +
                        describe(row.target));
        auto match = std::find_if(links.begin(), links.end(),
                                  [&](const Link &link) {
                                      return link.target == row.target &&
                                             link.orientation == row.orientation;
                                  });
        if (match == links.end())
            match = std::find_if(links.begin(), links.end(),
                                 [&](const Link &link) { return link.target == row.target; });
        if (match == links.end())
            throw Error("the update ends its use of " + describe(row.target) +
                        ", which it does not use");
        links.erase(match);
    }
    range = append<Link>(cell.links, links);
}

/// A curve may get one new node and keep the other.
void editNodes(Cell &cell, Record &curve, const std::vector<Link> &rows)
{
    if (rows.empty())
        return;
    std::vector<Link> nodes = rows;
    int given = 0;
    for (const Link &row : rows)
        given |= row.usage;
    for (Link old : cell.linksOf(curve))
    {
        old.usage &= static_cast<std::uint8_t>(Link::startAndEnd & ~given);
        if (old.usage != 0)
            nodes.insert(old.usage == Link::start ? nodes.begin() : nodes.end(), old);
    }
    curve.links = append<Link>(cell.links, nodes);
}

void editSegment(std::vector<Vertex> &segment, const SegmentRow &row, Span<Vertex> supplied,
                 std::optional<Vertex> start)
{
    if (!row.control)
    {
        if (!supplied.empty())
            segment = supplied.copy();
        return;
    }
    // S-100 does not say whether vertices go in before or after COIX. Before is the natural
    // reading, but the IHO's own test data inserts at 1 and means after the start node.
    Control control = *row.control;
    if (control.instruction == Instruction::Insert && control.index == 1 && !segment.empty() &&
        !supplied.empty() && segment.front() == start && supplied.front() != start)
        control.index = 2;
    editList(segment, control, supplied, "vertices");
}

void editSegments(Cell &cell, Record &curve, const Entry &entry)
{
    if (!entry.control && entry.segments.empty())
        return;
    std::vector<std::vector<Vertex>> segments;
    if (const auto several = cell.segments.find(curve.key.id); several != cell.segments.end())
        for (const Range<Vertex> &segment : several->second)
            segments.push_back(segment.in(cell.vertices).copy());
    else if (curve.vertices.count > 0)
        segments.push_back(cell.verticesOf(curve).copy());

    // Real updates leave SECC out when they edit a curve's only segment.
    const Control control = entry.control.value_or(
        Control{Instruction::Modify, 1, static_cast<std::uint16_t>(entry.segments.size())});
    if (control.instruction == Instruction::Modify)
    {
        std::size_t at = positionOf(control, segments.size(), entry.segments.size(), "segments");
        for (const SegmentRow &row : entry.segments)
        {
            const auto start = at == 0 ? cell.nodeOf(curve, Link::start) : std::nullopt;
            editSegment(segments[at++], row, row.vertices.in(entry.vertices), start);
        }
    }
    else
    {
        std::vector<std::vector<Vertex>> supplied;
        for (const SegmentRow &row : entry.segments)
            if (row.vertices.count > 0)
                supplied.push_back(row.vertices.in(entry.vertices).copy());
        editList<std::vector<Vertex>>(segments, control, supplied, "segments");
    }
    cell.setSegments(curve, {segments.begin(), segments.end()});
}

/// What tells an association, or a row that addresses it, from the others of its record.
template <class T>
auto identityOf(const T &association)
{
    return std::tuple(association.target.kind, association.target.id, association.name,
                      association.role);
}

using Identities = std::set<decltype(identityOf(Association()))>;

/// A row that modifies an association in place gives its new target, or its new name or role, and
/// has no index. It means the one that it shares the rest with, and that no other row addresses.
Association *modifiedInPlace(std::vector<Association> &list, const AssociationRow &row,
                             const Identities &addressed, const Cell &cell)
{
    Association *found = nullptr;
    for (Association &old : list)
    {
        const bool alike =
            old.target == row.target ||
            (old.target.kind == row.target.kind && old.name == row.name && old.role == row.role);
        if (!alike || addressed.count(identityOf(old)) > 0)
            continue;
        if (found)
            throw Error("the update makes one of its associations " + quote(cell.name(row.name)) +
                        " with " + describe(row.target) + ", but does not say which");
        found = &old;
    }
    return found;
}

void editAssociations(Cell &cell, Record &record, const Entry &entry, Inserter &inserter)
{
    if (entry.associations.empty())
        return;
    Identities addressed;
    for (const AssociationRow &row : entry.associations)
        addressed.insert(identityOf(row));
    std::vector<Association> list = cell.associationsOf(record).copy();
    for (const AssociationRow &row : entry.associations)
    {
        if (row.instruction == Instruction::Insert)
        {
            list.push_back(inserter.association(entry, row));
            continue;
        }
        if (row.instruction != Instruction::Delete && row.instruction != Instruction::Modify)
            throw Error("the update has an unknown instruction for one of its associations");
        const auto same =
            std::find_if(list.begin(), list.end(),
                         [&](const Association &a) { return identityOf(a) == identityOf(row); });
        if (same != list.end() && row.instruction == Instruction::Delete)
        {
            list.erase(same);
            continue;
        }
        Association *match = same == list.end() ? nullptr : &*same;
        if (!match && row.instruction == Instruction::Modify)
            match = modifiedInPlace(list, row, addressed, cell);
        if (!match)
            throw Error("the update changes its association " + quote(cell.name(row.name)) +
                        " with " + describe(row.target) + ", which it does not have");
        *match = {row.target, row.name, row.role,
                  editAttributes(cell, match->attributes,
                                 row.attributes.in(entry.associationAttributes),
                                 row.target.kind == Kind::Information ? "100_0082" : "100_0156")};
    }
    record.associations = append<Association>(cell.associations, list);
}

} // namespace

void editRecord(Cell &cell, Record &record, const Entry &entry, Inserter &inserter)
{
    record.version = entry.version;
    record.attributes = editAttributes(cell, record.attributes, entry.attributes, "100_0072");
    editAssociations(cell, record, entry, inserter);
    switch (record.key.kind)
    {
        case Kind::Point:
        case Kind::MultiPoint:
            editPooled(cell.positions, record.positions, entry.control, entry.positions, "points");
            break;
        case Kind::Curve:
            editNodes(cell, record, entry.links);
            editSegments(cell, record, entry);
            break;
        case Kind::CompositeCurve:
            editPooled(cell.links, record.links, entry.control, entry.links, "components");
            break;
        default:
            editLinks(cell, record.links, entry.links);
            editLinks(cell, record.masks, entry.masks);
    }
}

} // namespace s101
