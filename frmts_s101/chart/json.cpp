#include "chart/json.h"

#include "base/text.h"

#include <set>

namespace s101
{

JsonWriter &JsonWriter::reset()
{
    m_text.clear();
    return *this;
}

void JsonWriter::separate()
{
    if (!m_text.empty() && m_text.back() != '{' && m_text.back() != '[' && m_text.back() != ':')
        m_text += ',';
}

JsonWriter &JsonWriter::open(char bracket)
{
    separate();
    m_text += bracket;
    return *this;
}

JsonWriter &JsonWriter::close(char bracket)
{
    m_text += bracket;
    return *this;
}

JsonWriter &JsonWriter::reopen()
{
    m_text.pop_back();
    return *this;
}

JsonWriter &JsonWriter::key(std::string_view name)
{
    return string(name).close(':');
}

JsonWriter &JsonWriter::string(std::string_view text)
{
    open('"');
    std::size_t plain = 0;
    for (std::size_t i = 0; i < text.size(); ++i)
    {
        const auto c = static_cast<unsigned char>(text[i]);
        if (c >= ' ' && c != '"' && c != '\\')
            continue;
        m_text.append(text, plain, i - plain) += '\\';
        plain = i + 1;
        if (c >= ' ')
            m_text += text[i];
        else
            m_text.append(c < 16 ? "u000" : "u001") += "0123456789abcdef"[c % 16];
    }
    m_text.append(text, plain);
    return close('"');
}

JsonWriter &JsonWriter::integer(std::int64_t value)
{
    separate();
    appendInteger(m_text, value);
    return *this;
}

JsonWriter &JsonWriter::real(double value)
{
    separate();
    const std::size_t start = m_text.size();
    appendReal(m_text, value);
    if (m_text.find_first_of(".e", start) == std::string::npos)
        m_text += ".0";
    return *this;
}

JsonWriter &JsonWriter::literal(std::string_view json)
{
    separate();
    m_text += json;
    return *this;
}

std::string labelOf(const AttributeDefinition &definition, int value)
{
    const std::string *label = definition.label(value);
    return label ? *label : std::to_string(value);
}

void Counterpart::start(JsonWriter &out) const
{
    // A cell may have thousands of these, and their keys need no escaping.
    out.literal(R"({"association":)").string(association).literal(R"("role":)");
    (role ? out.string(*role) : out.literal("null")).literal(R"("type":)");
    (type ? out.string(*type) : out.literal("null")).literal(R"("recordId":)").integer(key.id);
    if (foid)
        out.literal(R"("foid":)").string(foid->text());
    if (!attributes.empty())
        out.key("attributes").literal(attributes);
    if (onGeometry)
        out.literal(R"("onGeometry":true)");
}

void AttributeJson::object(Span<Attribute> siblings, const Definition *owner)
{
    m_out.open('{');
    m_dictionary.forEachRun(siblings, owner,
                            [&](const Run &found)
                            {
                                m_out.key(found.code);
                                run(found, found.repeatable() || found.count > 1);
                            });
    m_out.close('}');
}

void AttributeJson::run(const Run &run, bool asArray)
{
    if (!asArray)
        return value(run, run.first);
    m_out.open('[');
    run.forEach([&](const Attribute &instance, std::size_t) { value(run, instance); });
    m_out.close(']');
}

void AttributeJson::value(const Run &run, const Attribute &instance)
{
    const ValueType type = run.typeOf(instance);
    if (type == ValueType::Complex)
        return object(instance.children(), run.definition);
    const Value value = parseValue(instance.value, type);
    if (!value.known())
        m_out.literal("null");
    else if (type == ValueType::Real)
        m_out.real(value.real);
    else if (type == ValueType::Boolean)
        m_out.literal(value.integer ? "true" : "false");
    else if (type == ValueType::Enumeration && m_labels)
        m_out.string(labelOf(*run.definition, value.integer));
    else if (type == ValueType::Enumeration || type == ValueType::Integer)
        m_out.integer(value.integer);
    else
        m_out.string(instance.value);
}

void JsonForms::attributes(const Association &association)
{
    object(m_cell.attributesOf(association), m_dictionary.association(association));
}

Counterpart JsonForms::counterpart(const Association &association, bool onGeometry,
                                   const Record *owner)
{
    Counterpart end{m_cell.name(association.name), m_cell.name(association.role), std::nullopt,
                    association.target};
    if (owner)
        if (end.role = m_dictionary.roleOfOwner(association); end.role->empty())
            end.role.reset();
    if (const Record *record = owner ? owner : m_cell.objectAt(association.target))
    {
        end.type = m_cell.name(record->type);
        end.key = record->key;
        end.foid = record->hasFoid ? std::optional(record->foid) : std::nullopt;
        end.primitive = m_outlines.of(*record).primitive;
    }
    end.onGeometry = onGeometry;
    if (association.attributes.count > 0)
    {
        m_out.reset();
        attributes(association);
        end.attributes = m_out.text();
    }
    return end;
}

void JsonForms::associations(const Record &record)
{
    JsonWriter ownAttributes;
    JsonForms ends(m_outlines, m_dictionary, m_labels, ownAttributes);
    m_out.open('[');
    std::size_t index = 0;
    for (const Association *each : m_outlines.allAssociations(record))
    {
        ends.counterpart(*each, index++ >= record.associations.count).start(m_out);
        if (const Record *target = m_cell.objectAt(each->target);
            target && target->key.kind == Kind::Information)
        {
            m_out.key("information");
            object(m_cell.attributesOf(*target), m_dictionary.type(*target));
        }
        m_out.close('}');
    }
    m_out.close(']');
}

void JsonForms::information(const Record &record)
{
    m_out.open('[');
    std::set<const Record *> seen;
    for (const Association *each : m_outlines.allAssociations(record))
    {
        const Record *target = m_cell.objectAt(each->target);
        if (!target || target->key.kind != Kind::Information || !seen.insert(target).second)
            continue;
        m_out.open('{').key("type").string(m_cell.name(target->type));
        m_out.key("recordId").integer(target->key.id).key("attributes");
        object(m_cell.attributesOf(*target), m_dictionary.type(*target));
        m_out.close('}');
    }
    m_out.close(']');
}

void JsonForms::sources(const Origin &origin)
{
    m_out.open('[');
    for (const auto &[acronym, foid] : origin.objects)
        m_out.open('{').key("acronym").string(acronym).key("foid").string(foid.text()).close('}');
    m_out.close(']');
}

// A name that several objects gave a value has them all, as an array.
void JsonForms::unconverted(const Origin &origin)
{
    std::map<std::string_view, std::vector<std::string_view>> byName;
    for (const auto &[name, value] : origin.unconverted)
        if (auto &values = byName[name]; values.empty() || values.back() != value)
            values.push_back(value);
    m_out.open('{');
    for (const auto &[name, values] : byName)
    {
        m_out.key(name);
        if (values.size() > 1)
            m_out.open('[');
        for (const std::string_view value : values)
            value.empty() ? m_out.literal("null") : m_out.string(value);
        if (values.size() > 1)
            m_out.close(']');
    }
    m_out.close('}');
}

void JsonForms::openLink(const Link &link)
{
    m_out.open('{')
        .key("type")
        .string(nameOf(link.target.kind))
        .key("recordId")
        .integer(link.target.id);
}

void JsonForms::links(const Record &record)
{
    m_out.open('[');
    for (const Link &link : m_cell.linksOf(record))
    {
        openLink(link);
        if (isLinear(link.target.kind))
            m_out.key("orientation").string(link.reversed() ? "reverse" : "forward");
        if (record.key.kind == Kind::Surface)
            m_out.key("usage").string(link.usage == Link::exterior ? "exterior" : "interior");
        if (record.key.kind == Kind::Curve)
            m_out.key("usage").string(link.usage == Link::start ? "start"
                                      : link.usage == Link::end ? "end"
                                                                : "both");
        if (link.scaleMinimum != 0)
            m_out.key("scaleMinimum").integer(link.scaleMinimum);
        if (link.scaleMaximum != 0)
            m_out.key("scaleMaximum").integer(link.scaleMaximum);
        m_out.close('}');
    }
    m_out.close(']');
}

void JsonForms::masks(const Record &feature)
{
    m_out.open('[');
    for (const Link &mask : m_cell.masksOf(feature))
    {
        openLink(mask);
        m_out.key("indicator").integer(mask.usage).close('}');
    }
    m_out.close(']');
}

} // namespace s101
