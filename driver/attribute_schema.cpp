#include "attribute_schema.h"

#include "base/limits.h"

namespace s101
{
namespace
{

/// An attribute of some owner, as all the catalogues in use and the data have it.
struct Member
{
    std::string_view code;
    Definitions<AttributeDefinition> definitions;
    bool repeatable = false;
    const Usage *usage = nullptr;

    std::size_t repeats() const { return usage ? usage->repeats : 0; }

    bool isComplex() const
    {
        return (usage && usage->seenComplex) ||
               std::any_of(definitions.begin(), definitions.end(),
                           [](const AttributeDefinition *d)
                           { return d->type == ValueType::Complex; });
    }
};

template <class Owner>
std::vector<Member> membersOf(const Definitions<Owner> &owners, const Usage *usage)
{
    std::vector<Member> members;
    std::map<std::string_view, std::size_t> places;
    const auto member = [&](std::string_view code) -> Member &
    {
        const auto [place, isNew] = places.emplace(code, members.size());
        return isNew ? members.emplace_back(Member{code}) : members[place->second];
    };
    for (const Owner *owner : owners)
        for (const Binding &binding : owner->bindings)
        {
            Member &bound = member(binding.code);
            bound.definitions.add(binding.attribute);
            bound.repeatable |= binding.repeatable();
        }
    if (usage)
        for (const auto &[code, child] : usage->children)
        {
            Member &used = member(code);
            used.definitions.merge(child.definitions);
            used.usage = &child;
        }
    return members;
}

/// The narrowest type that holds the values of both, where editions disagree.
ValueType widen(ValueType a, ValueType b)
{
    return a == b                                         ? a
           : isTextual(a) || isTextual(b)                 ? ValueType::Text
           : a == ValueType::Real || b == ValueType::Real ? ValueType::Real
                                                          : ValueType::Integer;
}

class Planner
{
  public:
    Planner(const Options &options, Table &table, Domains &domains)
        : m_options(options), m_table(table), m_domains(domains)
    {
    }

    std::vector<Slot> plan(const std::vector<Member> &members)
    {
        std::vector<Slot> slots;
        slots.reserve(members.size());
        for (const Member &member : members)
        {
            m_path.push_back({member.code, member.definitions.latest(), 0});
            slots.push_back(m_options.flatten ? flattened(member) : whole(member));
            m_path.pop_back();
        }
        std::sort(slots.begin(), slots.end(),
                  [](const Slot &a, const Slot &b) { return a.code < b.code; });
        return slots;
    }

    bool overflows = false;

  private:
    Slot whole(const Member &member)
    {
        // A surplus of complex values stays in its column, as an array for that feature alone.
        const bool complex = member.isComplex();
        Slot slot{
            std::string(member.code), member.repeatable || (!complex && member.repeats() > 1), {}};
        if (!hasRoom(member))
            return slot;
        const std::optional<ValueType> type = simpleType(member);
        const FieldKind kind = complex || !type        ? FieldKind::Json
                               : !slot.array           ? kindOf(*type, false)
                               : m_options.nativeLists ? kindOf(*type, true)
                                                       : FieldKind::Json;
        slot.places.push_back({add(member, kind, type == ValueType::Enumeration), {}});
        return slot;
    }

    Slot flattened(const Member &member)
    {
        Slot slot{std::string(member.code), false, {}};
        const std::optional<ValueType> type = simpleType(member);
        for (std::size_t number = 1;
             number <= std::max<std::size_t>(member.repeats(), 1) && hasRoom(member); ++number)
        {
            m_path.back().number = member.repeatable || number > 1 ? number : 0;
            Slot::Place &place = slot.places.emplace_back();
            if (type)
                place.column = add(member, kindOf(*type, false), type == ValueType::Enumeration);
            if (member.isComplex())
                place.children = plan(membersOf(member.definitions, member.usage));
        }
        return slot;
    }

    // A catalogue can nest an attribute in itself, so steps that make no column are counted too.
    bool hasRoom(const Member &member)
    {
        const bool room = m_table.width() < limits::columnsPerLayer &&
                          ++m_steps < 4 * limits::columnsPerLayer &&
                          (member.usage || m_path.size() < limits::attributeDepth / 4);
        overflows |= !room && member.usage;
        return room;
    }

    std::optional<ValueType> simpleType(const Member &member) const
    {
        std::optional<ValueType> type;
        if (member.usage && member.usage->seenUndefinedText)
            type = ValueType::Text;
        for (const AttributeDefinition *definition : member.definitions)
        {
            const bool label = definition->type == ValueType::Enumeration && m_options.labels;
            const ValueType own = label ? ValueType::Text : definition->type;
            if (own != ValueType::Complex)
                type = widen(type.value_or(own), own);
        }
        return type;
    }

    static FieldKind kindOf(ValueType type, bool list)
    {
        if (isTextual(type))
            return list ? FieldKind::TextList : FieldKind::Text;
        if (type == ValueType::Real)
            return list ? FieldKind::RealList : FieldKind::Real;
        if (type == ValueType::Boolean)
            return list ? FieldKind::BooleanList : FieldKind::Boolean;
        return list ? FieldKind::IntegerList : FieldKind::Integer;
    }

    Column add(const Member &member, FieldKind kind, bool enumeration)
    {
        const bool text = kind == FieldKind::Text || kind == FieldKind::Json;
        ColumnSpec spec{fullNameOf(m_path), kind, m_options.shortNames ? shortNameOf(m_path) : "",
                        text && member.usage ? member.usage->parts : 1};
        if (const AttributeDefinition *definition = member.definitions.latest())
        {
            spec.comment = spec.readableName = readableNameOf(m_path);
            if (!definition->acronyms.empty())
                spec.comment += "; S-57 " + definition->acronyms.front();
        }
        // A list or JSON cannot have a domain, but its users can still look the labels up.
        if (enumeration)
            m_domains.add(sanitise(member.code), member.definitions);
        if (enumeration && kind == FieldKind::Integer)
            spec.domain = sanitise(member.code);
        return m_table.add(spec);
    }

    const Options &m_options;
    Table &m_table;
    Domains &m_domains;
    std::vector<PathStep> m_path;
    std::size_t m_steps = 0;
};

} // namespace

AttributeSchema addAttributeColumns(const Traits &traits, const Options &options, Table &table,
                                    Domains &domains)
{
    Planner planner(options, table, domains);
    AttributeSchema schema{planner.plan(membersOf(traits.definitions, &traits.attributes))};
    schema.overflows = planner.overflows;
    return schema;
}

} // namespace s101
