#include "portfolio/survey.h"

#include "base/checks.h"
#include "base/text.h"
#include "base/text_parts.h"
#include "chart/json.h"
#include "chart/unparsed.h"

namespace s101
{
namespace
{

void raise(std::size_t &most, std::size_t value)
{
    most = std::max(most, value);
}

class Surveyor
{
  public:
    Surveyor(const GroupedChart &grouped, const PortfolioOptions &options, Findings &findings)
        : m_grouped(grouped), m_chart(*grouped.chart), m_cell(m_chart.cell), m_options(options),
          m_findings(findings),
          m_forms(m_chart.outlines, m_chart.dictionary, options.labels, m_json)
    {
    }

    void note(const Record &record, Role role, Survey &survey)
    {
        if (role == Role::Association)
            return noteAssociationRows(record, survey);
        const Outline &outline = m_chart.outlines.of(record);
        survey.hasDepth |= outline.hasDepth;
        survey.severalPoints |= outline.primitive == PointSetPrimitive ||
                                (outline.primitive == PointPrimitive && outline.vertices > 1);
        if (record.isObject())
        {
            const TypeDefinition *type = m_chart.dictionary.type(record);
            survey.definitions.add(type);
            noteAttributes(m_cell.attributesOf(record), type, survey.attributes);
            noteCodes(m_cell.attributesOf(record), type, survey.codes);
            noteUnparsed(record, survey);
            if (m_options.associations)
                noteTargets(record, survey);
        }
        if (m_options.shapefile)
        {
            measure(survey.associationParts, [&] { m_forms.associations(record); });
            if (m_options.primitives)
            {
                measure(survey.linkParts, [&] { m_forms.links(record); });
                measure(survey.maskParts, [&] { m_forms.masks(record); });
            }
        }
    }

  private:
    template <class Write>
    void measure(std::size_t &parts, Write write)
    {
        m_json.reset();
        write();
        raise(parts, partsFor(m_json.text()));
    }

    void noteAttributes(Span<Attribute> siblings, const Definition *owner, Usage &parent)
    {
        m_chart.dictionary.forEachRun(
            siblings, owner,
            [&](const Run &run)
            {
                auto found = parent.children.find(run.code);
                if (found == parent.children.end())
                    found = parent.children.emplace(run.code, Usage()).first;
                Usage &usage = found->second;
                usage.definitions.add(run.definition);
                raise(usage.repeats, run.isSurplus(run.first, run.count - 1) ? 1 : run.count);
                if (m_options.shapefile && !m_options.flatten)
                    measure(usage.parts, [&] { m_forms.run(run, true); });
                run.forEach([&](const Attribute &instance, std::size_t)
                            { noteInstance(run, instance, usage); });
            });
    }

    void noteInstance(const Run &run, const Attribute &instance, Usage &usage)
    {
        const bool complex = run.typeOf(instance) == ValueType::Complex;
        usage.seenComplex |= complex;
        usage.seenUndefinedText |= !complex && !run.definition;
        if (m_options.shapefile)
            raise(usage.parts, partsFor(instance.value));
        if (complex && m_options.flatten)
            noteAttributes(instance.children(), run.definition, usage);
    }

    void noteCodes(Span<Attribute> siblings, const Definition *owner, UsedCodes &codes) const
    {
        m_chart.dictionary.forEachRun(siblings, owner,
                                      [&](const Run &run) {
                                          run.forEach([&](const Attribute &instance, std::size_t)
                                                      { noteCode(run, instance, codes); });
                                      });
    }

    void noteCode(const Run &run, const Attribute &instance, UsedCodes &codes) const
    {
        const ValueType type = run.typeOf(instance);
        if (type == ValueType::Complex)
            noteCodes(instance.children(), run.definition, codes);
        else if (type == ValueType::Enumeration)
            if (const Value code = parseValue(instance.value, type); code.known())
                codes.insert({run.definition, code.integer});
    }

    void noteUnparsed(const Record &record, Survey &survey)
    {
        m_unparsedValues.clear();
        findUnparsed(m_chart, record, m_options.nativeLists, m_unparsedValues);
        if (m_unparsedValues.empty())
            return;
        survey.hasUnparsed = true;
        for (const UnparsedValue &value : m_unparsedValues)
            m_findings.report(checks::valueUnparsed, m_cell.path, record.key,
                              "the value " + quote(value.text) + " of " + quote(value.path) + " " +
                                  value.why);
        if (m_options.shapefile)
            measure(survey.unparsedParts, [&] { writeUnparsed(m_unparsedValues, m_json); });
    }

    void noteTargets(const Record &record, Survey &survey) const
    {
        for (const Association *association : m_chart.outlines.allAssociations(record))
            if (const Record *target = m_cell.objectAt(association->target))
                survey.targets.insert(m_grouped.keyOf(*target));
    }

    void noteAssociationRows(const Record &record, Survey &survey)
    {
        if (m_options.shapefile)
            for (const Association *association : m_chart.outlines.allAssociations(record))
                measure(survey.associationParts, [&] { m_forms.attributes(*association); });
    }

    const GroupedChart &m_grouped;
    const Chart &m_chart;
    const Cell &m_cell;
    const PortfolioOptions &m_options;
    Findings &m_findings;
    JsonWriter m_json;
    JsonForms m_forms;
    UnparsedValues m_unparsedValues;
};

} // namespace

void Usage::merge(const Usage &other)
{
    definitions.merge(other.definitions);
    raise(repeats, other.repeats);
    raise(parts, other.parts);
    seenUndefinedText |= other.seenUndefinedText;
    seenComplex |= other.seenComplex;
    for (const auto &[code, child] : other.children)
        children[code].merge(child);
}

void Survey::merge(const Survey &other)
{
    definitions.merge(other.definitions);
    attributes.merge(other.attributes);
    codes.insert(other.codes.begin(), other.codes.end());
    severalPoints |= other.severalPoints;
    hasDepth |= other.hasDepth;
    hasUnparsed |= other.hasUnparsed;
    raise(associationParts, other.associationParts);
    raise(linkParts, other.linkParts);
    raise(maskParts, other.maskParts);
    raise(unparsedParts, other.unparsedParts);
    targets.insert(other.targets.begin(), other.targets.end());
}

std::map<GroupKey, Survey> surveyGroups(const GroupedChart &grouped,
                                        const PortfolioOptions &options, Findings &findings)
{
    std::map<GroupKey, Survey> all;
    Surveyor surveyor(grouped, options, findings);
    for (const auto &[key, group] : grouped.groups)
    {
        Survey &survey = all[key];
        for (const std::uint32_t place : group.records())
            surveyor.note(grouped.chart->cell.records[place], key.role, survey);
    }
    return all;
}

} // namespace s101
