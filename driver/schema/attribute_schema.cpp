#include "schema/attribute_schema.h"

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
    bool staysWhole = false; ///< in spite of FLATTEN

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
    // Codes are unique within each source, so only those of earlier sources need searching.
    std::size_t earlier = 0;
    const auto member = [&](std::string_view code) -> Member &
    {
        for (std::size_t i = 0; i < earlier; ++i)
            if (members[i].code == code)
                return members[i];
        return members.emplace_back(Member{code});
    };
    for (const Owner *owner : owners)
    {
        members.reserve(owner->bindings.size());
        for (const Binding &binding : owner->bindings)
        {
            Member &bound = member(binding.code);
            bound.definitions.add(binding.attribute);
            bound.repeatable |= binding.repeatable();
        }
        earlier = members.size();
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

/// The fields that a member takes as JSON, or as a single value.
std::size_t wholeWidthOf(const Member &member)
{
    return member.usage ? std::max(member.usage->parts, member.usage->jsonParts) : 1;
}

/// The most fields that a member takes when it is flattened. A catalogue can nest an attribute in
/// itself, so it stops counting when `steps` runs out.
std::size_t flatWidthOf(const Member &member, std::size_t &steps)
{
    if (steps == 0)
        return limits::columnsPerLayer;
    --steps;
    std::size_t width = 0;
    if (member.isComplex())
        for (const Member &child : membersOf(member.definitions, member.usage))
            width += flatWidthOf(child, steps);
    if (!member.isComplex() || (member.usage && member.usage->seenUndefinedText))
        width += member.usage ? member.usage->parts : 1;
    return std::min(width * std::max<std::size_t>(member.repeats(), 1), limits::columnsPerLayer);
}

/// Leaves the widest members whole until all take no more than `room` fields, if that can be.
void narrow(std::vector<Member> &members, std::ptrdiff_t room)
{
    std::multimap<std::ptrdiff_t, Member *, std::greater<>> bySaving;
    for (Member &member : members)
    {
        std::size_t steps = limits::columnsPerLayer / 4;
        const auto width = static_cast<std::ptrdiff_t>(flatWidthOf(member, steps));
        bySaving.emplace(width - static_cast<std::ptrdiff_t>(wholeWidthOf(member)), &member);
        room -= width;
    }
    for (const auto &[saving, member] : bySaving)
        if (room < 0 && saving > 0)
        {
            member->staysWhole = true;
            room += saving;
        }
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

        for (const Member &member : members)
        {
            m_path.push_back({member.code, member.definitions.latest(), 0});
            Slot slot = m_options.flatten && !member.staysWhole ? flattened(member) : whole(member);
            // What no record has needs its column, but is never written.
            if (member.usage)
                slots.emplace_back(std::move(slot)).code = member.code;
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
        Slot slot{"", member.repeatable || (!complex && member.repeats() > 1), false, {}};
        if (!hasRoom(member))
            return slot;
        const std::optional<ValueType> type = simpleType(member);
        const FieldKind kind = complex || !type        ? FieldKind::Json
                               : !slot.array           ? kindOf(*type, false)
                               : m_options.nativeLists ? kindOf(*type, true)
                                                       : FieldKind::Json;
        const Column column =
            add(member, kind, type == ValueType::Enumeration, wholeWidthOf(member));
        if (member.usage)
            slot.places.push_back({column, {}});
        return slot;
    }

    Slot flattened(const Member &member)
    {
        Slot slot{"", false, true, {}};
        const std::optional<ValueType> type = simpleType(member);
        for (std::size_t number = 1;
             number <= std::max<std::size_t>(member.repeats(), 1) && hasRoom(member); ++number)
        {
            m_path.back().number = member.repeatable || number > 1 ? number : 0;
            Slot::Place &place = slot.places.emplace_back();
            if (type)
                place.column = add(member, kindOf(*type, false), type == ValueType::Enumeration,
                                   member.usage ? member.usage->parts : 1);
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

    Column add(const Member &member, FieldKind kind, bool enumeration, std::size_t parts)
    {
        const bool text = kind == FieldKind::Text || kind == FieldKind::Json;
        spellFullName(m_path, m_name);
        const std::string shortName = m_options.shortNames ? shortNameOf(m_path) : "";
        ColumnSpec spec{m_name.c_str(), kind, shortName.c_str(), text ? parts : 1};
        if (const AttributeDefinition *definition = member.definitions.latest())
        {
            spellReadableName(m_path, m_readableName);
            spec.readableName = m_readableName.c_str();
            if (compat::hasComments)
                spec.comment = &(m_comment = m_readableName);
            if (compat::hasComments && !definition->acronyms.empty())
                m_comment.append("; S-57 ").append(definition->acronyms.front());
        }
        // A list or JSON cannot have a domain, but its users can still look the labels up.
        if (enumeration && m_options.domains)
        {
            const std::string &domain = m_domains.add(member.definitions);
            if (kind == FieldKind::Integer)
                spec.domain = &domain;
        }
        return m_table.add(spec);
    }

    const Options &m_options;
    Table &m_table;
    Domains &m_domains;
    std::vector<PathStep> m_path;
    std::size_t m_steps = 0;
    std::string m_name, m_readableName, m_comment; ///< of the column at hand
};

} // namespace

AttributeSchema addAttributeColumns(const Survey &survey, const Options &options,
                                    std::size_t fieldsAfter, Table &table, Domains &domains)
{
    std::vector<Member> members = membersOf(survey.definitions, &survey.attributes);
    if (options.flatten && options.maxFields)
        narrow(members,
               *options.maxFields - static_cast<std::ptrdiff_t>(table.width() + fieldsAfter));
    Planner planner(options, table, domains);
    AttributeSchema schema{planner.plan(members)};
    schema.overflows = planner.overflows;
    return schema;
}

} // namespace s101
