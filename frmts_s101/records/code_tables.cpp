#include "records/code_tables.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"

namespace s101
{

void CodeTables::read(Tag table, iso8211::Subfields subfields)
{
    while (subfields.more())
    {
        std::string_view name = trim(subfields.text());
        const std::uint16_t code = subfields.b12();
        if (name.empty())
            continue;
        if (name.size() > limits::codeLength)
            subfields.fail("has a name that is longer than the limit of 200 bytes");
        if (!isCleanUtf8(name))
        {
            m_findings.report(checks::textEncoding.as("100_0068"), m_file,
                              "the code " + quote(name) +
                                  " is not UTF-8 and is read as Latin-1 (Windows-1252)");
            name = m_vocabulary.keep(repairUtf8(name));
        }
        const NameId id = m_vocabulary.intern(name);
        NameId &known = slot(table, code);
        if (known != undefined && known != id)
        {
            m_findings.report(checks::codeUndefined, m_file,
                              "code " + std::to_string(code) + " stands for both " +
                                  quote(m_vocabulary.name(known)) + " and " + quote(name) +
                                  "; the first is used");
            continue;
        }
        known = id;
        ++m_defined;
        ++m_sizes[indexOf(table)];
    }
}

NameId &CodeTables::slot(Tag table, std::uint16_t code)
{
    std::vector<NameId> &names = m_tables[indexOf(table)];
    if (code >= names.size())
        names.resize(code + std::size_t{1}, undefined);
    return names[code];
}

NameId CodeTables::number(Tag table, std::uint16_t code, RecordKey user, const char *ifUndefined)
{
    constexpr const char *prefixes[tableCount] = {
        "attribute",          "Information", "Feature", "InformationAssociation",
        "FeatureAssociation", "role"};
    const std::string name = prefixes[indexOf(table)] + std::to_string(code);
    const std::optional<NameId> known = m_vocabulary.find(name);
    const NameId id = known ? *known : m_vocabulary.intern(m_vocabulary.keep(name));
    // Reading tells of a code once, and validation for each record that has it.
    if (m_expectNumbers || !m_findings.validating())
        slot(table, code) = id;
    if (!m_expectNumbers && m_told.emplace(user.packed(), id).second)
        m_findings.report(checks::codeUndefined.as(ifUndefined), m_file, user,
                          "it uses code " + std::to_string(code) +
                              ", which the file does not define; that is named '" + name + "'");
    return id;
}

} // namespace s101
