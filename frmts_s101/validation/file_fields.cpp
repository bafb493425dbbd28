#include "validation/file_inspection.h"

#include "base/text.h"
#include "records/layout.h"

#include <set>

namespace s101
{
namespace
{

using iso8211::Subfields;

/// The numbers of the checks on each code table, ATCS to ARCS: for a name that is there twice, a
/// number that is, and a name that the catalogue lacks.
constexpr const char *tableChecks[][3] = {
    {"100_0092", "100_0093", "100_0094"}, {"100_0095", "100_0096", "100_0097"},
    {"100_0098", "100_0099", "100_0100"}, {"100_0101", "100_0102", "100_0103"},
    {"100_0104", "100_0105", "100_0106"}, {"100_0107", "100_0108", "100_0109"}};

class FieldInspector
{
  public:
    explicit FieldInspector(const FileInspection &in)
        : m_in(in), m_reader(iso8211::open(*in.file.bytes, iso8211::Implementation::Own)),
          m_layouts(m_reader->descriptions(), in.file.path, m_unwanted)
    {
    }

    void run()
    {
        std::size_t records = 0, systems = 0;
        for (; m_reader->next(m_record); ++records)
        {
            m_counts = {};
            for (const iso8211::Field &field : m_record.fields)
            {
                const auto tag = static_cast<std::size_t>(m_layouts.resolve(field.tag));
                ++m_counts[tag];
                m_isUsed[tag] = true;
            }
            const Tag top = m_layouts.resolve(m_record.fields.front().tag);
            systems += top == Tag::CSID ? 1 : 0;
            if ((top == Tag::CSID && systems > 1) || (top == Tag::DSID && records > 0))
                m_in.report(checks::recordStructure.as("100_0065"), {},
                            "it has a second record " + quote(m_record.fields.front().tag));
            inspectRecord(top, records == 0);
        }
        if (m_in.id.cancels() && (records > 1 || m_record.fields.size() > 1))
            m_in.report(checks::recordStructure.as("101_2019"), {},
                        "it is a cancellation, which has no field but DSID");
        if (m_in.id.isBase() != (systems > 0))
            m_in.report(checks::recordStructure.as(systems > 0 ? "100_0054" : "100_0053"), {},
                        systems > 0 ? "it is an update, which has no record of reference systems"
                                    : "it lacks its record of reference systems");
        inspectDescriptions();
    }

  private:
    std::size_t countOf(Tag tag) const { return m_counts[static_cast<std::size_t>(tag)]; }

    template <class Visit>
    void forEachField(Tag tag, Visit visit)
    {
        for (const iso8211::Field &field : m_record.fields)
            if (countOf(tag) > 0 && m_layouts.resolve(field.tag) == tag)
                visit(Subfields(field));
    }

    void inspectRecord(Tag top, bool isFirst)
    {
        m_key = {};
        try
        {
            if (Subfields head(m_record.fields.front()); top >= Tag::IRID && top <= Tag::FRID)
                m_key = {static_cast<Kind>(head.b11()), head.b14()};
            inspectRepeats();
            if (isFirst)
                inspectGeneral();
            else if (top == Tag::CSID)
                inspectSystems();
            else
                inspectGeometry();
        }
        catch (const Error &error)
        {
            m_in.report(checks::recordStructure.as("100_0053"), m_key, error.what());
        }
    }

    void inspectRepeats()
    {
        for (const Tag tag : {Tag::DSID, Tag::DSSI, Tag::ATCS, Tag::ITCS, Tag::FTCS, Tag::IACS,
                              Tag::FACS, Tag::ARCS, Tag::CSID, Tag::FOID, Tag::C2IT, Tag::C3IT,
                              Tag::PTAS, Tag::SECC, Tag::SEGH, Tag::COCC, Tag::CCOC})
            if (countOf(tag) > 1)
                m_in.report(checks::recordStructure.as("100_0052"), m_key,
                            "it has the field " + std::string(definitionOf(tag).tag) +
                                " more than once");
    }

    void inspectGeneral()
    {
        if (countOf(Tag::DSSI) == 0 && !m_in.id.cancels())
            m_in.report(checks::recordStructure.as("100_0053"), {}, "it lacks the field DSSI");
        for (std::size_t table = 0; table < std::size(tableChecks); ++table)
        {
            const auto tag = static_cast<Tag>(static_cast<std::size_t>(Tag::ATCS) + table);
            std::set<std::string_view> names;
            std::set<std::uint16_t> numbers;
            std::array<std::vector<std::string>, 3> faults;
            forEachField(tag,
                         [&](Subfields entries)
                         {
                             while (entries.more())
                             {
                                 const std::string_view name = trim(entries.text());
                                 const bool isNew[] = {names.insert(name).second,
                                                       numbers.insert(entries.b12()).second,
                                                       isDefined(tag, name)};
                                 for (std::size_t i = 0; i < faults.size(); ++i)
                                     if (!isNew[i])
                                         faults[i].push_back(repairUtf8(name));
                             }
                         });
            constexpr const char *what[] = {" twice", " under a number that is taken",
                                            ", which the feature catalogue lacks"};
            for (std::size_t i = 0; i < faults.size(); ++i)
                if (!faults[i].empty())
                    m_in.report(
                        checks::codeTable.as(tableChecks[table][i]), {},
                        "its table " + std::string(definitionOf(tag).tag) + " has " +
                            quote(faults[i].front()) + what[i] +
                            (faults[i].size() > 1
                                 ? " (" + std::to_string(faults[i].size()) + " such names in all)"
                                 : ""));
        }
    }

    bool isDefined(Tag table, std::string_view name) const
    {
        const Catalogue &catalogue = m_in.catalogue;
        if (table == Tag::ATCS)
            return catalogue.attribute(name) != nullptr;
        if (table == Tag::ITCS || table == Tag::FTCS)
            return catalogue.type(name) &&
                   catalogue.type(name)->information == (table == Tag::ITCS);
        if (table != Tag::ARCS)
            return definesAssociation(catalogue, name);
        return definesRole(catalogue, name);
    }

    void inspectSystems()
    {
        Subfields head(m_record.fields.front());
        head.bytes(5);
        if (const std::size_t declared = head.b11(); declared != countOf(Tag::CRSH))
            m_in.report(checks::subfieldValue.as("100_0110"), {},
                        "it declares " + std::to_string(declared) + " reference systems, but has " +
                            std::to_string(countOf(Tag::CRSH)));
        std::set<std::uint8_t> indices, axes;
        for (const iso8211::Field &field : m_record.fields)
        {
            Subfields values(field);
            const Tag tag = m_layouts.resolve(field.tag);
            if (tag == Tag::CRSH)
                axes.clear();
            if (tag == Tag::CRSH && !indices.insert(values.b11()).second)
                m_in.report(checks::subfieldValue.as("100_0111"), {},
                            "two of its reference systems have one index");
            for (; tag == Tag::CSAX && values.more(); values.b11())
                if (!axes.insert(values.b11()).second)
                    m_in.report(checks::subfieldValue.as("100_0114"), {},
                                "one of its reference systems has an axis twice");
        }
    }

    void inspectGeometry()
    {
        constexpr int loxodromic = 4;
        forEachField(Tag::SEGH,
                     [&](Subfields header)
                     {
                         if (const int interpolation = header.b11(); interpolation != loxodromic)
                             m_in.report(checks::subfieldValue.as("101_0014"), m_key,
                                         "its interpolation is " + std::to_string(interpolation) +
                                             ", and not 4, loxodromic");
                     });
        if (countOf(Tag::C2IL) > 0 && countOf(Tag::C3IL) > 0)
            m_in.report(checks::recordStructure.as("100_0020 100_0125"), m_key,
                        "it has coordinates both with and without depths");
        if (countOf(Tag::C3IL) < 2)
            return;
        std::set<std::uint8_t> systems;
        forEachField(Tag::C3IL, [&](Subfields list) { systems.insert(list.b11()); });
        if (systems.size() > 1)
            m_in.report(checks::recordStructure.as("100_0020 100_0126"), m_key,
                        "its depths are in several reference systems");
    }

    void inspectDescriptions() const
    {
        constexpr std::string_view unicode = "%/G";
        for (const iso8211::FieldDescription &description : m_reader->descriptions())
            for (std::size_t tag = 0; tag < tagCount; ++tag)
                if (const FieldDefinition &field = definitionOf(static_cast<Tag>(tag));
                    m_isUsed[tag] && field.tag == description.tag &&
                    endsWith(field.controls, unicode) && !endsWith(description.controls, unicode))
                    m_in.report(checks::characterSet.as("100_0069"), {},
                                "its header does not declare the text of field " + description.tag +
                                    " as UTF-8");
    }

    const FileInspection &m_in;
    Findings m_unwanted; ///< as reading has had them
    std::unique_ptr<iso8211::Reader> m_reader;
    Layouts m_layouts;
    iso8211::Record m_record;
    RecordKey m_key;
    std::array<std::size_t, tagCount + 1> m_counts{}; ///< of the fields of the record, by tag
    std::array<bool, tagCount + 1> m_isUsed{};
};

} // namespace

void inspectFields(const FileInspection &inspection)
{
    FieldInspector(inspection).run();
}

} // namespace s101
