#include "values/attribute_writer.h"

namespace s101
{

void AttributeWriter::write(Span<Attribute> siblings, const Definition *owner,
                            const std::vector<Slot> &slots, const AttributePath *parent)
{
    // Siblings and slots are both in the order of their codes.
    auto slot = slots.begin();
    m_dictionary.forEachRun(
        siblings, owner,
        [&](const Run &run)
        {
            const auto found =
                std::find_if(slot, slots.end(), [&](const Slot &s) { return s.code == run.code; });
            const std::size_t places = found == slots.end() ? 0 : (slot = found)->places.size();
            if (places > 0 && !slot->isFlat)
                return writeWhole(run, *slot);
            run.forEach(
                [&](const Attribute &instance, std::size_t index)
                {
                    const AttributePath path(parent, run, index);
                    if (run.isSurplus(instance, index))
                        return;
                    if (index >= places)
                        addWhole(m_dictionary, instance, path, "", m_homeless);
                    else if (run.typeOf(instance) == ValueType::Complex)
                        write(instance.children(), run.definition, slot->places[index].children,
                              &path);
                    else
                        writeValue(run, instance, slot->places[index].column);
                });
        });
}

void AttributeWriter::writeWhole(const Run &run, const Slot &slot)
{
    const Column column = slot.places.front().column;
    if (!m_row.wants(column))
        return;
    if (column.kind == FieldKind::Json)
    {
        AttributeJson(m_dictionary, m_options.labels, m_json.reset())
            .run(run, slot.array || run.count > 1);
        m_row.setText(column, m_json.text());
    }
    else if (slot.array)
        writeList(run, column);
    else
        writeValue(run, run.first, column);
}

void AttributeWriter::writeValue(const Run &run, const Attribute &instance, Column column)
{
    if (!m_row.wants(column))
        return;
    const ValueType type = run.typeOf(instance);
    const Value value = parseValue(instance.value, type);
    if (!value.known())
        m_row.setNull(column);
    else if (column.kind == FieldKind::Real)
        m_row.setReal(column, value.real);
    else if (column.kind != FieldKind::Text)
        m_row.setInteger(column, value.integer);
    else if (isTextual(type))
        m_row.setText(column, instance.value);
    else
        m_row.setText(column, textOf(run, instance, value));
}

void AttributeWriter::writeList(const Run &run, Column column)
{
    std::vector<double> numbers;
    CPLStringList texts;
    run.forEach(
        [&](const Attribute &instance, std::size_t)
        {
            const Value value = parseValue(instance.value, run.typeOf(instance));
            if (column.kind == FieldKind::TextList && (value.known() || run.count > 1))
                texts.AddString(value.known() ? textOf(run, instance, value).c_str() : "");
            else if (value.known())
                numbers.push_back(value.real);
        });
    if (!texts.empty())
        m_row.feature().SetField(column.field, texts.List());
    else if (!numbers.empty())
        m_row.feature().SetField(column.field, static_cast<int>(numbers.size()), numbers.data());
    else
        m_row.setNull(column);
}

std::string AttributeWriter::textOf(const Run &run, const Attribute &instance,
                                    const Value &value) const
{
    const bool label = m_options.labels && run.typeOf(instance) == ValueType::Enumeration;
    return label ? labelOf(*run.definition, value.integer) : std::string(instance.value);
}

} // namespace s101
