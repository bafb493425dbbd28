#pragma once

#include "chart/json.h"
#include "store/group_key.h"
#include "store/pack_options.h"

#include <algorithm>
#include <map>
#include <set>

/// A layer's fields depend on what its cells hold, so each cell is surveyed as the dataset opens.
namespace s101
{

/// What several catalogues say of one code, the latest edition first.
template <class T>
class Definitions
{
  public:
    /// One that is null, or there already, is passed over.
    void add(const T *definition)
    {
        if (!definition || std::find(begin(), end(), definition) != end())
            return;
        if (!m_only)
        {
            m_only = definition;
            return;
        }
        if (m_several.empty())
            m_several.push_back(m_only);
        const auto older = [&](const T *other) { return other->edition < definition->edition; };
        m_several.insert(std::find_if(m_several.begin(), m_several.end(), older), definition);
    }

    /// Adds those of another.
    void merge(const Definitions &other)
    {
        for (const T *definition : other)
            add(definition);
    }

    /// Null if there is none.
    const T *latest() const { return *begin(); }
    const T *const *begin() const { return m_several.empty() ? &m_only : m_several.data(); }
    const T *const *end() const
    {
        return begin() + std::max<std::size_t>(m_several.size(), m_only ? 1 : 0);
    }

  private:
    /// Nearly always there is one, and that needs no allocation.
    const T *m_only = nullptr;
    std::vector<const T *> m_several;
};

/// How the data uses an attribute.
struct Usage
{
    Definitions<AttributeDefinition> definitions;
    std::size_t repeats = 0;        ///< the most in one owner
    std::size_t parts = 1;          ///< see partsFor()
    std::size_t jsonParts = 1;      ///< the same for all its repeats as JSON
    bool seenUndefinedText = false; ///< as a simple attribute that no catalogue knew
    bool seenComplex = false;
    std::map<std::string, Usage, std::less<>> children;

    /// Widens it to serve the other's data too.
    void merge(const Usage &other);
};

/// The values that enumerations have in the data, each with the definition that it is read by.
using UsedCodes = std::set<std::pair<const AttributeDefinition *, int>>;

/// What a layer must provide for, to hold the records of some groups.
struct Survey
{
    Definitions<TypeDefinition> definitions;
    Usage attributes;
    UsedCodes codes; ///< at any depth
    bool severalPoints = false;
    bool hasDepth = false;
    bool hasUnparsed = false;
    bool hasStructure = false;
    bool isConverted = false;
    bool hasNoType = false; ///< that of Edition 2.0
    /// The classes of the S-57 objects that its records were made of.
    std::set<std::string, std::less<>> acronyms;
    /// For the Shapefile profile; see partsFor().
    std::size_t associationParts = 1;
    std::size_t referenceParts = 1;
    std::size_t lightParts = 1;
    std::size_t linkParts = 1;
    std::size_t maskParts = 1;
    std::size_t unparsedParts = 1;
    std::size_t sourceParts = 1;
    std::size_t unconvertedParts = 1;
    std::size_t longTextParts = 1; ///< of a drawing
    /// The groups that its associations lead to.
    std::set<GroupKey> targets;

    /// Widens it to hold the other's records too.
    void merge(const Survey &other);
};

/// Notes how the records of one cell use their attributes.
class Surveyor
{
  public:
    /// Both must outlive it, and so must each survey that it is given.
    Surveyor(const Dictionary &dictionary, const PackOptions &options)
        : m_dictionary(dictionary), m_options(options)
    {
    }

    /// False if some value may not fit its field; see findUnparsed().
    bool note(Span<Attribute> tree, const TypeDefinition *type, Survey &survey);

  private:
    /// With no `parent`, the siblings lie within a JSON field and have no columns of their own.
    void noteSiblings(Span<Attribute> siblings, const Definition *owner, Usage *parent);
    Usage &noteRun(const Run &run, Usage &parent);
    void noteInstance(const Run &run, const Attribute &instance, Usage *usage);

    const Dictionary &m_dictionary;
    const PackOptions &m_options;
    JsonWriter m_json;
    /// By name, with its parent. Records come by type, so the last answer is nearly always the
    /// next.
    std::vector<std::pair<const Usage *, Usage *>> m_lastUsages;
    /// Of the record at hand.
    UsedCodes *m_codes = nullptr;
    bool m_fits = true;
};

} // namespace s101
