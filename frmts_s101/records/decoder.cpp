#include "records/decoder.h"

#include "base/checks.h"
#include "base/text.h"
#include "records/sniff.h"

namespace s101
{
namespace
{

using iso8211::Field;
using iso8211::Subfields;

std::unique_ptr<iso8211::Reader> openReader(std::string_view bytes, iso8211::Implementation framing)
{
    if (!iso8211::hasDescriptiveLeader(bytes) ||
        sniff(bytes.substr(0, sniffSize)) == Content::OtherProduct)
        throw Error(explainForeign(bytes));
    return iso8211::open(bytes, framing);
}

Identification readIdentification(iso8211::Reader &reader, Layouts &layouts,
                                  iso8211::Record &record)
{
    if (!reader.next(record))
        throw Error("it is cut short: it ends after its header, before any record. "
                    "Get a complete copy");
    if (layouts.resolve(record.fields.front().tag) != Tag::DSID)
        throw Error("it is corrupt at byte " + std::to_string(record.offset) +
                    ": its first record does not identify the dataset. Get a fresh copy");
    return decodeIdentification(Subfields(record.fields.front()), layouts);
}

Kind kindOf(Tag identifier)
{
    static constexpr Kind kinds[] = {Kind::Information, Kind::Point,          Kind::MultiPoint,
                                     Kind::Curve,       Kind::CompositeCurve, Kind::Surface,
                                     Kind::Feature};
    return identifier < Tag::IRID || identifier > Tag::FRID
               ? Kind::None
               : kinds[static_cast<int>(identifier) - static_cast<int>(Tag::IRID)];
}

template <class... Tags>
constexpr std::uint64_t setOf(Tags... tags)
{
    return ((std::uint64_t{1} << static_cast<int>(tags)) | ...);
}

/// The field trees of Annex B, in the order of fileOrder().
constexpr std::uint64_t fieldTrees[dataKindCount] = {
    setOf(Tag::INAS, Tag::ATTR),
    setOf(Tag::INAS, Tag::C2IT, Tag::C3IT),
    setOf(Tag::INAS, Tag::COCC, Tag::C2IL, Tag::C3IL),
    setOf(Tag::INAS, Tag::PTAS, Tag::SECC, Tag::SEGH, Tag::COCC, Tag::C2IL),
    setOf(Tag::INAS, Tag::CCOC, Tag::CUCO),
    setOf(Tag::INAS, Tag::RIAS),
    setOf(Tag::INAS, Tag::FOID, Tag::ATTR, Tag::SPAS, Tag::FASC, Tag::THAS, Tag::MASK),
};

RecordKey readKey(Subfields &subfields)
{
    const auto kind = static_cast<Kind>(subfields.b11());
    return {kind, subfields.b14()};
}

Instruction readInstruction(Subfields &subfields)
{
    return static_cast<Instruction>(subfields.b11());
}

/// Producers write "not applicable" as 0 or as the largest value, signed or not (clause 4.8.2).
std::uint32_t readScale(Subfields &subfields)
{
    const std::uint32_t scale = subfields.b14();
    return scale >= std::numeric_limits<std::int32_t>::max() ? 0 : scale;
}

template <Tag tag>
void readLinks(const Field &field, std::vector<Link> &links)
{
    Subfields subfields(field);
    while (subfields.more())
    {
        Link link;
        link.target = readKey(subfields);
        if (tag == Tag::CUCO || tag == Tag::RIAS || tag == Tag::SPAS)
            link.orientation = subfields.b11();
        if (tag == Tag::PTAS || tag == Tag::RIAS || tag == Tag::MASK)
            link.usage = subfields.b11();
        if (tag == Tag::SPAS)
        {
            link.scaleMinimum = readScale(subfields);
            link.scaleMaximum = readScale(subfields);
        }
        if (tag == Tag::RIAS || tag == Tag::SPAS || tag == Tag::MASK)
            link.instruction = readInstruction(subfields);
        links.push_back(link);
    }
}

void readControl(Subfields &subfields, std::optional<Control> &control)
{
    if (control)
        subfields.fail("occurs twice");
    control.emplace();
    control->instruction = readInstruction(subfields);
    control->index = subfields.b12();
    control->count = subfields.b12();
}

/// The segment that coordinates belong to, whether or not a SEGH field announced it.
SegmentRow &currentSegment(Entry &entry)
{
    if (entry.segments.empty())
        entry.segments.emplace_back();
    return entry.segments.back();
}

} // namespace

Identification identify(const Source &source)
{
    const auto reader = openReader(*source.bytes, iso8211::Implementation::Own);
    Findings ignored;
    Layouts layouts(reader->descriptions(), source.path, ignored);
    iso8211::Record record;
    return readIdentification(*reader, layouts, record);
}

Decoder::Decoder(const Source &source, Vocabulary &vocabulary, Findings &findings,
                 const Header &inherited)
    : m_file(source.path), m_vocabulary(vocabulary), m_findings(findings),
      m_reader(openReader(vocabulary.keep(source.bytes), source.framing)),
      m_layouts(m_reader->descriptions(), m_file, findings), m_header(inherited),
      m_codes(vocabulary, m_file, findings), m_coordinates(m_header, vocabulary, m_file, findings)
{
    m_header.id = readIdentification(*m_reader, m_layouts, m_record);
    readGeneralInformation();
}

void Decoder::readGeneralInformation()
{
    for (const Field &field : m_record.fields)
        if (const Tag tag = m_layouts.resolve(field.tag); CodeTables::isTable(tag))
            m_codes.read(tag, Subfields(field));
    if (m_codes.empty() && m_layouts.draft())
    {
        m_codes.expectNumbers();
        if (m_header.id.isBase())
            m_findings.report(checks::draftEncoding, m_file,
                              "it has the 2013 draft encoding, which has no code tables, so its "
                              "types and attributes are named by their numbers");
    }

    for (const Field &field : m_record.fields)
    {
        const Tag tag = m_layouts.resolve(field.tag);
        Subfields subfields(field);
        if (tag == Tag::DSSI)
        {
            m_header.structure = decodeStructure(subfields);
            m_declaredCounts = m_header.structure.counts;
        }
        else if (tag == Tag::ATTR)
            readAttributes(subfields, {}, m_datasetAttributes.size(), "100_0070",
                           m_datasetAttributes);
        else if (tag != Tag::DSID && !CodeTables::isTable(tag))
            reportUnknown(field, {});
    }
}

bool Decoder::next(Entry &entry)
{
    while (nextRecord())
    {
        if (m_tags.front() == Tag::CSID)
        {
            readCrs();
            continue;
        }
        entry.clear();
        try
        {
            readData(entry);
        }
        catch (const Error &damage)
        {
            entry.damage = "the record at byte " + std::to_string(m_record.offset) +
                           " is damaged: " + damage.what();
            entry.damageChecks = damage.s158;
        }
        return true;
    }
    return false;
}

bool Decoder::nextRecord()
{
    if (!m_reader->next(m_record))
        return false;
    m_tags.clear();
    for (const Field &field : m_record.fields)
        m_tags.push_back(m_layouts.resolve(field.tag));
    return true;
}

void Decoder::readCrs()
{
    m_header.crs.clear();
    for (std::size_t i = 1; i < m_tags.size(); ++i)
    {
        if (m_tags[i] == Tag::CRSH || m_tags[i] == Tag::CSAX || m_tags[i] == Tag::VDAT)
            decodeCrsField(m_tags[i], Subfields(m_record.fields[i]), m_header.crs);
        else
            reportUnknown(m_record.fields[i], {});
    }
    for (const Crs &crs : m_header.crs)
        if (!crs.isVertical() && !crs.identifier.empty() && !contains(crs.identifier, "4326"))
            m_findings.report(checks::crsUnexpected.as("100_0252"), m_file,
                              "it declares the reference system " + quote(crs.name) + " (" +
                                  quote(crs.identifier) +
                                  ") where S-101 has EPSG:4326; coordinates are given as encoded");
}

void Decoder::readData(Entry &entry)
{
    readIdentifier(m_tags.front(), m_record.fields.front(), entry);
    const std::uint64_t tree = fieldTrees[fileOrder(entry.key.kind)];
    for (std::size_t i = 1, count = m_tags.size(); i < count; ++i)
    {
        const Field &field = m_record.fields[i];
        if ((tree & setOf(m_tags[i])) != 0)
            readField(m_tags[i], field, entry);
        else if (m_tags[i] == Tag::Unknown)
            reportUnknown(field, entry.key);
        else
            throw Error("its field " + quote(field.tag) + " does not belong in such a record",
                        "100_0054");
    }
}

void Decoder::readIdentifier(Tag tag, const Field &field, Entry &entry)
{
    Subfields subfields(field);
    const Kind kind = kindOf(tag);
    if (kind == Kind::None)
        throw Error("it starts with field " + quote(m_record.fields.front().tag) +
                    ", as no data record of S-101 does");
    ++m_counts[fileOrder(kind)];
    const RecordKey key = readKey(subfields);
    entry.key = {kind, key.id};
    if (key.kind != kind)
        subfields.fail("gives it the wrong record name");
    const bool typed = kind == Kind::Feature || kind == Kind::Information;
    const std::uint16_t code = typed ? subfields.b12() : 0;
    entry.version = subfields.b12();
    entry.instruction = readInstruction(subfields);
    // A deletion needs no type, and its file need not define one.
    if (typed && entry.instruction != Instruction::Delete)
        entry.type = m_codes.name(kind == Kind::Feature ? Tag::FTCS : Tag::ITCS, code, key,
                                  kind == Kind::Feature ? "100_0149" : "100_0117");
    subfields.finish();
}

void Decoder::readField(Tag tag, const Field &field, Entry &entry)
{
    Subfields subfields(field);
    const Kind kind = entry.key.kind;
    switch (tag)
    {
        case Tag::ATTR:
            return readAttributes(subfields, entry.key, entry.attributes.size(), "100_0070",
                                  entry.attributes);
        case Tag::INAS:
        case Tag::FASC:
            return readAssociation(tag, field, entry);
        case Tag::THAS:
            return readThemes(field, entry);
        case Tag::FOID:
            entry.foid.emplace();
            entry.foid->agency = subfields.b12();
            entry.foid->number = subfields.b14();
            entry.foid->subdivision = subfields.b12();
            break;
        case Tag::C2IT:
        case Tag::C3IT:
        case Tag::C2IL:
        case Tag::C3IL:
            if (kind != Kind::Curve)
                return m_coordinates.readPositions(field, tag == Tag::C3IT || tag == Tag::C3IL,
                                                   entry);
            return m_coordinates.readVertices(field, currentSegment(entry), entry.vertices);
        case Tag::SEGH:
            // Loxodromic in S-101, and linear in effect; an arc's points would be misread.
            if (const int interpolation = subfields.b11(); interpolation > 4 && interpolation < 255)
                subfields.fail("makes it an arc or a spline, which S-101 does not allow");
            entry.segments.emplace_back().vertices =
                Range<Vertex>::since(entry.vertices.size(), entry.vertices);
            break;
        case Tag::COCC:
            readControl(subfields,
                        kind == Kind::Curve ? currentSegment(entry).control : entry.control);
            break;
        case Tag::SECC:
        case Tag::CCOC:
            readControl(subfields, entry.control);
            break;
        case Tag::PTAS:
            return readLinks<Tag::PTAS>(field, entry.links);
        case Tag::CUCO:
            return readLinks<Tag::CUCO>(field, entry.links);
        case Tag::RIAS:
            return readLinks<Tag::RIAS>(field, entry.links);
        case Tag::SPAS:
            return readLinks<Tag::SPAS>(field, entry.links);
        case Tag::MASK:
            return readLinks<Tag::MASK>(field, entry.masks);
        default:
            break;
    }
    subfields.finish();
}

// Each field numbers its rows from 1, so those of a second field are shifted past the first's.
void Decoder::readAttributes(Subfields &subfields, RecordKey owner, std::size_t rowsBefore,
                             const char *ifUndefined, std::vector<AttributeRow> &rows)
{
    while (subfields.more())
    {
        AttributeRow &row = rows.emplace_back();
        row.name = m_codes.name(Tag::ATCS, subfields.b12(), owner, ifUndefined);
        row.index = subfields.b12();
        row.parent = subfields.b12();
        if (row.parent != 0)
            row.parent += static_cast<std::uint32_t>(rowsBefore);
        row.instruction = readInstruction(subfields);
        row.value = subfields.text();
        if (!isCleanUtf8(row.value))
        {
            row.value = m_vocabulary.keep(repairUtf8(row.value));
            m_findings.report(checks::textEncoding.as("100_0068"), m_file, owner,
                              "the text of " + quote(m_vocabulary.name(row.name)) +
                                  " is not valid UTF-8 and is read as Latin-1 (Windows-1252): " +
                                  quote(row.value));
        }
    }
}

void Decoder::readAssociation(Tag tag, const Field &field, Entry &entry)
{
    Subfields subfields(field);
    AssociationRow &row = entry.associations.emplace_back();
    row.target = readKey(subfields);
    const bool toFeature = tag == Tag::FASC;
    row.name = m_codes.name(toFeature ? Tag::FACS : Tag::IACS, subfields.b12(), entry.key,
                            toFeature ? "100_0151" : "100_0077");
    row.role =
        m_codes.name(Tag::ARCS, subfields.b12(), entry.key, toFeature ? "100_0152" : "100_0078");
    row.instruction = readInstruction(subfields);
    const std::size_t start = entry.associationAttributes.size();
    readAttributes(subfields, entry.key, 0, toFeature ? "100_0154" : "100_0079",
                   entry.associationAttributes);
    row.attributes = Range<AttributeRow>::since(start, entry.associationAttributes);
}

// A theme is a feature that groups others, so belonging to one is an association like any other.
void Decoder::readThemes(const Field &field, Entry &entry)
{
    Subfields subfields(field);
    while (subfields.more())
    {
        AssociationRow &row = entry.associations.emplace_back();
        row.target = readKey(subfields);
        row.name = m_vocabulary.intern("ThemeAssociation");
        row.role = m_vocabulary.intern("theme");
        row.instruction = readInstruction(subfields);
    }
}

void Decoder::reportUnknown(const Field &field, RecordKey owner)
{
    m_findings.report(checks::fieldUnknown.as("100_0054"), m_file, owner,
                      "it has a field " + quote(field.tag) +
                          " that S-101 does not define there, which is not read");
}

} // namespace s101
