#include "conversion/s57/attributes.h"

#include "base/text.h"

namespace s101::fromS57
{
namespace
{

/// The rows for this type alone, and then those for all.
template <class Rule>
std::vector<Rule> rulesFor(const Rules::ByAcronym<Rule> &table, const Definition &owner,
                           std::string_view acronym)
{
    std::vector<Rule> rules;
    for (const std::string &key : {owner.code + '/' + std::string(acronym), std::string(acronym)})
        if (const auto found = table.find(key); found != table.end())
            rules.insert(rules.end(), found->second.begin(), found->second.end());
    return rules;
}

/// Whether an unknown value says more there than its absence would. It does not if it would be all
/// that a name, a text or a range of dates has, or would make up the limits or bearing of a sector.
bool holdsUnknown(const Path &path)
{
    const ValueType type = path.back()->attribute->type;
    return type != ValueType::Complex &&
           (path.size() == 1 || (path.size() <= 3 && !isTextual(type)));
}

bool sameValue(std::string_view a, std::string_view b)
{
    const std::optional<std::int64_t> number = toInteger(a);
    return number ? number == toInteger(b) : equalNoCase(a, b);
}

} // namespace

std::optional<std::string_view> findLeftover(const Leftovers &leftovers, std::string_view name)
{
    for (const auto &[own, value] : leftovers)
        if (own == name)
            return value;
    return std::nullopt;
}

void eraseLeftover(Leftovers &leftovers, std::string_view name)
{
    leftovers.erase(std::remove_if(leftovers.begin(), leftovers.end(),
                                   [&](const auto &value) { return value.first == name; }),
                    leftovers.end());
}

AttributeConverter::Outcome AttributeConverter::outcomeOf(const ValueRule &rule,
                                                          const Definition &owner)
{
    Outcome outcome{rule.value, {}};
    outcome.isForPoints = rule.isForPoints;
    for (std::string_view word : split(rule.effects, ' '))
    {
        outcome.isLossy |= word == "keep";
        outcome.fits |= word == owner.code;
        const bool isDefault = startsWith(word, "?");
        word.remove_prefix(isDefault ? 1 : 0);
        const std::size_t sign = word.find('=');
        if (sign == std::string_view::npos)
            continue;
        Effect effect{pathOf(owner, word.substr(0, sign)), word.substr(sign + 1), isDefault};
        if (effect.path.empty() ||
            (effect.value != "#" && !allows(*effect.path.back(), effect.value)))
            continue;
        outcome.effects.push_back(std::move(effect));
        outcome.fits = true;
    }
    return outcome;
}

AttributeConverter::Plan AttributeConverter::makePlan(const Definition &owner,
                                                      std::string_view acronym)
{
    const Rules &rules = Rules::get();
    Plan plan;
    for (const AttributeRule &rule : rulesFor(rules.attributes, owner, acronym))
    {
        Path path = pathOf(owner, rule.path);
        if (path.empty())
            continue;
        if (rule.form == "qualifier")
            plan.qualified.push_back(std::move(path));
        else if (plan.path.empty())
        {
            plan.format = formatNamed(rule.form);
            plan.isInstance = rule.form == "instance";
            if (plan.isInstance)
                plan.companions =
                    outcomeOf({{}, rule.companions}, *path.front()->attribute).effects;
            plan.path = std::move(path);
        }
    }
    for (const ValueRule &rule : rulesFor(rules.values, owner, acronym))
        if (Outcome outcome = outcomeOf(rule, owner); outcome.fits)
            plan.outcomes.push_back(std::move(outcome));
    if (acronym == "INFORM")
        for (const ValueRule &rule : rules.phrases)
            if (Outcome outcome = outcomeOf(rule, owner); outcome.fits)
                plan.phrases.push_back(std::move(outcome));
    return plan;
}

void AttributeConverter::apply(std::string_view effects, const Definition &owner, Tree &tree)
{
    if (!effects.empty())
        for (const Effect &effect : outcomeOf({{}, effects}, owner).effects)
            add(tree, effect.path, effect.value);
}

bool AttributeConverter::convertItem(std::string_view text, const Plan &plan, Tree &tree)
{
    for (const Outcome &outcome : plan.outcomes)
        if (sameValue(text, outcome.value))
        {
            bool whole = !outcome.isLossy;
            for (const Effect &effect : outcome.effects)
                if (effect.isDefault)
                    m_defaults.push_back(&effect);
                else
                    whole &= add(tree, effect.path, effect.value);
            return whole;
        }
    if (plan.path.empty())
        return false;

    const Binding &binding = *plan.path.back();
    if (!text.empty() && binding.attribute->type == ValueType::Boolean)
        return false; // S-57 has none, so its number means something else
    if (!text.empty() && binding.attribute->type == ValueType::Date)
    {
        const std::optional<std::string_view> date = dateOf(text, m_draft);
        return date && add(tree, plan.path, *date);
    }
    if (!plan.isInstance)
        return add(tree, plan.path, text);

    const Binding &parent = *plan.path.front();
    if (!allows(binding, text) || (!parent.repeatable() && find(tree, parent.code)))
        return false;
    Tree children{{binding.code, text, {}}};
    for (const Effect &companion : plan.companions)
        if (companion.value != "#")
            add(children, companion.path, companion.value);
        else if (!m_language.empty())
            add(children, companion.path, m_language);
    tree.push_back({parent.code, {}, std::move(children)});
    return true;
}

bool AttributeConverter::convert(std::string_view text, const Plan &plan, Tree &tree)
{
    if (text.empty())
        return !plan.path.empty() && holdsUnknown(plan.path) && convertItem(text, plan, tree);
    if (plan.format)
        return plan.format(text, plan.path, tree, m_draft);

    const bool isList = isDigit(text.front()) && contains(text, ",") &&
                        (plan.path.empty() || !plan.outcomes.empty() ||
                         plan.path.back()->attribute->type == ValueType::Enumeration);
    if (!isList)
        return convertItem(text, plan, tree);
    if (static_cast<std::size_t>(std::count(text.begin(), text.end(), ',')) >= mostItems)
        return false;
    bool whole = true;
    for (const std::string_view item : split(text, ','))
        whole &= !trim(item).empty() && convertItem(trim(item), plan, tree);
    return whole;
}

// A phrase says what S-57 has no value for, so it takes the place of the nearest one that it has.
void AttributeConverter::applyPhrases(std::string_view text, const Plan &plan, bool isPoint,
                                      Tree &tree, Leftovers &leftovers)
{
    for (const Outcome &phrase : plan.phrases)
        if (const std::optional<std::string_view> number = findPhrase(text, phrase.value);
            number && (isPoint || !phrase.isForPoints))
            for (const Effect &effect : phrase.effects)
            {
                const std::string_view value = effect.value == "#" ? *number : effect.value;
                if (add(tree, effect.path, value) || !allows(*effect.path.back(), value))
                    continue;
                Node &old = *find(siblingsAt(tree, effect.path), effect.path.back()->code);
                const std::vector<std::string> &acronyms = effect.path.back()->attribute->acronyms;
                if (!old.value.empty() && !acronyms.empty())
                    leftovers.emplace_back(acronyms.front(), old.value);
                old.value = value;
            }
}

Leftovers AttributeConverter::convert(Span<s57::Value> values, const Definition &owner, Tree &tree,
                                      bool isPoint)
{
    Leftovers leftovers;
    std::vector<std::pair<const s57::Value *, const Plan *>> waiting;
    auto &plans = m_plans[&owner];
    m_defaults.clear();
    tree.reserve(tree.size() + values.size());
    for (const s57::Value &value : values)
    {
        auto found = plans.find(value.acronym);
        if (found == plans.end())
            found = plans.emplace(value.acronym, makePlan(owner, value.acronym)).first;
        const Plan &plan = found->second;
        const bool qualifies = plan.path.empty() && !plan.qualified.empty();
        if (qualifies || !plan.phrases.empty())
            waiting.emplace_back(&value, &plan);
        if (!qualifies && !convert(trim(value.text), plan, tree))
            leftovers.emplace_back(value.acronym, value.text);
    }

    for (const auto &[value, plan] : waiting)
    {
        const std::string_view text = trim(value->text);
        applyPhrases(text, *plan, isPoint, tree, leftovers);
        bool placed = plan->qualified.empty();
        for (const Path &path : plan->qualified)
            placed |= find(tree, path.front()->code) && add(tree, path, text);
        if (!placed)
            leftovers.emplace_back(value->acronym, value->text);
    }
    for (const Effect *effect : m_defaults)
        add(tree, effect->path, effect->value);
    return leftovers;
}

} // namespace s101::fromS57
