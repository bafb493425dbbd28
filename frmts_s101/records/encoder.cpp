#include "records/encoder.h"

#include "base/text.h"

namespace s101
{
namespace
{

constexpr std::uint8_t notApplicable = 255;
constexpr std::size_t mostInTwoBytes = 65534; ///< as the next is the encoding's null

template <class Enumeration>
constexpr std::uint8_t byteOf(Enumeration value)
{
    return static_cast<std::uint8_t>(value);
}

constexpr std::uint64_t bitOf(std::size_t tag)
{
    return std::uint64_t{1} << tag;
}

/// Every producer gives a surface the orientation "forward".
std::uint8_t orientationOf(const Link &link)
{
    const Kind kind = link.target.kind;
    return isLinear(kind) && link.reversed()         ? 2
           : isLinear(kind) || kind == Kind::Surface ? 1
                                                     : notApplicable;
}

} // namespace

iso8211::RecordWriter &Encoder::open(Tag tag, Tag parent)
{
    m_children[byteOf(parent)] |= bitOf(byteOf(tag));
    return m_out.field(definitionOf(tag).tag);
}

void Encoder::inherit(const CodeTables &earlier)
{
    for (std::size_t i = 0; i < m_tables.size(); ++i)
    {
        Table &table = m_tables[i];
        table.codes.resize(m_vocabulary.size());
        earlier.forEachCode(static_cast<Tag>(byteOf(Tag::ATCS) + i),
                            [&](std::uint16_t code, NameId name)
                            {
                                if (code <= mostInTwoBytes && table.inherited.insert(code).second &&
                                    name < table.codes.size() && table.codes[name] == 0)
                                    table.codes[name] = code;
                            });
    }
}

std::uint16_t Encoder::codeOf(Tag tag, NameId name)
{
    Table &table = m_tables[byteOf(tag) - byteOf(Tag::ATCS)];
    table.codes.resize(m_vocabulary.size());
    table.isUsed.resize(m_vocabulary.size());
    if (!table.isUsed[name])
        table.names.push_back(name);
    table.isUsed[name] = true;
    while (table.codes[name] == 0)
    {
        if (table.last == mostInTwoBytes)
            throw Error("it would have more than the 65,534 names that a file can number");
        if (table.inherited.count(++table.last) == 0)
            table.codes[name] = table.last;
    }
    return table.codes[name];
}

std::uint8_t Encoder::crsOf(const Position &position) const
{
    const std::string &datum = m_vocabulary.frame(position.frame).datum;
    const Crs *found = nullptr;
    for (const Crs &crs : m_header.crs)
        if (crs.isVertical() && (!found || (found->datum != datum && crs.datum == datum)))
            found = &crs;
    if (!found)
        throw Error("it has depths, and the cell declares no datum for them, which an update "
                    "cannot add. Issue a new edition");
    return byteOf(found->index);
}

void Encoder::add(const Entry &entry)
{
    const Kind kind = entry.key.kind;
    const Tag top = identifierOf(kind);
    ++m_counts[fileOrder(kind)];
    open(top, top).b11(byteOf(kind)).b14(entry.key.id);
    if (kind == Kind::Feature || kind == Kind::Information)
        m_out.b12(codeOf(kind == Kind::Feature ? Tag::FTCS : Tag::ITCS, entry.type));
    m_out.b12(entry.version).b11(byteOf(entry.instruction));

    if (const std::optional<Foid> &foid = entry.foid)
        open(Tag::FOID, top).b12(foid->agency).b14(foid->number).b12(foid->subdivision);
    if (!entry.attributes.empty())
    {
        open(Tag::ATTR, top);
        putAttributes(entry.attributes);
    }
    putAssociations(entry, Kind::Information);
    switch (kind)
    {
        case Kind::Point:
        case Kind::MultiPoint:
            putControl(Tag::COCC, top, entry.control);
            putPositions(entry);
            break;
        case Kind::Curve:
            putLinks(Tag::PTAS, top, entry.links);
            putControl(Tag::SECC, top, entry.control);
            putSegments(entry);
            break;
        case Kind::CompositeCurve:
            putControl(Tag::CCOC, top, entry.control);
            putLinks(Tag::CUCO, top, entry.links);
            break;
        case Kind::Surface:
            putLinks(Tag::RIAS, top, entry.links);
            break;
        default:
            putLinks(Tag::SPAS, top, entry.links);
            putAssociations(entry, Kind::Feature);
            putLinks(Tag::MASK, top, entry.masks);
    }
    m_out.frameData(m_records);
}

void Encoder::putAttributes(Span<AttributeRow> rows)
{
    if (rows.size() > mostInTwoBytes)
        throw Error("it has more than the 65,534 values that one record can hold");
    for (const AttributeRow &row : rows)
        m_out.b12(codeOf(Tag::ATCS, row.name))
            .b12(row.index)
            .b12(static_cast<std::uint16_t>(row.parent))
            .b11(byteOf(row.instruction))
            .text(row.value);
}

void Encoder::putAssociations(const Entry &entry, Kind targets)
{
    const bool toFeatures = targets == Kind::Feature;
    for (const AssociationRow &row : entry.associations)
    {
        if (row.target.kind != targets)
            continue;
        open(toFeatures ? Tag::FASC : Tag::INAS, identifierOf(entry.key.kind))
            .b11(byteOf(targets))
            .b14(row.target.id)
            .b12(codeOf(toFeatures ? Tag::FACS : Tag::IACS, row.name))
            .b12(codeOf(Tag::ARCS, row.role))
            .b11(byteOf(row.instruction));
        putAttributes(row.attributes.in(entry.associationAttributes));
    }
}

void Encoder::putLinks(Tag tag, Tag parent, Span<Link> links)
{
    if (!links.empty())
        open(tag, parent);
    for (const Link &link : links)
    {
        m_out.b11(byteOf(link.target.kind)).b14(link.target.id);
        if (tag == Tag::CUCO || tag == Tag::RIAS || tag == Tag::SPAS)
            m_out.b11(orientationOf(link));
        if (tag == Tag::PTAS || tag == Tag::RIAS || tag == Tag::MASK)
            m_out.b11(link.usage);
        if (tag == Tag::SPAS) // S-101 has no use for its two scales (clause 4.8.2)
            m_out.b14(std::numeric_limits<std::uint32_t>::max()).b14(0);
        if (tag == Tag::RIAS || tag == Tag::SPAS || tag == Tag::MASK)
            m_out.b11(byteOf(link.instruction));
    }
}

void Encoder::putControl(Tag tag, Tag parent, const std::optional<Control> &control)
{
    if (control)
        open(tag, parent).b11(byteOf(control->instruction)).b12(control->index).b12(control->count);
}

void Encoder::putPositions(const Entry &entry)
{
    if (entry.positions.empty())
        return;
    const bool isList = entry.key.kind == Kind::MultiPoint;
    const bool hasDepth = entry.positions.front().frame != 0;
    open(hasDepth ? (isList ? Tag::C3IL : Tag::C3IT) : (isList ? Tag::C2IL : Tag::C2IT),
         identifierOf(entry.key.kind));
    if (hasDepth)
        m_out.b11(crsOf(entry.positions.front()));
    for (const Position &position : entry.positions)
    {
        m_out.b24(position.at.y).b24(position.at.x);
        if (hasDepth)
            m_out.b24(position.z);
    }
}

void Encoder::putSegments(const Entry &entry)
{
    constexpr std::uint8_t loxodromic = 4;
    for (const SegmentRow &segment : entry.segments)
    {
        open(Tag::SEGH, Tag::CRID).b11(loxodromic);
        putControl(Tag::COCC, Tag::SEGH, segment.control);
        if (segment.vertices.count > 0)
            open(Tag::C2IL, Tag::SEGH);
        for (const Vertex vertex : segment.vertices.in(entry.vertices))
            m_out.b24(vertex.y).b24(vertex.x);
    }
}

void Encoder::putIdentification()
{
    const Identification &id = m_header.id;
    open(Tag::DSID, Tag::DSID).b11(byteOf(Kind::Dataset)).b14(1);
    for (const std::string *text :
         {&id.encodingSpecification, &id.encodingEdition, &id.productIdentifier, &id.productEdition,
          &id.profile, &id.name, &id.title})
        m_out.text(*text);
    m_out.bytes(id.referenceDate).text(id.language).text(id.abstract).text(id.editionText);
    for (const int topic : id.topicCategories)
        m_out.b11(byteOf(topic));
}

void Encoder::putStructure()
{
    open(Tag::DSSI, Tag::DSID);
    for (const double origin : m_header.structure.origin)
        m_out.b48(origin);
    for (const std::uint32_t factor : m_header.structure.factor)
        m_out.b14(factor);
    for (const std::uint32_t count : m_counts)
        m_out.b14(count);
    for (std::size_t table = 0; table < m_tables.size(); ++table)
    {
        if (!m_tables[table].names.empty())
            open(static_cast<Tag>(byteOf(Tag::ATCS) + table), Tag::DSID);
        for (const NameId name : m_tables[table].names)
            m_out.text(m_vocabulary.name(name)).b12(m_tables[table].codes[name]);
    }
}

void Encoder::putCrs()
{
    constexpr std::uint8_t ellipsoidal = 1, vertical = 3, epsg = 2, featureCatalogue = 2;
    open(Tag::CSID, Tag::CSID).b11(byteOf(Kind::Crs)).b14(1).b11(byteOf(m_header.crs.size()));
    for (const Crs &crs : m_header.crs)
    {
        open(Tag::CRSH, Tag::CSID).b11(byteOf(crs.index)).b11(byteOf(crs.type));
        m_out.b11(crs.isVertical() ? vertical : ellipsoidal).text(crs.name).text(crs.identifier);
        m_out.b11(crs.isVertical() ? notApplicable : epsg).text("");
        if (!crs.isVertical())
            continue;
        open(Tag::CSAX, Tag::CRSH).b11(byteOf(crs.axisType)).b11(byteOf(crs.axisUnit));
        open(Tag::VDAT, Tag::CRSH).text(crs.datum).text(crs.datumCode);
        m_out.b11(featureCatalogue).text("");
    }
}

// GDAL's driver refuses an update that adds a field which the base does not describe.
void Encoder::describeAllFields()
{
    const auto describe = [&](Tag parent, std::initializer_list<Tag> children)
    {
        m_children[byteOf(parent)] |= bitOf(byteOf(parent));
        for (const Tag child : children)
            m_children[byteOf(parent)] |= bitOf(byteOf(child));
    };
    describe(Tag::DSID, {Tag::ATCS, Tag::ITCS, Tag::FTCS, Tag::IACS, Tag::FACS, Tag::ARCS});
    describe(Tag::IRID, {Tag::ATTR, Tag::INAS});
    describe(Tag::PRID, {Tag::INAS, Tag::C2IT, Tag::C3IT});
    describe(Tag::MRID, {Tag::INAS, Tag::C2IL, Tag::C3IL});
    describe(Tag::CRID, {Tag::INAS, Tag::PTAS, Tag::SEGH});
    describe(Tag::SEGH, {Tag::C2IL});
    describe(Tag::CCID, {Tag::INAS, Tag::CUCO});
    describe(Tag::SRID, {Tag::INAS, Tag::RIAS});
    describe(Tag::FRID, {Tag::FOID, Tag::ATTR, Tag::INAS, Tag::SPAS, Tag::FASC, Tag::MASK});
}

// In an update only the fields that it has, which keeps it small.
void Encoder::putDescriptions()
{
    const auto nameOf = [](std::size_t tag) { return definitionOf(static_cast<Tag>(tag)).tag; };
    // A first field is known as one by the pairs that it is in, so it must be in some.
    for (const Tag top :
         {Tag::IRID, Tag::PRID, Tag::MRID, Tag::CRID, Tag::CCID, Tag::SRID, Tag::FRID})
        if (std::uint64_t &children = m_children[byteOf(top)]; children == bitOf(byteOf(top)))
            children |= bitOf(byteOf(Tag::INAS));
    std::uint64_t used = 0;
    m_out.field("0000").text("0000;&   ");
    for (std::size_t parent = 0; parent < tagCount; ++parent)
    {
        used |= m_children[parent];
        for (std::size_t tag = 0; tag < tagCount; ++tag)
            if (tag != parent && (m_children[parent] & bitOf(tag)) != 0)
                m_out.bytes(nameOf(parent)).bytes(nameOf(tag));
    }
    for (std::size_t tag = 0; tag < tagCount; ++tag)
        if (const FieldDefinition &field = definitionOf(static_cast<Tag>(tag));
            (used & bitOf(tag)) != 0)
            m_out.field(field.tag)
                .bytes(field.controls)
                .text(field.name)
                .text(field.labels)
                .bytes(field.formats);
}

std::string Encoder::finish()
{
    std::string general, file;
    putIdentification();
    if (!m_header.id.cancels())
        putStructure();
    m_out.frameData(general);
    if (m_header.id.isBase())
    {
        describeAllFields();
        putCrs();
        m_out.frameData(general);
    }
    putDescriptions();
    m_out.frameDescriptive(file);
    return file.append(general).append(m_records);
}

} // namespace s101
