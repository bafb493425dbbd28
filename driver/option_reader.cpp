#include "option_reader.h"

#include "base/findings.h"
#include "base/text.h"

#include "cpl_conv.h"
#include "cpl_string.h"

#include <algorithm>

namespace s101
{

std::string declareOptions(Span<OptionDeclaration> options, std::string_view scope)
{
    std::string xml;
    for (const OptionDeclaration &option : options)
    {
        const std::vector<std::string_view> values = split(option.values, '|');
        xml.append("<Option name='").append(option.name).append("' type='").append(option.type);
        xml.append("' description='").append(option.description).append("'");
        if (!scope.empty())
            xml.append(" scope='").append(scope).append("'");
        if (!values.empty())
            xml.append(" default='").append(values.front()).append("'");
        xml += ">";
        if (EQUAL(option.type, "string-select"))
            for (const std::string_view value : values)
                xml.append("<Value>").append(value).append("</Value>");
        xml += "</Option>";
    }
    return xml;
}

void refuseOption(std::string_view name, std::string_view value, const std::string &valid)
{
    throw Error(std::string(name) + "=" + quote(value) + " is not valid. Use " + valid);
}

std::vector<std::string> OptionReader::given(const std::string &name) const
{
    const CPLStringList values(CSLFetchNameValueMultiple(m_openOptions, name.c_str()));
    return {values.List(), values.List() + values.size()};
}

std::string OptionReader::text(const std::string &name) const
{
    const std::vector<std::string> values = given(name);
    if (values.empty())
        return m_configuration == Configuration::Counts
                   ? CPLGetConfigOption(("OGR_S101_" + name).c_str(), "")
                   : "";
    std::string text = values.front();
    for (auto value = values.begin() + 1; value != values.end(); ++value)
        if (name == "CELLS" || name == "PORTRAYAL_PARAMETERS" || name == "VIEWING_GROUPS")
            text += "," + *value;
        else if (*value != text)
            throw Error("the option " + name + " is given twice, as " + quote(text) + " and " +
                        quote(*value) + ". Give it once");
    return text;
}

std::size_t OptionReader::choice(const char *name, std::size_t otherwise) const
{
    const std::string value = text(name);
    if (value.empty())
        return otherwise;
    const OptionDeclaration &declared =
        *std::find_if(m_declarations.begin(), m_declarations.end(),
                      [&](const OptionDeclaration &d) { return EQUAL(d.name, name); });
    const bool isBoolean = EQUAL(declared.type, "boolean");
    const std::vector<std::string_view> valid =
        split(isBoolean ? "NO|YES|FALSE|TRUE|OFF|ON|0|1" : declared.values, '|');
    for (std::size_t place = 0; place < valid.size(); ++place)
        if (equalNoCase(valid[place], value))
            return isBoolean ? place % 2 : place;
    std::string list;
    for (const std::string_view word : split(declared.values, '|'))
        list.append(list.empty() ? "" : " or ").append(word);
    refuseOption(name, value, list);
}

std::optional<int> OptionReader::number(const char *name, int lowest, const char *valid,
                                        int highest) const
{
    const std::string value = text(name);
    const std::optional<std::int64_t> parsed = toInteger(value);
    if (value.empty())
        return std::nullopt;
    if (!parsed || *parsed < lowest || *parsed > highest)
        refuseOption(name, value, valid);
    return static_cast<int>(*parsed);
}

} // namespace s101
