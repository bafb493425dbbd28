#pragma once

#include "base/findings.h"
#include "iso8211/subfields.h"
#include "records/layout.h"
#include "records/vocabulary.h"

#include <array>
#include <set>

namespace s101
{

/// One file's numbering of types, attributes, associations and roles (S-100 10a-6.1.1). A table
/// goes by the tag of its field, ATCS to ARCS.
class CodeTables
{
  public:
    /// All three must outlive it. `file` is for messages.
    CodeTables(Vocabulary &vocabulary, const std::string &file, Findings &findings)
        : m_vocabulary(vocabulary), m_file(file), m_findings(findings)
    {
    }

    /// Whether a field is one of the six tables.
    static bool isTable(Tag tag) { return tag >= Tag::ATCS && tag <= Tag::ARCS; }

    /// Takes in one such field, and reports a code that is in it twice.
    void read(Tag table, iso8211::Subfields subfields);
    /// Whether the file has defined no code at all.
    bool empty() const { return m_defined == 0; }
    /// Stops the reports of undefined codes, for a file that is known to define none.
    void expectNumbers() { m_expectNumbers = true; }

    /// A code that the file does not define is named by its number: "attribute42". It then fails
    /// the check `ifUndefined` of the IHO.
    NameId name(Tag table, std::uint16_t code, RecordKey user, const char *ifUndefined)
    {
        const std::vector<NameId> &names = m_tables[indexOf(table)];
        return code < names.size() && names[code] != undefined
                   ? names[code]
                   : number(table, code, user, ifUndefined);
    }

    /// How many names a table defines.
    std::size_t size(Tag table) const { return m_sizes[indexOf(table)]; }

    /// Calls `visit(code, name)` for each.
    template <class Visit>
    void forEachCode(Tag table, Visit visit) const
    {
        const std::vector<NameId> &names = m_tables[indexOf(table)];
        for (std::size_t code = 0; code < names.size(); ++code)
            if (names[code] != undefined)
                visit(static_cast<std::uint16_t>(code), names[code]);
    }

  private:
    static constexpr NameId undefined = ~NameId{0};
    static constexpr std::size_t tableCount = 6;

    static std::size_t indexOf(Tag table)
    {
        return static_cast<std::size_t>(table) - static_cast<std::size_t>(Tag::ATCS);
    }

    NameId &slot(Tag table, std::uint16_t code);
    NameId number(Tag table, std::uint16_t code, RecordKey user, const char *ifUndefined);

    Vocabulary &m_vocabulary;
    const std::string &m_file;
    Findings &m_findings;
    std::array<std::vector<NameId>, tableCount> m_tables;
    std::array<std::size_t, tableCount> m_sizes{};
    std::set<std::pair<std::uint64_t, NameId>> m_told; ///< the users of undefined codes
    std::size_t m_defined = 0;
    bool m_expectNumbers = false;
};

} // namespace s101
