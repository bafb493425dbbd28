#include "writing/identities.h"

#include "base/text.h"
#include "geometry/normal_form.h"
#include "geometry/packed.h"
#include "writing/losses.h"

#include <set>
#include <unordered_set>

namespace s101::writing
{
namespace
{

/// That of the identifiers made here. A source that has none of its own is known again by it.
constexpr std::uint16_t ownSubdivision = 101;
/// That of the IHO's test data.
constexpr std::uint16_t testAgency = 1810;

/// Equal for trees with the same known values. Whether a null is unknown is decided later.
std::string signatureOf(const Tree &tree)
{
    std::multimap<std::string_view, std::string> parts;
    for (const Node &node : tree)
        if (!node.value.empty() || !node.children.empty())
            parts.emplace(node.name, std::string(node.value) + signatureOf(node.children));
    std::string signature;
    for (const auto &[name, part] : parts)
        signature.append(name).append("\x1E").append(part).append("\x1F");
    return signature;
}

Tree treeOf(const Cell &cell, Span<Attribute> siblings)
{
    Tree tree;
    for (const Attribute *at = siblings.begin(); at != siblings.end(); at = at->nextSibling())
        tree.push_back({cell.name(at->name), at->value, treeOf(cell, at->children())});
    return tree;
}

/// What two objects of one type must have in common to be taken for the same.
enum Trait
{
    ById = 1,
    ByFoid = 2,
    ByValues = 4,
    ByFigure = 8,
};

/// An object of the source or of the base, as those traits see it.
struct Candidate
{
    std::string_view type;
    std::uint32_t id;
    Foid foid;
    std::function<std::string()> values, figure;

    std::string keyBy(int traits) const
    {
        std::string key = std::string(type) + '\x1F';
        key += (traits & ById ? std::to_string(id) : "") + '\x1F';
        key += (traits & ByFoid ? foid.text() : "") + '\x1F';
        return key + (traits & ByValues ? values() : "") + (traits & ByFigure ? figure() : "");
    }
};

class Matcher
{
  public:
    Matcher(std::vector<Object> &objects, const Chart &base)
        : m_objects(objects), m_base(base), m_isTaken(base.cell.records.size())
    {
    }

    /// Pairs, in their order, the objects and records that pass the tests and have no twin yet.
    template <class ObjectTest, class RecordTest>
    void pair(int traits, ObjectTest objectTest, RecordTest recordTest)
    {
        std::multimap<std::string, Object *> waiting;
        for (Object &object : m_objects)
            if (!object.inBase && objectTest(object))
                waiting.emplace(candidateOf(*object.row).keyBy(traits), &object);
        for (const Record &record : m_base.cell.records)
        {
            if (waiting.empty() || !record.isObject() || m_isTaken[m_base.cell.placeOf(record)] ||
                !recordTest(record))
                continue;
            const std::string key = candidateOf(record).keyBy(traits);
            const auto twin = waiting.lower_bound(key);
            if (twin == waiting.end() || twin->first != key)
                continue;
            twin->second->inBase = &record;
            m_isTaken[m_base.cell.placeOf(record)] = true;
            waiting.erase(twin);
        }
    }

  private:
    static Candidate candidateOf(const SketchRow &row)
    {
        return {row.layer->type, row.id.value_or(0), row.foid.value_or(Foid()),
                [&] { return signatureOf(row.attributes); },
                [&] { return normalFormOf(row.figure); }};
    }

    Candidate candidateOf(const Record &record) const
    {
        const Cell &cell = m_base.cell;
        return {cell.name(record.type), record.key.id, record.foid,
                [&] { return signatureOf(treeOf(cell, cell.attributesOf(record))); },
                [&]
                {
                    ByteWriter packed;
                    if (m_base.outlines.of(record).sound)
                        packGeometry(m_base.outlines, record, packed);
                    return normalFormOf(packed.view());
                }};
    }

    std::vector<Object> &m_objects;
    const Chart &m_base;
    std::vector<bool> m_isTaken;
};

} // namespace

Identities::Identities(std::vector<Object> &objects, const std::string &subject, Findings &findings)
    : m_objects(objects), m_subject(subject), m_findings(findings)
{
    for (Object &object : objects)
    {
        const SketchRow &row = *object.row;
        object.key.kind = row.layer->kind;
        const Object *sameId =
            row.id ? m_byId.try_emplace(RecordKey{object.key.kind, *row.id}.packed(), &object)
                         .first->second
                   : &object;
        object.isCopy = sameId != &object;
        if (!row.foid || object.key.kind != Kind::Feature)
            continue;
        // Some charts do repeat an identifier, in records of their own; that is a fault to keep.
        const bool isRepeated = !m_byFoid.try_emplace(row.foid->packed(), &object).second;
        if (isRepeated && object.isNew())
            findings.report(losses::identifier, subject,
                            row.describe() +
                                " gets a new identifier, as another feature has that one");
        else
            object.foid = row.foid;
    }
}

void Identities::assign(const Chart *base, std::string_view cellName,
                        std::optional<std::uint16_t> agency)
{
    if (base)
        matchWith(*base);
    giveKeys(base);
    giveFoids(base, cellName, agency);
}

void Identities::matchWith(const Chart &base)
{
    const auto hasFoid = [](const Object &object) { return object.foid.has_value(); };
    const auto lacksFoid = [](const Object &object) { return !object.foid; };
    const auto hasOnlyId = [](const Object &object) { return !object.foid && !object.isNew(); };
    const auto any = [](const Record &) { return true; };
    const auto isOurs = [](const Record &record)
    { return record.hasFoid && record.foid.subdivision == ownSubdivision; };

    Matcher matcher(m_objects, base);
    for (const int traits : {ByFoid | ById, +ByFoid})
        matcher.pair(traits, hasFoid, [](const Record &record) { return record.hasFoid; });
    matcher.pair(ById | ByValues | ByFigure, hasOnlyId, any);
    matcher.pair(ByValues | ByFigure, lacksFoid, any);
    matcher.pair(ById, hasOnlyId, any);
    matcher.pair(ByFigure, lacksFoid, isOurs);
    matcher.pair(ByValues, lacksFoid, isOurs);
}

void Identities::giveKeys(const Chart *base)
{
    std::unordered_set<std::uint64_t> taken;
    std::map<Kind, std::uint32_t> last;
    const auto take = [&](RecordKey key)
    {
        last[key.kind] = std::max(last[key.kind], isValidId(key.id) ? key.id : 0);
        return isValidId(key.id) && taken.insert(key.packed()).second;
    };
    for (const Record &record : base ? Span<Record>(base->cell.records) : Span<Record>())
        if (record.isObject())
            take(record.key);
    std::vector<Object *> waiting;
    for (Object &object : m_objects)
        if (object.inBase)
            object.key = object.inBase->key;
        else if (object.key.id = object.row->id.value_or(0); object.isCopy || !take(object.key))
            waiting.push_back(&object);
    for (Object *object : waiting)
        for (RecordKey &key = object->key;;)
            if (key.id = ++last[key.kind]; isValidId(key.id) && taken.insert(key.packed()).second)
                break;
}

void Identities::giveFoids(const Chart *base, std::string_view cellName,
                           std::optional<std::uint16_t> agency)
{
    std::unordered_set<std::uint64_t> taken;
    std::map<std::uint16_t, std::size_t> agencies{{testAgency, 0}};
    const auto note = [&](Foid foid)
    { agencies[foid.agency] += taken.insert(foid.packed()).second; };
    for (const Record &record : base ? Span<Record>(base->cell.records) : Span<Record>())
        if (record.hasFoid)
            note(record.foid);
    for (const Object &object : m_objects)
        if (object.foid)
            note(*object.foid);
    const auto commonest = std::max_element(agencies.begin(), agencies.end(),
                                            [](auto a, auto b) { return a.second < b.second; });

    std::map<std::uint32_t, std::uint32_t> nextNumbers; // by hash, for features that are alike
    for (Object &object : m_objects)
    {
        if (object.inBase)
            object.foid =
                object.inBase->hasFoid ? std::optional(object.inBase->foid) : std::nullopt;
        if (object.inBase || object.foid || object.key.kind != Kind::Feature)
            continue;
        // The number is far from those of other cells, and of features that updates have deleted.
        const SketchRow &row = *object.row;
        const std::uint32_t hash = stableHash(std::string(cellName) + row.layer->type +
                                              signatureOf(row.attributes) + row.figure);
        std::uint32_t &number = nextNumbers.try_emplace(hash, hash).first->second;
        do
            object.foid = {number++, agency.value_or(commonest->first), ownSubdivision};
        while (!isValidId(object.foid->number) || !taken.insert(object.foid->packed()).second);
    }
}

const Object *Identities::withFoid(Foid foid) const
{
    const auto found = m_byFoid.find(foid.packed());
    return found == m_byFoid.end() ? nullptr : found->second;
}

const Object *Identities::targetOf(const Reference &reference, const SketchRow &owner) const
{
    const auto found = m_byId.find(RecordKey{reference.kind, reference.id.value_or(0)}.packed());
    const Object *byId = reference.id && found != m_byId.end() ? found->second : nullptr;
    const Object *target = byId;
    if (reference.foid &&
        !(byId && byId->row->foid && byId->row->foid->packed() == reference.foid->packed()))
        target = withFoid(*reference.foid);
    if (target && (!byId || target == byId))
        return target;

    const std::string subject = owner.describe() + ": its association " + quote(reference.name);
    m_findings.report(
        losses::association, m_subject,
        target ? subject + " has the foid of one feature and the recordId of another; "
                           "the foid is followed"
               : subject + " is left out, as the cell has no " +
                     (reference.foid ? "feature " + reference.foid->text()
                                     : describe({reference.kind, reference.id.value_or(0)})));
    return target;
}

} // namespace s101::writing
