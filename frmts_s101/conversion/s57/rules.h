#pragma once

#include "catalogue/catalogue.h"
#include "s57/dataset.h"

/// The tables data/conversion/s57_*.tsv, whose headings explain their columns.
namespace s101::fromS57
{

/// A test of an object, in the column `conditions` of s57_types.tsv.
struct Condition
{
    std::string_view acronym; ///< empty: the object lies in or over water
    std::vector<std::string_view> values;
    std::string_view phrase;
};

/// A row of s57_types.tsv, or a class in s57_names.tsv.
struct TypeRule
{
    std::string_view primitives;
    std::vector<Condition> conditions;
    const TypeDefinition *type = nullptr;
    std::string_view effects; ///< or the reason for having no type
    bool isLoss = false;      ///< whether having no type leaves something in the water undrawn
};

/// A row of s57_attributes.tsv, or an attribute in s57_names.tsv.
struct AttributeRule
{
    std::string_view path;
    std::string_view form;
    std::string_view companions;
};

/// A row of s57_values.tsv or s57_phrases.tsv.
struct ValueRule
{
    std::string_view value;
    std::string_view effects;
    bool isForPoints = false;
};

/// A row of s57_collections.tsv.
struct CollectionRule
{
    std::string_view acronym;
    const TypeDefinition *type = nullptr;
    std::vector<std::string_view> needed;
};

/// Parsed once, and shared between threads.
struct Rules
{
    template <class Rule>
    using ByAcronym = std::unordered_map<std::string_view, std::vector<Rule>>;

    const Catalogue &catalogue;
    ByAcronym<TypeRule> types;
    ByAcronym<AttributeRule> attributes;
    ByAcronym<ValueRule> values;
    std::vector<ValueRule> phrases;
    std::vector<CollectionRule> collections;

    /// The built-in tables, with the catalogue of Edition 2.0.
    static const Rules &get();

  private:
    Rules();
};

/// Null if the object does not have the attribute.
const s57::Value *find(const s57::Object &object, std::string_view acronym);
/// Empty if it is absent or unknown.
std::string_view valueOf(const s57::Object &object, std::string_view acronym);
/// Whether an object meets a condition, which must be one on an attribute.
bool meets(const s57::Object &object, const Condition &condition);

/// Whether one of the parts between a text's semicolons is the phrase, in any case. The result is
/// the number that stood for the phrase's #, if it has one.
std::optional<std::string_view> findPhrase(std::string_view text, std::string_view phrase);
/// Whether the object's INFORM has the phrase.
bool says(const s57::Object &object, std::string_view phrase);

} // namespace s101::fromS57
