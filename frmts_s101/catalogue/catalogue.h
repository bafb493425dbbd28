#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace s101
{

/// What the text of an attribute stands for.
enum class ValueType : std::uint8_t
{
    Text,
    Integer,
    Real,
    Boolean,
    Enumeration,
    Date,
    Time,
    Complex,
};

/// Whether values are kept as they are encoded.
constexpr bool isTextual(ValueType type)
{
    return type == ValueType::Text || type == ValueType::Date || type == ValueType::Time;
}

/// The kinds of geometry that a catalogue can allow, as bits.
enum Primitive : std::uint8_t
{
    NoGeometry = 1,
    PointPrimitive = 2,
    PointSetPrimitive = 4,
    CurvePrimitive = 8,
    SurfacePrimitive = 16,
};

using Primitives = std::uint8_t;

/// From the words that catalogues use; anything else is text, or no primitive.
ValueType valueTypeNamed(std::string_view word);
/// The bit for a word such as "curve"; 0 for any other.
Primitives primitiveNamed(std::string_view word);

/// How many times something must and may occur.
struct Multiplicity
{
    static constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

    std::uint32_t lower = 0;
    std::uint32_t upper = unbounded;

    /// An upper bound that is no number is none.
    static Multiplicity parse(std::string_view lower, std::string_view upper);
};

struct AttributeDefinition;

/// An attribute's place in a type or in a complex attribute.
struct Binding
{
    std::string code;
    Multiplicity multiplicity;
    std::vector<int> permitted; ///< of an enumeration; empty if all are
    const AttributeDefinition *attribute = nullptr;

    /// Whether it may occur more than once here.
    bool repeatable() const { return multiplicity.upper > 1; }
    /// Whether an enumeration may have this code here. The catalogue must be linked.
    bool permits(int value) const;
};

/// What types and attributes have in common.
struct Definition
{
    std::string code;
    std::string name;
    std::vector<std::string> acronyms; ///< of S-57
    std::vector<Binding> bindings;
    std::array<int, 3> edition{}; ///< of its catalogue

    /// Null if it may not have that attribute.
    const Binding *binding(std::string_view attribute) const
    {
        for (const Binding &binding : bindings)
            if (binding.code == attribute)
                return &binding;
        return nullptr;
    }
};

/// A simple attribute, or with ValueType::Complex one whose parts are its bindings.
struct AttributeDefinition : Definition
{
    ValueType type = ValueType::Text;
    std::string unit;
    std::vector<std::pair<int, std::string>> labels; ///< by rising code

    /// Of an enumeration's code; null if it has no such code.
    const std::string *label(std::int64_t value) const;
};

/// An association that a type may have.
struct AssociationBinding
{
    std::string association;
    std::string role;
    Multiplicity multiplicity;
    std::vector<std::string> targets;
};

/// A feature type or an information type.
struct TypeDefinition : Definition
{
    bool information = false;
    Primitives primitives = 0;
    std::vector<AssociationBinding> associations;
};

/// The facts of a feature catalogue, built in or read from XML. Never changed once linked, and so
/// shared between threads.
struct Catalogue
{
    template <class T>
    using ByCode = std::map<std::string, T, std::less<>>;

    std::string version;
    ByCode<AttributeDefinition> attributes;
    ByCode<TypeDefinition> types;
    /// For their attributes, which no association of a built-in edition has.
    ByCode<Definition> associations;
    /// By association: the roles of its two ends, or of the one that it names.
    ByCode<std::vector<std::string>> roles;

    Catalogue() = default;
    Catalogue(const Catalogue &) = delete; // bindings point into the maps
    Catalogue &operator=(const Catalogue &) = delete;

    /// Each gives null if this catalogue lacks the code.
    const AttributeDefinition *attribute(std::string_view code) const;
    const TypeDefinition *type(std::string_view code) const;
    const Definition *association(std::string_view code) const;
    /// The role at the other end; empty if that has no name. Nothing if the association has no such
    /// role.
    std::optional<std::string_view> oppositeRole(std::string_view association,
                                                 std::string_view role) const;

    /// Points each binding at its attribute, and drops any that has none or repeats another.
    void link();
};

} // namespace s101
