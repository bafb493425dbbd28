#include "validation/file_inspection.h"

#include "base/checks.h"
#include "model/record_index.h"
#include "records/decoder.h"
#include "records/sniff.h"

namespace s101
{
namespace
{

template <class Rows>
bool onlyInsert(const Rows &rows)
{
    return std::all_of(rows.begin(), rows.end(),
                       [](const auto &row) { return row.instruction == Instruction::Insert; });
}

class EntryInspector
{
  public:
    EntryInspector(const FileInspection &in, const Entry &entry)
        : m_in(in), m_entry(entry), m_kind(entry.key.kind)
    {
    }

    /// `hasFields` is whether it has any but its identifier.
    void run(bool hasFields, bool hasNodeField) const
    {
        expect(isValidId(m_entry.key.id), checks::subfieldValue.as("100_0075"),
               "its id is not from 1 to 4294967294");
        const Instruction instruction = m_entry.instruction;
        expect(instruction == Instruction::Insert ||
                   (!m_in.id.isBase() && instruction <= Instruction::Modify &&
                    instruction > Instruction::Insert),
               checks::subfieldValue.as("100_0066"),
               "its instruction is not one that such a file may have");
        if (instruction == Instruction::Delete)
            expect(!hasFields,
                   checks::recordStructure.as(m_entry.foid ? "100_0162 101_2018"
                                              : m_kind == Kind::CompositeCurve &&
                                                      !m_entry.links.empty()
                                                  ? "100_0162 101_2011"
                                                  : "100_0162"),
                   "it is a deletion, which has no field but its identifier");
        else
            expect(hasFields, checks::recordStructure.as("100_0055"),
                   "it has no field but its identifier");
        if (instruction == Instruction::Insert)
            inspectInsertion(hasNodeField);
        if (instruction == Instruction::Modify)
            inspectModification();
        expect(instruction == Instruction::Modify || m_kind != Kind::CompositeCurve ||
                   !m_entry.control,
               checks::recordStructure.as("101_2013"),
               "it has a control field, which only a modification may");
        inspectLinks();
        inspectText(m_entry.attributes);
        inspectText(m_entry.associationAttributes);
    }

  private:
    void expect(bool isRight, Breach breach, const char *fault) const
    {
        if (!isRight)
            m_in.report(breach, m_entry.key, fault);
    }

    void inspectInsertion(bool hasNodeField) const
    {
        const auto allInsert = [&](bool isRight, const char *numbers)
        {
            expect(isRight, checks::subfieldValue.as(numbers),
                   "it is new, but has a part whose instruction is not to insert");
        };
        const bool isReissue =
            m_in.id.isBase() && (m_in.id.update > 0 || extensionNumber(m_in.id.name) > 0);
        expect(m_entry.version == 1 || isReissue, checks::subfieldValue.as("100_0061"),
               "it is new, but its version is not 1");
        allInsert(onlyInsert(m_entry.attributes), "100_0074");
        allInsert(onlyInsert(m_entry.links), "100_0066");
        allInsert(onlyInsert(m_entry.masks), "100_0160");
        for (const AssociationRow &row : m_entry.associations)
            allInsert(row.instruction == Instruction::Insert,
                      row.target.kind == Kind::Information ? "100_0080" : "100_0153");
        if (const std::optional<Foid> &foid = m_entry.foid)
            expect(isValidId(foid->number) && foid->subdivision != 0 && foid->subdivision != 0xFFFF,
                   checks::subfieldValue.as("100_0066"),
                   "a part of its identifier is outside the range of that part");
        expect(m_kind != Kind::Curve || hasNodeField, checks::recordStructure.as("100_0044"),
               "it is new, but has no field of nodes");
        expect(m_kind != Kind::CompositeCurve || !m_entry.links.empty(),
               checks::recordStructure.as("101_2010"), "it is new, but has no components");
        expect(m_kind == Kind::CompositeCurve || !m_entry.control,
               checks::recordStructure.as("100_0054"),
               "it has a control field, which only a modification may");
    }

    void inspectModification() const
    {
        expect(!m_entry.foid, checks::recordStructure.as("101_2018"),
               "it is a modification, which has no feature object identifier");
        const std::optional<Control> &control = m_entry.control;
        if (m_kind == Kind::CompositeCurve)
        {
            // One that changes only its associations needs none.
            expect(control || (m_entry.links.empty() && !m_entry.associations.empty()),
                   checks::recordStructure.as("101_2012"),
                   "it is a modification with no control field");
            inspectControl(control, m_entry.links.size(), "100_0142 101_2015", "101_2014");
        }
        else if (m_kind == Kind::Curve)
            inspectControl(control, m_entry.segments.size(), "100_0138", "100_0054");
        else
            inspectControl(control, m_entry.positions.size(), "100_0120", "101_2008");
        for (const SegmentRow &segment : m_entry.segments)
            inspectControl(segment.control, segment.vertices.count, "100_0120", "101_2008");
    }

    void inspectControl(const std::optional<Control> &control, std::size_t supplied,
                        const char *ifMiscounted, const char *ifNeedless) const
    {
        if (control && control->instruction == Instruction::Delete)
            expect(supplied == 0, checks::recordStructure.as(ifNeedless),
                   "it deletes part of a list, but brings items for it");
        else if (control)
            expect(supplied == control->count, checks::subfieldValue.as(ifMiscounted),
                   "it brings another number of items than its control field says");
    }

    void inspectLinks() const
    {
        for (const AssociationRow &row : m_entry.associations)
            expect(row.instruction != Instruction::Insert ||
                       onlyInsert(row.attributes.in(m_entry.associationAttributes)),
                   checks::subfieldValue.as(row.target.kind == Kind::Information ? "100_0084"
                                                                                 : "100_0158"),
                   "it has a new association with an attribute whose instruction is not to insert");
        const auto count = [](const std::vector<Link> &links, auto test)
        { return std::count_if(links.begin(), links.end(), test); };
        const std::vector<Link> &links = m_entry.links;
        if (m_kind == Kind::Curve)
        {
            expect(count(links, [](const Link &l)
                         { return l.usage == Link::start || l.usage == Link::startAndEnd; }) < 2,
                   checks::recordStructure.as("100_0139"), "it has several start nodes");
            expect(count(links, [](const Link &l)
                         { return l.usage == Link::end || l.usage == Link::startAndEnd; }) < 2,
                   checks::recordStructure.as("100_0140"), "it has several end nodes");
            expect(count(links, [](const Link &l)
                         { return l.usage == 0 || l.usage > Link::startAndEnd; }) == 0,
                   checks::subfieldValue.as("100_0066"),
                   "it has a node that is neither its start nor its end");
            return;
        }
        constexpr std::uint8_t none = 255;
        const bool mayLackDirection = m_kind == Kind::Feature;
        expect(count(links,
                     [&](const Link &l)
                     {
                         return isLinear(l.target.kind) && l.orientation != 1 &&
                                l.orientation != 2 && !(mayLackDirection && l.orientation == none);
                     }) == 0,
               checks::subfieldValue.as("100_0066"),
               "it uses a curve neither forwards nor backwards");
        expect(count(m_entry.masks,
                     [](const Link &l) {
                         return l.instruction == Instruction::Insert && l.usage != 1 &&
                                l.usage != 2;
                     }) == 0,
               checks::subfieldValue.as("100_0066"),
               "it has a mask whose indicator is neither 1 nor 2");
        expect(count(links,
                     [](const Link &l)
                     {
                         return (l.target.kind == Kind::Point ||
                                 l.target.kind == Kind::MultiPoint) &&
                                l.orientation != none;
                     }) == 0,
               checks::subfieldValue.as("100_0043"), "it gives a direction to a point");
        expect(count(links,
                     [](const Link &l) { return l.scaleMinimum != 0 || l.scaleMaximum != 0; }) == 0,
               checks::subfieldValue.as("101_0015"), "it has a geometry for some scales only");
    }

    void inspectText(const std::vector<AttributeRow> &rows) const
    {
        const auto startsFourBytes = [](char byte)
        { return static_cast<unsigned char>(byte) >= 0xF0; };
        expect(std::none_of(rows.begin(), rows.end(),
                            [&](const AttributeRow &row) {
                                return std::any_of(row.value.begin(), row.value.end(),
                                                   startsFourBytes);
                            }),
               checks::characterSet.as("100_0068"),
               "its text has a character beyond the Basic Multilingual Plane");
    }

    const FileInspection &m_in;
    const Entry &m_entry;
    Kind m_kind;
};

} // namespace

void inspectEntries(const FileInspection &in)
{
    Vocabulary names;
    Findings unwanted;
    Header inherited; // for an update that does not repeat the factors
    inherited.structure.factor = {10000000, 10000000, 10};
    const Source file{in.file.path, in.file.bytes};
    Decoder decoder(file, names, unwanted, inherited);

    RecordIndex inserted;
    std::vector<std::pair<RecordKey, RecordKey>> early; // each user, with what was not there yet
    Kind previous = Kind::Information;
    for (Entry entry; decoder.next(entry);)
    {
        if (!entry.damage.empty())
            continue; // reading reports that
        const std::vector<Tag> &tags = decoder.tags();
        const auto has = [&](Tag tag) { return std::count(tags.begin(), tags.end(), tag) > 0; };
        EntryInspector(in, entry).run(tags.size() > 1, has(Tag::PTAS));
        if (has(Tag::C2IL) && entry.key.kind == Kind::Curve && !has(Tag::SEGH) &&
            entry.instruction == Instruction::Insert)
            in.report(checks::recordStructure.as("100_0053"), entry.key,
                      "it has coordinates, but no field SEGH before them");
        if (has(Tag::THAS))
            in.report(checks::recordStructure.as(entry.instruction == Instruction::Insert &&
                                                         !onlyInsert(entry.associations)
                                                     ? "100_0054 100_0159"
                                                     : "100_0054"),
                      entry.key, "it has a field THAS, which S-101 does not allow");
        if (entry.instruction != Instruction::Insert)
            continue;

        // Reading tells of this for a base.
        if (!in.id.isBase() && fileOrder(entry.key.kind) < fileOrder(previous))
            in.report(checks::recordOrder.as("100_0060 101_2020"), entry.key,
                      std::string("it is inserted after a record of kind ") + nameOf(previous));
        previous = entry.key.kind;
        const auto note = [&](RecordKey target)
        {
            if (target.kind == entry.key.kind && inserted.find(target) == RecordIndex::absent &&
                target != entry.key)
                early.emplace_back(entry.key, target);
        };
        for (const Link &link : entry.links)
            note(link.target);
        for (const AssociationRow &row : entry.associations)
            note(row.target);
        if (inserted.find(entry.key) == RecordIndex::absent)
            inserted.insert(entry.key, 0);
    }
    for (const auto &[user, target] : early)
        if (inserted.find(target) != RecordIndex::absent)
            in.report(checks::recordOrder.as("100_0060 101_2020"), user,
                      "it comes before " + describe(target) + ", which it refers to");
}

} // namespace s101
