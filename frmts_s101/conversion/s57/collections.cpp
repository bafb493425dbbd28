// Collection objects, as features with components or as associations (15).

#include "conversion/s57/conversion.h"

#include <unordered_set>

namespace s101::fromS57
{
namespace
{

/// How deep collections may lie within each other. It also ends a cycle.
constexpr int mostLevels = 4;
/// The members of an association that are tried as its head.
constexpr std::size_t mostHeads = 16;

/// A bridge that crosses no water has a span all the same if it is one of several parts.
const TypeDefinition *typeAsMember(const Item &member, const Conversion &conversion)
{
    return member.is("Bridge") && member.source.acronym == "BRIDGE" ? &conversion.type("SpanFixed")
                                                                    : member.type;
}

/// How many of the members the rule's type can take; 0 if the rule does not apply.
std::size_t membersTaken(const CollectionRule &rule, const Item &item, const Conversion &conversion)
{
    std::size_t taken = 0, aggregated = 0;
    bool hasNeeded = false;
    for (const Item *member : item.members)
    {
        const TypeDefinition *type = typeAsMember(*member, conversion);
        const AssociationBinding *binding = bindingBetween(*rule.type, type, {"theComponent"});
        if (!binding)
            continue;
        ++taken;
        aggregated += binding->association != "AidsToNavigationAssociation" ? 1U : 0U;
        hasNeeded |= std::count(rule.needed.begin(), rule.needed.end(), type->code) > 0;
    }
    return (rule.needed.empty() ? aggregated == item.members.size() : hasNeeded) ? taken : 0;
}

const TypeDefinition *typeOf(const Item &item, const Conversion &conversion)
{
    const TypeDefinition *best = nullptr;
    std::size_t most = 0;
    for (const CollectionRule &rule : Rules::get().collections)
        if (rule.acronym == item.source.acronym)
            if (const std::size_t taken = membersTaken(rule, item, conversion); taken > most)
            {
                best = rule.type;
                most = taken;
            }
    return best;
}

/// Associates a head with each member that it can have in one of these roles.
void associateMembers(const Item &head, const std::vector<Item *> &members,
                      std::initializer_list<std::string_view> roles)
{
    std::unordered_set<const DraftObject *> linked{head.feature};
    for (const Item *member : members)
        if (const AssociationBinding *binding = bindingBetween(*head.type, member->type, roles))
            if (linked.insert(member->feature).second)
                associate(*head.feature, *binding, *member->feature);
}

/// Edition 2.0 says it once, of the whole scheme (10.2.1).
void adoptCategory(const Item &scheme, Conversion &conversion)
{
    const s57::Value *category = nullptr;
    for (const Item *member : scheme.members)
        if (const s57::Value *own = find(member->source, "CATTSS"))
        {
            if (category && category->text != own->text)
                return;
            category = own;
        }
    if (category)
        conversion.attributes.convert({category, 1}, *scheme.type, scheme.feature->attributes);
}

/// A collection in which one member can be associated with all the others goes into that member.
bool mergeIntoHead(Item &item, Conversion &conversion)
{
    const std::initializer_list<std::string_view> roles = {"theComponent", "theAuxiliaryFeature"};
    for (std::size_t i = 0; item.members.size() > 1 && i < std::min(item.members.size(), mostHeads);
         ++i)
    {
        const Item &head = *item.members[i];
        const auto fits = [&](const Item *member)
        { return member == &head || bindingBetween(*head.type, member->type, roles); };
        if (!head.type || head.is("Bridge") ||
            !std::all_of(item.members.begin(), item.members.end(), fits))
            continue;
        associateMembers(head, item.members, roles);
        conversion.merge(item, head);
        return true;
    }
    return false;
}

void nameMembers(const Item &item, Draft &draft)
{
    std::string reason(item.feature->reason);
    for (const Item *member : item.members)
        reason.append(member == item.members.front() ? " They are " : ", ")
            .append(member->original.acronym)
            .append(" ")
            .append(member->source.foid.text());
    item.feature->reason = draft.keep(reason + '.');
}

} // namespace

void convertCollections(Conversion &conversion)
{
    std::vector<Item *> collections;
    for (Item &item : conversion.items)
        if (!item.members.empty())
            collections.push_back(&item);

    // The inner ones first, since their types decide that of the outer.
    std::unordered_set<const Item *> waiting(collections.begin(), collections.end());
    const auto waits = [&](const Item *item) { return waiting.count(item) > 0; };
    for (int level = 1; level <= mostLevels; ++level)
        for (Item *item : collections)
        {
            if (!waits(item) || (level < mostLevels &&
                                 std::any_of(item->members.begin(), item->members.end(), waits)))
                continue;
            waiting.erase(item);
            if (const TypeDefinition *type = typeOf(*item, conversion))
            {
                conversion.convert(*item, *type);
                conversion.reshape(*item->feature, {});
            }
        }

    for (const Item *item : collections)
        if (item->type && !item->is("Bridge"))
        {
            associateMembers(*item, item->members, {"theComponent"});
            adoptCategory(*item, conversion);
        }
    for (Item *item : collections)
        if (!item->type && !mergeIntoHead(*item, conversion))
            nameMembers(*item, conversion.draft);
}

} // namespace s101::fromS57
