#include "values/row.h"

#include "base/text_parts.h"

namespace s101
{

void Row::setNull(Column column)
{
    if (column && wantsField(column.field))
        OGR_RawField_SetNull(m_feature.GetRawFieldRef(column.field));
}

void Row::setText(Column column, std::string_view text)
{
    for (int part = 0; part < column.parts && (part == 0 || !text.empty()); ++part)
    {
        const std::size_t size = part + 1 == column.parts ? text.size() : firstPartSize(text);
        if (wantsField(column.field + part))
        {
            auto *copy = static_cast<char *>(VSIMalloc(size + 1));
            if (!copy)
                throw std::bad_alloc();
            copy[text.copy(copy, size)] = '\0';
            m_feature.SetFieldSameTypeUnsafe(column.field + part, copy);
        }
        text.remove_prefix(size);
    }
}

void Row::setInteger(Column column, std::int64_t value)
{
    if (!wants(column))
        return;
    if (column.kind == FieldKind::Integer64)
        m_feature.SetFieldSameTypeUnsafe(column.field, static_cast<GIntBig>(value));
    else
        m_feature.SetFieldSameTypeUnsafe(column.field, static_cast<int>(value));
}

void Row::setReal(Column column, double value)
{
    if (wants(column))
        m_feature.SetFieldSameTypeUnsafe(column.field, value);
}

void Row::setTextIfAny(Column column, std::string_view text)
{
    if (!text.empty())
        setText(column, text);
}

} // namespace s101
