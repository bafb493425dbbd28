#include "validation/inspection.h"

#include "base/text.h"
#include "catalogue/tables.h"

namespace s101
{
namespace
{

/// One condition of a rule. data/validation/rules.tsv says what each word means.
struct Term
{
    std::string_view word;
    std::string_view path; ///< empty if it is about no attribute
    std::vector<std::string_view> arguments;

    explicit Term(std::string_view text) : arguments(split(trim(text), ' '))
    {
        word = arguments.front();
        arguments.erase(arguments.begin());
        if (word == "shaped" || word == "unlinked" || word == "over" || word == "beyond" ||
            word == "always")
            return;
        path = arguments.front();
        arguments.erase(arguments.begin());
    }
};

struct ValidationRule
{
    Breach breach;
    std::vector<std::string_view> types; ///< empty for all
    std::string_view scope;              ///< a complex attribute, each of whose repeats is judged
    std::vector<Term> terms;
    std::string_view message;
};

const std::vector<ValidationRule> &validationRules()
{
    static const std::vector<ValidationRule> rules = []
    {
        constexpr const Check *all[] = {&checks::attributeConditional, &checks::attributeConflict,
                                        &checks::valueUnknown,         &checks::typeProhibited,
                                        &checks::groundWrong,          &checks::bearingDiffers};
        std::vector<ValidationRule> parsed;
        for (const TableRow &row : tableAmong(embedded::validationTables(), "rules"))
        {
            const auto *check = std::find_if(std::begin(all), std::end(all),
                                             [&](const Check *c) { return c->id == row[1]; });
            ValidationRule &rule =
                parsed.emplace_back(ValidationRule{(*check)->as(row[0]),
                                                   split(row[2] == "*" ? "" : row[2], ' '),
                                                   row[3] == "-" ? "" : row[3],
                                                   {},
                                                   row[5]});
            for (const std::string_view term : split(row[4], '&'))
                rule.terms.emplace_back(term);
        }
        return parsed;
    }();
    return rules;
}

/// Null if the catalogue has no such path there.
const Definition *definitionAt(const Definition *owner, std::string_view path)
{
    for (const std::string_view step : split(path, '.'))
    {
        const Binding *binding = owner ? owner->binding(step) : nullptr;
        owner = binding ? binding->attribute : nullptr;
    }
    return owner;
}

/// A rule is about a type only in the editions that give it the rule's attributes. One that must be
/// missing may be missing from the edition too, if the rule has another.
bool appliesTo(const ValidationRule &rule, const TypeDefinition &type)
{
    const auto isNamed = [&](std::string_view name) { return equalNoCase(name, type.code); };
    if (!rule.types.empty() && std::none_of(rule.types.begin(), rule.types.end(), isNamed))
        return false;
    const Definition *owner = definitionAt(&type, rule.scope);
    return owner && std::all_of(rule.terms.begin(), rule.terms.end(),
                                [&](const Term &term) {
                                    return term.word == "without" || definitionAt(owner, term.path);
                                });
}

/// Of a rhumb line, in degrees from north.
double bearingOf(Vertex from, Vertex to)
{
    const auto northing = [](Vertex v) { return std::asinh(std::tan(v.latitude() * degree)); };
    // A unit of latitude is a little shorter on the ellipsoid than on a sphere.
    constexpr double eccentricitySquared = 0.00669438;
    const double sine = std::sin((from.latitude() + to.latitude()) / 2 * degree);
    const double north = (northing(to) - northing(from)) * (1 - eccentricitySquared) /
                         (1 - eccentricitySquared * sine * sine);
    return std::atan2((to.longitude() - from.longitude()) * degree, north) / degree;
}

class Judge
{
  public:
    Judge(const Inspection &in, const Record &record) : m_in(in), m_record(record) {}

    void apply(const ValidationRule &rule)
    {
        const auto isBroken = [&](Span<Attribute> siblings)
        {
            m_place.reset();
            return std::all_of(rule.terms.begin(), rule.terms.end(),
                               [&](const Term &term) { return holds(term, siblings); });
        };
        const Span<Attribute> own = m_in.cell.attributesOf(m_record);
        bool broken = rule.scope.empty() && isBroken(own);
        if (!rule.scope.empty())
            for (const Attribute *repeat : m_in.attributesAt(own, rule.scope))
                broken = broken || isBroken(repeat->children());
        if (broken)
            m_in.report(rule.breach, m_record.key, std::string(rule.message), m_place);
    }

  private:
    static std::optional<double> numberOf(const Attribute *attribute)
    {
        for (const ValueType type : {ValueType::Real, ValueType::Boolean})
            if (const Value value = parseValue(attribute->value, type); value.known())
                return value.real;
        return std::nullopt;
    }

    bool holds(const Term &term, Span<Attribute> siblings)
    {
        if (term.word == "unlinked")
            return !isLinkedTo(term.arguments.front());
        if (term.path.empty())
            return term.word == "always" || holdsOfGeometry(term);
        const std::vector<const Attribute *> found = m_in.attributesAt(siblings, term.path);
        const auto any = [&](auto test) { return std::any_of(found.begin(), found.end(), test); };
        const std::string_view word = term.word;
        if (word == "has" || word == "lacks" || word == "without")
            return found.empty() != (word == "has");
        if (word == "known" || word == "unknown")
            return any([](const Attribute *a)
                       { return !trim(a->value).empty() || a->descendants > 0; }) ==
                   (word == "known");
        if (word == "several" || word == "single")
            return (found.size() > 1) == (word == "several");
        if (word == "is" || word == "not")
            return any(
                       [&](const Attribute *a)
                       {
                           return std::any_of(term.arguments.begin(), term.arguments.end(),
                                              [&](std::string_view value)
                                              { return numberOf(a) == toReal(value); });
                       }) == (word == "is");
        const std::optional<double> value = found.empty() ? std::nullopt : numberOf(found.front());
        if (!value)
            return false;
        if (word == "below")
        {
            const std::vector<const Attribute *> others =
                m_in.attributesAt(siblings, term.arguments.front());
            return !others.empty() && *value < numberOf(others.front()).value_or(*value);
        }
        return veers(*value, toReal(term.arguments.front()).value_or(0), word == "askew");
    }

    bool isLinkedTo(std::string_view type) const
    {
        const auto isOfType = [&](std::uint32_t place) {
            return place != RecordIndex::absent &&
                   m_in.cell.name(m_in.cell.records[place].type) == type;
        };
        const Span<Tie> own = m_in.ties.from(m_record), others = m_in.ties.to(m_record);
        return std::any_of(own.begin(), own.end(),
                           [&](const Tie &tie) { return isOfType(tie.target); }) ||
               std::any_of(others.begin(), others.end(),
                           [&](const Tie &tie) { return isOfType(tie.owner); });
    }

    bool holdsOfGeometry(const Term &term)
    {
        const Outline &outline = m_in.chart.outlines.of(m_record);
        if (term.word == "shaped")
            return outline.primitive == primitiveNamed(term.arguments.front());
        // The cell under an overlay has the skin of the earth.
        if (!outline.sound || m_in.cell.header.id.isOverlay)
            return false;
        Ground &ground = m_in.terrain.of(term.arguments);
        m_place = term.word == "over" ? ground.partWithin(m_record) : ground.partBeyond(m_record);
        return m_place.has_value();
    }

    bool veers(double orientation, double tolerance, bool eitherWay)
    {
        const Outlines &outlines = m_in.chart.outlines;
        if (!outlines.of(m_record).sound || outlines.of(m_record).primitive != CurvePrimitive)
            return false;
        outlines.forEachPart(m_record,
                             [&](const Record &part, bool reversed)
                             {
                                 const Outline &line = outlines.of(part);
                                 const Vertex from = reversed ? line.last : line.first,
                                              to = reversed ? line.first : line.last;
                                 if (from != to && angleBetween(bearingOf(from, to), orientation,
                                                                eitherWay) > tolerance)
                                     m_place = from;
                             });
        return m_place.has_value();
    }

    const Inspection &m_in;
    const Record &m_record;
    std::optional<Vertex> m_place; ///< where the rule at hand is broken
};

} // namespace

void inspectByRules(const Inspection &in)
{
    std::map<const TypeDefinition *, std::vector<const ValidationRule *>> byType;
    for (const Record &record : in.cell.records)
    {
        const TypeDefinition *type = record.isObject() ? in.chart.dictionary.type(record) : nullptr;
        // A conversion leaves a record empty if none of its values has a place, which is not the
        // chart's fault.
        const Origin *origin =
            record.key.kind == Kind::Information ? in.cell.originOf(record) : nullptr;
        if (!type || (origin && record.attributes.count == 0 && !origin->unconverted.empty()))
            continue;
        const auto [own, isNew] = byType.try_emplace(type);
        if (isNew)
            for (const ValidationRule &rule : validationRules())
                if (appliesTo(rule, *type))
                    own->second.push_back(&rule);
        Judge judge(in, record);
        for (const ValidationRule *rule : own->second)
            judge.apply(*rule);
    }
}

} // namespace s101
