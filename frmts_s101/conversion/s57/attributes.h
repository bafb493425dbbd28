#pragma once

#include "conversion/s57/formats.h"
#include "conversion/s57/rules.h"

namespace s101::fromS57
{

/// Names and values as encoded.
using Leftovers = std::vector<std::pair<std::string_view, std::string_view>>;

/// The value of the first of that name, if there is one.
std::optional<std::string_view> findLeftover(const Leftovers &leftovers, std::string_view name);
/// Removes all of that name, which have found a place after all.
void eraseLeftover(Leftovers &leftovers, std::string_view name);

/// Applies the tables of attributes, values and phrases. The rules for an attribute are fitted to
/// a type when the two first meet.
class AttributeConverter
{
  public:
    /// `language` is that of the national texts, or empty, and must live as long as the draft's
    /// cell.
    AttributeConverter(Draft &draft, std::string_view language)
        : m_draft(draft), m_language(language)
    {
    }

    /// Adds the values to the attributes of a type, or of a complex attribute. Returns those that
    /// did not go in whole.
    Leftovers convert(Span<s57::Value> values, const Definition &owner, Tree &tree,
                      bool isPoint = true);
    /// Adds what the effects of a row of s57_types.tsv say.
    static void apply(std::string_view effects, const Definition &owner, Tree &tree);

  private:
    struct Effect
    {
        Path path;
        std::string_view value;
        bool isDefault = false;
    };

    /// What a value or a phrase does to one type.
    struct Outcome
    {
        std::string_view value;
        std::vector<Effect> effects;
        bool fits = false;
        bool isLossy = false;
        bool isForPoints = false;
    };

    /// What an attribute does to one type.
    struct Plan
    {
        Path path; ///< empty if it has no place of its own
        Format format = nullptr;
        bool isInstance = false;
        std::vector<Effect> companions;
        std::vector<Path> qualified;
        std::vector<Outcome> outcomes;
        std::vector<Outcome> phrases;
    };

    /// The standard hash is slow for six letters.
    struct AcronymHash
    {
        std::size_t operator()(std::string_view acronym) const noexcept
        {
            std::size_t hash = 0;
            for (const char letter : acronym)
                hash = hash * 33 + static_cast<unsigned char>(letter);
            return hash;
        }
    };

    static Outcome outcomeOf(const ValueRule &rule, const Definition &owner);
    static Plan makePlan(const Definition &owner, std::string_view acronym);
    bool convert(std::string_view text, const Plan &plan, Tree &tree);
    bool convertItem(std::string_view text, const Plan &plan, Tree &tree);
    static void applyPhrases(std::string_view text, const Plan &plan, bool isPoint, Tree &tree,
                             Leftovers &leftovers);

    Draft &m_draft;
    std::string_view m_language;
    std::unordered_map<const Definition *, std::unordered_map<std::string_view, Plan, AcronymHash>>
        m_plans;
    std::vector<const Effect *> m_defaults; ///< of the object in hand
};

} // namespace s101::fromS57
