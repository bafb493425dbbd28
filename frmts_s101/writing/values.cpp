#include "writing/values.h"

#include "base/text.h"
#include "catalogue/value.h"
#include "iso8211/reader.h"
#include "writing/losses.h"

namespace s101::writing
{
namespace
{

/// Nothing if the text is no value of the attribute.
std::optional<std::string> numberOf(std::string_view text, const AttributeDefinition &definition)
{
    const Value value = parseValue(text, definition.type);
    std::string spelled;
    if (value.state == Value::State::Misfit)
    {
        for (const auto &[code, label] : definition.labels)
            if (equalNoCase(label, trim(text)))
                return std::to_string(code);
        return std::nullopt;
    }
    if (value.known())
        appendReal(spelled, value.real + 0.0); // the sum turns -0 into 0
    return spelled.empty() || isPlainNumber(spelled) ? std::optional(spelled) : std::nullopt;
}

/// The repeat that a step of a path such as `featureName[1]` leads to, or null. `isNext` is set if
/// that would be the next one to add.
Node *repeatAt(Tree &siblings, std::string_view step, bool &isNext)
{
    const std::size_t bracket = std::min(step.find('['), step.size());
    std::int64_t index =
        bracket + 2 < step.size()
            ? toInteger(step.substr(bracket + 1, step.size() - bracket - 2)).value_or(-1)
            : 0;
    for (Node &node : siblings)
        if (node.name == step.substr(0, bracket) && index-- == 0)
            return &node;
    isNext = index == 0;
    return nullptr;
}

} // namespace

const Binding *bindingFor(const Definition *owner, std::string_view name)
{
    if (!owner)
        return nullptr;
    if (const Binding *exact = owner->binding(name))
        return exact;
    for (const Binding &binding : owner->bindings)
        if (equalNoCase(binding.code, name))
            return &binding;
    return nullptr;
}

std::string encodable(std::string_view text)
{
    const std::string clean = isCleanUtf8(text) ? std::string(text) : repairUtf8(text);
    std::string out;
    for (std::size_t at = 0; at < clean.size(); ++at)
        if (static_cast<unsigned char>(clean[at]) >= 0xF0) // the first of four bytes
        {
            appendCharacter(out, 0);
            at += 3;
        }
        else if (clean[at] == iso8211::unitTerminator || clean[at] == iso8211::fieldTerminator)
            out += ' ';
        else
            out += clean[at];
    return out;
}

void ValueReader::tell(const Check &check, const std::string &what) const
{
    m_sketch.findings.report(
        check, m_sketch.path + ": layer " + quote(m_row.layer->name) + ", field " + quote(m_field),
        "in feature " + std::to_string(m_row.number) + ", " + what);
}

std::string_view ValueReader::spell(std::string_view code, const AttributeDefinition *definition,
                                    std::string_view text) const
{
    if (!definition || isTextual(definition->type) || definition->type == ValueType::Complex)
    {
        const std::string fit = encodable(text);
        if (fit != text)
            tell(losses::value, quote(code) +
                                    " has characters that S-101 cannot hold, and is written as " +
                                    quote(fit));
        return m_sketch.keep(fit);
    }
    if (const std::optional<std::string> number = numberOf(text, *definition))
        return m_sketch.keep(*number);
    tell(losses::value, quote(repairUtf8(text)) + " is no value of " + quote(code) +
                            ", which is written as unknown");
    return {};
}

void ValueReader::addText(std::string_view code, const AttributeDefinition *definition,
                          std::string_view text, Tree &out) const
{
    out.push_back({code, spell(code, definition, text)});
}

void ValueReader::addJson(std::string_view code, const AttributeDefinition *definition,
                          const Json &value, Tree &out) const
{
    const bool isComplex = definition && definition->type == ValueType::Complex;
    if (value.type == Json::Type::Array)
        for (const Json &item : value.items)
        {
            if (item.type == Json::Type::Array)
                throw Error(quote(code) + " has an array within an array");
            addJson(code, definition, item, out);
        }
    else if (value.type == Json::Type::Object)
    {
        // Some producers do give parts to a simple attribute.
        if (definition && !isComplex && !m_row.layer->isFromChart)
            throw Error(quote(code) + " has no parts, so it cannot be a JSON object");
        addMembers(value, definition, out.emplace_back(Node{code}).children);
    }
    else if (!isComplex)
        addText(code, definition, value.text, out);
    else if (value.type != Json::Type::Null)
        throw Error(quote(code) + " has parts, so it must be a JSON object, and not " +
                    quote(value.text));
}

void ValueReader::addMembers(const Json &object, const Definition *owner, Tree &out) const
{
    for (const Json &member : object.items)
        if (const Binding *binding = bindingFor(owner, member.key))
            addJson(binding->code, binding->attribute, member, out);
        else if (m_row.layer->isFromChart && !trim(member.key).empty())
            addJson(m_sketch.keep(encodable(trim(member.key))),
                    m_sketch.catalogue->attribute(member.key), member, out);
        else
            tell(losses::value,
                 "Edition 2.0 has no part " + quote(member.key) + " there, so that is left out");
}

void ValueReader::restore(const Json &unparsed, Tree &out) const
{
    for (const Json &item : unparsed.items)
    {
        const std::vector<std::string_view> steps = split(item.key, '.');
        Tree *siblings = &out;
        bool isNext = false;
        for (std::size_t i = 0; siblings && i + 1 < steps.size(); ++i)
        {
            Node *parent = repeatAt(*siblings, steps[i], isNext);
            siblings = parent ? &parent->children : nullptr;
        }
        Node *node = siblings && !steps.empty() ? repeatAt(*siblings, steps.back(), isNext = false)
                                                : nullptr;
        const std::string_view code =
            steps.empty() ? "" : trim(steps.back().substr(0, steps.back().find('[')));
        if (!node && siblings && isNext && !code.empty())
            node = &siblings->emplace_back(Node{m_sketch.keep(encodable(code))});
        if (!node)
            tell(losses::value,
                 "the text at " + quote(item.key) + " has no place, and is left out");
        else if (node->value.empty())
            node->value = spell(code, nullptr, item.text);
    }
}

} // namespace s101::writing
