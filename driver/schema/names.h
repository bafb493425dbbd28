#pragma once

#include "base/span.h"
#include "catalogue/catalogue.h"

/// Names of layers and fields, which end up in SQL and in file names.
namespace s101
{

/// A code from a chart as a name that is harmless anywhere: letters, digits and underscores.
std::string sanitise(std::string_view code);

/// Hands out names that differ even where letter case is ignored.
class UniqueNames
{
  public:
    UniqueNames(std::initializer_list<std::string_view> taken = {});

    /// Whether the name was free.
    bool reserve(std::string_view name);
    /// The name itself if it is free, else with a number after it.
    std::string claim(const std::string &name);
    /// The name itself if it is free, else with its end made from `fullName`, so that it is the
    /// same in every cell.
    std::string claimShort(const std::string &name, std::string_view fullName);

  private:
    bool insert(std::uint64_t hash);

    /// Hashes, which cost no allocation each, in an open-addressed table where 0 is a free slot. A
    /// collision would only give a name a number.
    std::vector<std::uint64_t> m_slots;
    std::size_t m_count = 0;
};

constexpr std::size_t shortNameLength = 10;

/// One step on the way from a type to an attribute.
struct PathStep
{
    std::string_view code;
    const AttributeDefinition *definition;
    std::size_t number; ///< of the repeat, from 1; 0 if the column's name has none
};

/// "featureName_1_name"
void spellFullName(Span<PathStep> path, std::string &name);
/// "OBJNAM_1": the S-57 acronym where there is one, else an abbreviation.
std::string shortNameOf(Span<PathStep> path);
/// "Feature Name 1: Name", with the unit if there is one.
void spellReadableName(Span<PathStep> path, std::string &name);
/// A camelCase name cut down to a length, with something left of each word.
std::string abbreviate(std::string_view name, std::size_t length);

} // namespace s101
