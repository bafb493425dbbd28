#include "portrayal/rules.h"

#include "base/findings.h"
#include "base/text.h"

namespace s101
{

void Rules::add(const std::string &name, std::string source)
{
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    source.erase(0, startsWith(source, byteOrderMark) ? byteOrderMark.size() : 0);
    if (startsWith(source, "\x1B"))
        throw Error("its rule " + quote(name) + " is bytecode, and only Lua source is run");
    m_files.emplace(name, File{name, "=" + name + ".lua", std::move(source)});
}

const Rules::File *Rules::find(std::string_view name) const
{
    const auto found = m_files.find(name);
    return found == m_files.end() ? nullptr : &found->second;
}

std::string_view Rules::codeOf(const File &file) const
{
    const std::lock_guard lock(m_mutex);
    return file.compiled.empty() ? file.source : file.compiled;
}

} // namespace s101
