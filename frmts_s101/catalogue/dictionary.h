#pragma once

#include "catalogue/builtin.h"
#include "catalogue/value.h"
#include "model/cell.h"

namespace s101
{

/// The repeats of one attribute within its owner, with what the catalogue says of them.
struct Run
{
    const Attribute &first;
    std::size_t count;
    std::string_view code;
    const Binding *binding;                ///< null if the owner should not have it
    const AttributeDefinition *definition; ///< null if no catalogue knows it

    /// Without a definition an attribute is what it looks like. So is one that a producer has made
    /// the parent of others, unless it has a column of its own whose type must hold.
    ValueType typeOf(const Attribute &instance) const
    {
        if (instance.descendants > 0 &&
            (!definition || (instance.nested && instance.value.empty())))
            return ValueType::Complex;
        return definition ? definition->type : ValueType::Text;
    }

    /// Whether a repeat is one more than its column can hold, as the catalogue allows only one.
    bool isSurplus(const Attribute &instance, std::size_t index) const
    {
        return index > 0 && !instance.nested && binding && !repeatable() &&
               definition->type != ValueType::Complex;
    }

    /// Whether the catalogue lets its owner have it more than once.
    bool repeatable() const { return binding && binding->repeatable(); }

    /// Calls `visit(instance, index)` for each repeat.
    template <class Visit>
    void forEach(Visit &&visit) const
    {
        const Attribute *at = &first;
        for (std::size_t i = 0; i < count; ++i, at = at->nextSibling())
            visit(*at, i);
    }
};

/// What the names of a vocabulary mean. Each is looked up once, so it serves one thread at a time.
class Dictionary
{
  public:
    /// With `lenient`, a name that the catalogue lacks is sought in the built-in editions: cells
    /// often run a little ahead of, or behind, the edition that they claim.
    Dictionary(const Vocabulary &names, const Catalogue &catalogue, bool lenient);

    /// That which it was made with.
    const Catalogue &catalogue() const { return m_catalogue; }
    /// The code, as the files spell it.
    std::string_view name(NameId id) const { return m_names.name(id); }
    /// Of a feature or information record. Each of these gives null if it is not known.
    const TypeDefinition *type(const Record &object) const;
    const AttributeDefinition *attribute(NameId name) const;
    const Definition *association(const Association &association) const
    {
        return m_catalogue.association(m_names.name(association.name));
    }

    /// The role of the record that encodes an association, which itself names only that of its
    /// target. Empty if no catalogue has a name for it.
    std::string_view roleOfOwner(const Association &association) const;

    /// Calls `visit(run)` for each attribute among siblings, whose owner may be unknown.
    template <class Visit>
    void forEachRun(Span<Attribute> siblings, const Definition *owner, Visit &&visit) const
    {
        s101::forEachRun(siblings,
                         [&](const Attribute &first, std::size_t count)
                         {
                             const Binding *bound = binding(owner, first.name);
                             visit(Run{first, count, m_names.name(first.name), bound,
                                       bound ? bound->attribute : attribute(first.name)});
                         });
    }

  private:
    struct Meaning
    {
        std::optional<const TypeDefinition *> type;
        std::optional<const AttributeDefinition *> attribute;
        /// Features come grouped by type, so the last answer is nearly always the next.
        const Definition *lastOwner = nullptr;
        const Binding *lastBinding = nullptr;
    };

    const Binding *binding(const Definition *owner, NameId name) const
    {
        Meaning &meaning = m_meanings[name];
        if (meaning.lastOwner != owner)
        {
            meaning.lastOwner = owner;
            meaning.lastBinding = owner ? owner->binding(m_names.name(name)) : nullptr;
        }
        return meaning.lastBinding;
    }

    const Vocabulary &m_names;
    const Catalogue &m_catalogue;
    bool m_lenient;
    builtin::Version m_edition;
    mutable std::vector<Meaning> m_meanings; ///< by NameId
};

} // namespace s101
