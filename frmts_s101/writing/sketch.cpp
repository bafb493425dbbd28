#include "writing/sketch.h"

#include "base/text.h"

namespace s101::writing
{

std::string SketchRow::describe() const
{
    return "layer " + quote(layer->name) + ", feature " + std::to_string(number) +
           (foid ? " (" + foid->text() + ")"
            : id ? " (recordId " + std::to_string(*id) + ")"
                 : "");
}

std::string_view Sketch::keep(std::string_view text)
{
    constexpr std::size_t block = 1 << 16;
    if (m_texts.empty() || m_texts.back().capacity() - m_texts.back().size() < text.size())
        m_texts.emplace_back().reserve(std::max(block, text.size()));
    const std::string_view all = m_texts.back().append(text);
    return all.substr(all.size() - text.size());
}

} // namespace s101::writing
