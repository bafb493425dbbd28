#pragma once

#include "catalogue/catalogue.h"

/// The tables data/conversion/edition1_*.tsv, whose heads explain their columns.
namespace s101::edition1
{

/// Where an attribute goes, with its value unchanged.
struct Move
{
    std::string_view owner;  ///< the type or complex attribute of Edition 2.0, or * for any
    std::string_view parent; ///< the complex attribute that it goes into, if any
    std::string_view name;
};

/// What a listed value or a boolean becomes. It is known by its label, as a code can have
/// different meanings in different editions.
struct ValueRule
{
    std::string_view owner;
    std::string_view label;
    std::string_view type; ///< that the feature gets, if that changes
    std::vector<std::pair<std::string_view, std::string_view>> attributes;
    bool isExact = true; ///< else it says less than the source, which `unconverted` then keeps
};

/// The renamings and recodings from Editions 1.x to 2.0.
class Rules
{
  public:
    /// Parsed once, and shared between threads.
    static const Rules &builtIn();

    /// The name in Edition 2.0; what has not been renamed stays.
    std::string_view type(std::string_view type) const;
    /// The same for a role.
    std::string_view role(std::string_view owner, std::string_view association,
                          std::string_view role) const;

    /// Null if no rule moves or renames it.
    const Move *move(std::string_view owner, std::string_view attribute) const;
    /// Whether value() could find anything, which saves looking up a label.
    bool hasValueRules(std::string_view attribute) const { return m_values.count(attribute) > 0; }
    /// Null if no rule has that value.
    const ValueRule *value(std::string_view owner, std::string_view attribute,
                           std::string_view label) const;

  private:
    Rules();

    std::map<std::string_view, std::string_view> m_types;
    std::map<std::array<std::string_view, 3>, std::string_view> m_roles;
    std::multimap<std::string_view, Move> m_moves;
    std::multimap<std::string_view, ValueRule> m_values;
};

} // namespace s101::edition1
