#include "store/survey.h"

#include "base/text_parts.h"

#include <utility>

namespace s101
{
namespace
{

void raise(std::size_t &most, std::size_t value)
{
    most = std::max(most, value);
}

} // namespace

void Usage::merge(const Usage &other)
{
    definitions.merge(other.definitions);
    raise(repeats, other.repeats);
    raise(parts, other.parts);
    raise(jsonParts, other.jsonParts);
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
    hasStructure |= other.hasStructure;
    raise(referenceParts, other.referenceParts);
    raise(lightParts, other.lightParts);
    raise(linkParts, other.linkParts);
    raise(maskParts, other.maskParts);
    raise(unparsedParts, other.unparsedParts);
    raise(longTextParts, other.longTextParts);
    isConverted |= other.isConverted;
    hasNoType |= other.hasNoType;
    acronyms.insert(other.acronyms.begin(), other.acronyms.end());
    raise(sourceParts, other.sourceParts);
    raise(unconvertedParts, other.unconvertedParts);
    targets.insert(other.targets.begin(), other.targets.end());
}

bool Surveyor::note(Span<Attribute> tree, const TypeDefinition *type, Survey &survey)
{
    m_codes = &survey.codes;
    m_fits = true;
    noteSiblings(tree, type, &survey.attributes);
    return m_fits;
}

void Surveyor::noteSiblings(Span<Attribute> siblings, const Definition *owner, Usage *parent)
{
    m_dictionary.forEachRun(siblings, owner,
                            [&](const Run &run)
                            {
                                Usage *usage = parent ? &noteRun(run, *parent) : nullptr;
                                m_fits &= !run.isSurplus(run.first, run.count - 1);
                                run.forEach([&](const Attribute &instance, std::size_t)
                                            { noteInstance(run, instance, usage); });
                            });
}

Usage &Surveyor::noteRun(const Run &run, Usage &parent)
{
    m_lastUsages.resize(std::max<std::size_t>(m_lastUsages.size(), run.first.name + 1));
    auto &[lastParent, last] = m_lastUsages[run.first.name];
    if (std::exchange(lastParent, &parent) != &parent)
        last = &parent.children[std::string(run.code)];
    Usage &usage = *last;
    usage.definitions.add(run.definition);
    raise(usage.repeats, run.isSurplus(run.first, run.count - 1) ? 1 : run.count);
    if (m_options.shapefile && !run.first.nested)
    {
        AttributeJson(m_dictionary, m_options.labels, m_json.reset()).run(run, true);
        raise(usage.jsonParts, partsFor(m_json.text()));
    }
    return usage;
}

void Surveyor::noteInstance(const Run &run, const Attribute &instance, Usage *usage)
{
    const ValueType type = run.typeOf(instance);
    const bool complex = type == ValueType::Complex;
    if (usage)
    {
        usage->seenComplex |= complex;
        usage->seenUndefinedText |= !complex && !run.definition;
        if (m_options.shapefile)
            raise(usage->parts, partsFor(instance.value));
    }
    const Value value = parseValue(instance.value, type);
    m_fits &= value.state != Value::State::Misfit && (complex || instance.descendants == 0) &&
              (value.known() || !m_options.nativeLists);
    if (complex)
        noteSiblings(instance.children(), run.definition, m_options.flatten ? usage : nullptr);
    else if (type == ValueType::Enumeration && value.known())
        m_codes->insert({run.definition, value.integer});
}

} // namespace s101
