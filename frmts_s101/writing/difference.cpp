#include "writing/difference.h"

#include "model/uses.h"
#include "writing/entries.h"
#include "writing/list_edits.h"

#include <set>
#include <utility>

namespace s101::writing
{
namespace
{

using Repeats = std::vector<const Attribute *>;

/// A mask, or a link to a point or a surface, has no direction.
std::uint64_t meaningOf(const Link &link, bool isDirected)
{
    const bool isReversed = isDirected && isLinear(link.target.kind) && link.reversed();
    return link.target.packed() << 9 | link.usage << 1 | (isReversed ? 1 : 0);
}

/// RIAS, SPAS and MASK have no indices: an update can only remove links, and add some at the end.
void changeLinks(Span<Link> was, Span<Link> is, bool isOrdered, bool isDirected,
                 std::vector<Link> &rows)
{
    const auto same = [&](const Link &a, const Link &b)
    { return meaningOf(a, isDirected) == meaningOf(b, isDirected); };
    if (std::equal(was.begin(), was.end(), is.begin(), is.end(), same))
        return;
    std::set<std::uint64_t> targets;
    for (const Link &link : was)
        targets.insert(link.target.packed());
    std::multimap<std::uint64_t, std::size_t> wanted;
    for (std::size_t i = 0; i < is.size(); ++i)
        wanted.emplace(meaningOf(is[i], isDirected), i);

    // A deletion names only its target, so it cannot pick one of two links to the same.
    const bool canKeep = targets.size() == was.size();
    std::vector<bool> isThere(is.size());
    std::size_t kept = 0;
    for (Link link : was)
        if (const auto twin = wanted.find(meaningOf(link, isDirected));
            canKeep && twin != wanted.end() && (!isOrdered || twin->second == kept))
        {
            isThere[twin->second] = true;
            ++kept;
        }
        else
        {
            link.instruction = Instruction::Delete;
            rows.push_back(link);
        }
    for (std::size_t i = 0; i < is.size(); ++i)
        if (!isThere[i])
            rows.push_back(is[i]);
}

/// As editsBetween() wants them: equal numbers for the items that have equal keys.
template <class Item, class KeyOf>
std::vector<ListEdit> editsOf(Span<Item> was, Span<Item> is, KeyOf keyOf, bool mayDelete = true)
{
    if (std::equal(was.begin(), was.end(), is.begin(), is.end(),
                   [&](const Item &a, const Item &b) { return keyOf(a) == keyOf(b); }))
        return {};
    std::map<decltype(keyOf(Item())), std::uint32_t> numbers;
    const auto numbered = [&](Span<Item> items)
    {
        std::vector<std::uint32_t> list;
        for (const Item &item : items)
            list.push_back(numbers.emplace(keyOf(item), static_cast<std::uint32_t>(numbers.size()))
                               .first->second);
        return list;
    };
    const std::vector<std::uint32_t> olds = numbered(was);
    return editsBetween(olds, numbered(is), mayDelete);
}

template <class Item>
Span<Item> itemsOf(const ListEdit &edit, Span<Item> all)
{
    return edit.control.instruction == Instruction::Delete
               ? Span<Item>()
               : Span<Item>(all.begin() + edit.firstItem, edit.control.count);
}

class Differ
{
  public:
    Differ(const Cell &was, const Cell &is, const Catalogue &catalogue)
        : m_was(was), m_is(is), m_dictionary(is.vocabulary, catalogue, false)
    {
    }

    // What is referred to is there before its users, and goes after them (S-100 10a-4.7).
    std::vector<Entry> run()
    {
        const std::vector<const Record *> records = inFileOrder(m_is), olds = inFileOrder(m_was);
        for (const Record *record : records)
            if (!m_was.find(record->key))
            {
                makeInsertion(m_is, m_dictionary, *record, m_entries.emplace_back());
                m_entries.back().version = 1;
            }
        for (const Record *record : records)
            try
            {
                if (const Record *old = m_was.find(record->key))
                    modify(*old, *record);
            }
            catch (const Error &error)
            {
                throw Error(describe(record->key) + ": " + error.what());
            }
        for (auto old = olds.rbegin(); old != olds.rend(); ++old)
            if (!m_is.find((*old)->key))
                add(**old, Entry(), Instruction::Delete);
        return std::move(m_entries);
    }

  private:
    void add(const Record &old, Entry entry, Instruction instruction = Instruction::Modify)
    {
        const bool isAgain = !m_entries.empty() && m_entries.back().key == old.key;
        entry.key = old.key;
        entry.type = old.type;
        entry.version =
            static_cast<std::uint16_t>((isAgain ? m_entries.back().version : old.version) + 1);
        entry.instruction = instruction;
        m_entries.push_back(std::move(entry));
    }

    void modify(const Record &was, const Record &is)
    {
        Entry entry;
        changeAttributes(was, is, entry.attributes);
        changeAssociations(was, is, entry);
        const Kind kind = is.key.kind;
        if (kind == Kind::Feature || kind == Kind::Surface)
        {
            constexpr std::size_t manyRings = 32; // whose order is not worth an update's bytes
            changeLinks(m_was.linksOf(was), m_is.linksOf(is),
                        kind == Kind::Feature || is.links.count < manyRings, true, entry.links);
            changeLinks(m_was.masksOf(was), m_is.masksOf(is), false, false, entry.masks);
        }
        else if (kind == Kind::Curve && nodesOf(m_was, was) != nodesOf(m_is, is))
            append(entry.links, m_is.linksOf(is));

        // A record holds one edit of a list, so each further one takes a record.
        for (const ListEdit &edit : listEditsOf(was, is))
        {
            if (kind == Kind::Curve)
            {
                entry.control = {Instruction::Modify, 1, 1};
                entry.segments.push_back(
                    {edit.control, append(entry.vertices, itemsOf(edit, m_is.verticesOf(is)))});
            }
            else if (kind == Kind::CompositeCurve)
                append(entry.links, itemsOf(edit, m_is.linksOf(is)));
            else
                append(entry.positions, itemsOf(edit, m_is.positionsOf(is)));
            if (kind == Kind::MultiPoint || kind == Kind::CompositeCurve)
                entry.control = edit.control;
            add(was, std::exchange(entry, {}));
        }
        if (!entry.attributes.empty() || !entry.associations.empty() || !entry.links.empty() ||
            !entry.masks.empty())
            add(was, std::move(entry));
    }

    static std::array<std::uint32_t, 2> nodesOf(const Cell &cell, const Record &curve)
    {
        std::array<std::uint32_t, 2> nodes{};
        for (const Link &link : cell.linksOf(curve))
            for (const std::uint8_t end : {Link::start, Link::end})
                if ((link.usage & end) != 0)
                    nodes[end - 1U] = link.target.id;
        return nodes;
    }

    std::vector<ListEdit> listEditsOf(const Record &was, const Record &is) const
    {
        if (is.key.kind == Kind::CompositeCurve)
            return editsOf(m_was.linksOf(was), m_is.linksOf(is),
                           [](const Link &link) { return meaningOf(link, true); });
        if (is.key.kind == Kind::Curve)
        {
            std::vector<ListEdit> edits = editsOf(
                m_was.verticesOf(was), m_is.verticesOf(is), [](Vertex v) { return v.packed(); },
                false);
            if (!edits.empty() && m_was.segments.count(was.key.id) > 0)
                throw Error("it has several segments, and cannot be updated. Issue a new edition");
            return edits;
        }
        const Span<Position> olds = m_was.positionsOf(was), news = m_is.positionsOf(is);
        if (!olds.empty() && !news.empty() &&
            (olds.front().frame == 0) != (news.front().frame == 0))
            throw Error("an update cannot give it depths, or take them away. Issue a new edition");
        // Updates add their frames to those of the base, so a frame is in both or only in the
        // later.
        return editsOf(olds, news,
                       [&](const Position &p)
                       { return std::pair(p.at.packed(), p.frame == 0 ? 0 : m_is.depthOf(p)); });
    }

    bool haveSameValue(const Attribute &a, const Attribute &b) const
    {
        const AttributeDefinition *definition = m_dictionary.attribute(b.name);
        if (a.value == b.value || !definition || isTextual(definition->type))
            return a.value == b.value;
        const Value one = parseValue(a.value, definition->type),
                    other = parseValue(b.value, definition->type);
        return one.state == other.state && one.state != Value::State::Misfit &&
               one.real == other.real;
    }

    bool areSame(Span<Attribute> one, Span<Attribute> other) const
    {
        return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                          [&](const Attribute &a, const Attribute &b) {
                              return a.name == b.name && a.descendants == b.descendants &&
                                     haveSameValue(a, b);
                          });
    }

    bool areSame(const Attribute *one, const Attribute *other) const
    {
        return areSame({one, one->descendants + std::size_t{1}},
                       {other, other->descendants + std::size_t{1}});
    }

    static bool haveSameParts(const Attribute *one, const Attribute *other)
    {
        return std::equal(one, one->nextSibling(), other, other->nextSibling(),
                          [](const Attribute &a, const Attribute &b)
                          { return a.name == b.name && a.descendants == b.descendants; });
    }

    // Readers disagree on how to count the repeats of an attribute once one is inserted or deleted.
    // So unless only values differ, all are deleted, and a further record inserts the new ones.
    void changeAttributes(const Record &was, const Record &is, std::vector<AttributeRow> &rows)
    {
        const Span<Attribute> olds = m_was.attributesOf(was), news = m_is.attributesOf(is);
        if (areSame(olds, news))
            return;
        std::map<std::string_view, std::pair<Repeats, Repeats>> byName;
        for (const Attribute *at = olds.begin(); at != olds.end(); at = at->nextSibling())
            byName[m_is.name(at->name)].first.push_back(at);
        for (const Attribute *at = news.begin(); at != news.end(); at = at->nextSibling())
            byName[m_is.name(at->name)].second.push_back(at);
        Entry first;
        for (const auto &[name, repeats] : byName)
        {
            const auto &[before, after] = repeats;
            if (std::equal(before.begin(), before.end(), after.begin(), after.end(), haveSameParts))
            {
                for (std::size_t i = 0; i < after.size(); ++i)
                    changeValues(*before[i], *after[i], 0, i + 1, rows);
                continue;
            }
            for (std::size_t i = before.size(); i > 0; --i)
                first.attributes.push_back(
                    {before[0]->name, 0, static_cast<std::uint16_t>(i), Instruction::Delete, {}});
            for (std::size_t i = 0; i < after.size(); ++i)
                addInsertion(m_dictionary, *after[i], 0, i + 1, rows);
        }
        if (!first.attributes.empty())
            add(was, std::move(first));
    }

    /// Of two that have the same parts.
    void changeValues(const Attribute &was, const Attribute &is, std::size_t parent,
                      std::size_t index, std::vector<AttributeRow> &rows) const
    {
        if (areSame(&was, &is))
            return;
        rows.push_back({is.name, static_cast<std::uint32_t>(parent),
                        static_cast<std::uint16_t>(index), Instruction::Modify, is.value});
        const std::size_t own = rows.size();
        std::map<NameId, std::size_t> counts;
        for (const Attribute *part = &is + 1; part != is.nextSibling(); part = part->nextSibling())
            changeValues((&was)[part - &is], *part, own, ++counts[part->name], rows);
    }

    // Some readers tell associations by their targets alone. So if any to a target differs, all go.
    void changeAssociations(const Record &was, const Record &is, Entry &entry) const
    {
        using Group = std::vector<const Association *>;
        std::map<std::uint64_t, std::pair<Group, Group>> byTarget;
        for (const Association &each : m_was.associationsOf(was))
            byTarget[each.target.packed()].first.push_back(&each);
        for (const Association &each : m_is.associationsOf(is))
            byTarget[each.target.packed()].second.push_back(&each);
        const auto differs = [&](const Association &each)
        {
            const auto &[olds, news] = byTarget.at(each.target.packed());
            return !std::equal(olds.begin(), olds.end(), news.begin(), news.end(),
                               [&](const Association *a, const Association *b)
                               {
                                   return a->name == b->name && a->role == b->role &&
                                          areSame(m_was.attributesOf(*a), m_is.attributesOf(*b));
                               });
        };
        for (const Association &each : m_was.associationsOf(was))
            if (differs(each))
                addAssociationRow(m_was, m_dictionary, each, Instruction::Delete, entry);
        for (const Association &each : m_is.associationsOf(is))
            if (differs(each))
                addAssociationRow(m_is, m_dictionary, each, Instruction::Insert, entry);
    }

    const Cell &m_was;
    const Cell &m_is;
    Dictionary m_dictionary;
    std::vector<Entry> m_entries;
};

} // namespace

std::vector<Entry> difference(const Cell &was, const Cell &is, const Catalogue &catalogue)
{
    return Differ(was, is, catalogue).run();
}

} // namespace s101::writing
