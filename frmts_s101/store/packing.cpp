#include "store/packing.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_parts.h"
#include "catalogue/well_known.h"
#include "chart/light_description.h"
#include "chart/ties.h"
#include "chart/unparsed.h"
#include "store/counterparts.h"
#include "store/row_datums.h"

namespace s101
{
namespace
{

class Packer
{
  public:
    Packer(const Chart &chart, const PackOptions &options, SharedNames &names, BlockWriter &writer,
           Findings &findings)
        : m_chart(chart), m_cell(chart.cell), m_options(options), m_names(names), m_writer(writer),
          m_findings(findings), m_surveyor(chart.dictionary, options),
          m_ties(chart.outlines, chart.dictionary), m_sharedIds(m_cell.vocabulary.size(), unshared)
    {
    }

    Groups pack()
    {
        Groups groups;
        for (const auto &[key, records] : sortRecords())
        {
            Group &group = groups.emplace_hint(groups.end(), key, Group())->second;
            const Record &first = *records.front();
            const TypeDefinition *type =
                first.isObject() ? m_chart.dictionary.type(first) : nullptr;
            group.survey.definitions.add(type);
            for (const Record *record : records)
                packRecord(*record, type, group.survey);
            group.blocks = m_writer.finish(type);
        }
        if (m_options.associations)
        {
            Group group;
            for (const Record &record : m_cell.records)
                if (record.isObject())
                    packAssociations(record, group.survey);
            if (!(group.blocks = m_writer.finish(nullptr)).empty())
                groups.emplace(GroupKey{Role::Association, "", NoGeometry}, std::move(group));
        }
        return groups;
    }

  private:
    using Records = std::vector<const Record *>;
    static constexpr NameId unshared = std::numeric_limits<NameId>::max();

    GroupKey keyOf(const Record &record) const
    {
        const Primitive primitive = m_chart.outlines.of(record).primitive;
        if (!record.isObject())
            return {Role::Spatial, nameOf(record.key.kind), primitive};
        return {record.key.kind == Kind::Feature ? Role::Feature : Role::Information,
                std::string(m_cell.name(record.type)), primitive};
    }

    std::map<GroupKey, Records> sortRecords() const
    {
        std::map<GroupKey, Records> sorted;
        std::unordered_map<std::uint64_t, Records *> byNumbers;
        for (const Record &record : m_cell.records)
        {
            if (!record.isObject() && !(m_options.primitives && isSpatial(record.key.kind)))
                continue;
            Records *&records = byNumbers[std::uint64_t{record.type} << 16 |
                                          static_cast<std::uint64_t>(record.key.kind) << 8 |
                                          m_chart.outlines.of(record).primitive];
            if (!records)
                records = &sorted[keyOf(record)];
            if (byNumbers.size() > limits::typesPerCell)
                throw Error("it has more than the limit of " +
                            std::to_string(limits::typesPerCell) +
                            " types of feature. Ask the chart's producer for a corrected file");
            records->push_back(&record);
        }
        return sorted;
    }

    /// Each part has a buffer of its own, which is used again for the next row.
    template <class Write>
    void setPart(StoredRow &row, StoredRow::Part part, Write write)
    {
        write(m_parts[part].clear());
        row.parts[part] = m_parts[part].view();
    }

    template <class Write>
    void setJson(StoredRow &row, StoredRow::Part part, std::size_t &fields, Write write)
    {
        JsonWriter &json = m_json[part].reset();
        JsonForms forms(m_chart.outlines, m_chart.dictionary, m_options.labels, json);
        write(forms);
        if (json.text() != "[]")
            row.parts[part] = json.text();
        measure(json.text(), fields);
    }

    void measure(std::string_view text, std::size_t &fields) const
    {
        if (m_options.shapefile)
            fields = std::max(fields, partsFor(text));
    }

    void packRecord(const Record &record, const TypeDefinition *type, Survey &survey)
    {
        const Outline &outline = m_chart.outlines.of(record);
        StoredRow row{record.key, record.version};
        if (record.hasFoid)
            row.foid = record.foid;
        survey.hasDepth |= outline.hasDepth;
        survey.severalPoints |= outline.primitive == PointSetPrimitive ||
                                (outline.primitive == PointPrimitive && outline.vertices > 1);
        if (outline.sound)
            packShape(record, outline, row);
        if (record.isObject())
            packValues(record, type, row, survey);
        if (record.isObject() && m_cell.isConverted)
            packOrigin(record, row, survey);

        packTies(record, row, survey);
        if (std::size_t unlimited = 1;
            m_options.singleLayer && !row.parts[StoredRow::Associations].empty())
            setJson(row, StoredRow::Information, unlimited,
                    [&](JsonForms &forms) { forms.information(record); });
        if (m_options.primitives && record.links.count > 0)
            setJson(row, StoredRow::Links, survey.linkParts,
                    [&](JsonForms &forms) { forms.links(record); });
        if (m_options.primitives && record.masks.count > 0)
            setJson(row, StoredRow::Masks, survey.maskParts,
                    [&](JsonForms &forms) { forms.masks(record); });
        if (outline.sound)
            m_writer.add(row, m_chart.outlines, record);
        else
            m_writer.add(row);
    }

    void packTies(const Record &record, StoredRow &row, Survey &survey)
    {
        if (const std::optional<Foid> structure = m_ties.structureOf(record))
        {
            setPart(row, StoredRow::Structure, [&](ByteWriter &out) { out.put(*structure); });
            survey.hasStructure = true;
        }
        const Span<Tie> own = m_ties.from(record), others = m_ties.to(record);
        if (own.empty() && others.empty() && record.associations.count == 0)
            return;
        JsonForms forms(m_chart.outlines, m_chart.dictionary, m_options.labels,
                        m_json[StoredRow::Associations]);
        ByteWriter &outward = m_parts[StoredRow::Associations].clear();
        if (!record.isObject())
            for (const Association &association : m_cell.associationsOf(record))
                packCounterpart(forms.counterpart(association, false), outward);
        for (const Tie &tie : own)
        {
            packCounterpart(forms.counterpart(*tie.association, m_ties.isOnGeometry(tie)), outward);
            if ((m_options.associations || m_options.relationships) &&
                tie.target != RecordIndex::absent)
                survey.targets.insert(keyOf(m_cell.records[tie.target]));
        }
        ByteWriter &inward = m_parts[StoredRow::ReferencedBy].clear();
        for (const Tie &tie : others)
            packCounterpart(forms.counterpart(*tie.association, m_ties.isOnGeometry(tie),
                                              &m_cell.records[tie.owner]),
                            inward);
        row.parts[StoredRow::Associations] = outward.view();
        row.parts[StoredRow::ReferencedBy] = inward.view();
        measureCounterparts(outward.view(), survey.associationParts);
        measureCounterparts(inward.view(), survey.referenceParts);
    }

    void measureCounterparts(std::string_view packed, std::size_t &fields)
    {
        if (!m_options.shapefile)
            return;
        JsonWriter &json = m_json[StoredRow::ReferencedBy].reset();
        printCounterparts(
            packed, [](const Counterpart &) { return true; }, json);
        measure(json.text(), fields);
    }

    void packOrigin(const Record &record, StoredRow &row, Survey &survey)
    {
        survey.isConverted = true;
        const Origin *origin = m_cell.originOf(record);
        if (!origin)
            return;
        setJson(row, StoredRow::Sources, survey.sourceParts,
                [&](JsonForms &forms) { forms.sources(*origin); });
        for (const auto &[acronym, foid] : origin->objects)
            if (survey.acronyms.count(acronym) == 0)
                survey.acronyms.emplace(acronym);
        if (!origin->unconverted.empty())
            setJson(row, StoredRow::Unconverted, survey.unconvertedParts,
                    [&](JsonForms &forms) { forms.unconverted(*origin); });
        row.parts[StoredRow::Reason] = origin->reason;
        survey.hasNoType |= !origin->reason.empty();
    }

    void packShape(const Record &record, const Outline &outline, StoredRow &row)
    {
        row.box = outline.box;
        row.items = outline.primitive <= PointSetPrimitive ? outline.vertices : 1;
        if (!outline.hasDepth)
            return;
        ByteWriter &byPoint = m_parts[StoredRow::PointDatums].clear();
        setPart(row, StoredRow::Datums,
                [&](ByteWriter &out)
                { packDatums(m_chart.soundingDatums(), m_chart.outlines, record, out, byPoint); });
        row.parts[StoredRow::PointDatums] = byPoint.view();
    }

    void packValues(const Record &record, const TypeDefinition *type, StoredRow &row,
                    Survey &survey)
    {
        const auto sharedId = [&](NameId own)
        {
            NameId &id = m_sharedIds[own];
            return id != unshared ? id : id = m_names.intern(m_cell.name(own));
        };
        const Span<Attribute> tree = m_cell.attributesOf(record);
        setPart(row, StoredRow::Attributes,
                [&](ByteWriter &out) { packAttributes(tree, sharedId, out); });
        if (m_options.shapefile && wellKnown::isAmong(wellKnown::lights, m_cell.name(record.type)))
            measure(describeLight(tree, m_chart.dictionary), survey.lightParts);
        if (m_surveyor.note(tree, type, survey) && !m_chart.outlines.hasAssociationAttributes())
            return;

        UnparsedValues values;
        findUnparsed(m_chart, record, m_options.nativeLists, values);
        ByteWriter &out = m_parts[StoredRow::Unparsed].clear();
        for (const UnparsedValue &value : values)
        {
            reportUnparsed(value, m_cell, record, m_findings);
            out.putText(value.path);
            out.putText(value.text);
        }
        row.parts[StoredRow::Unparsed] = out.view();
        survey.hasUnparsed |= !values.empty();
        JsonWriter &json = m_json[StoredRow::Unparsed].reset();
        writeUnparsed(values, json);
        measure(json.text(), survey.unparsedParts);
    }

    void packAssociations(const Record &owner, Survey &survey)
    {
        using Column = AssociationColumn;
        for (const Tie &tie : m_ties.from(owner))
        {
            const Association *association = tie.association;
            FlatValues values(m_parts[StoredRow::Attributes]);
            values.text(Column::Type, m_cell.name(owner.type));
            values.text(Column::Foid, owner.hasFoid ? owner.foid.text() : "");
            values.integer(owner.key.kind == Kind::Feature ? Column::Feature : Column::Information,
                           owner.key.id);
            values.text(Column::Association, m_cell.name(association->name));
            values.text(Column::Role, m_cell.name(association->role));
            values.integer(Column::OnGeometry, m_ties.isOnGeometry(tie) ? 1 : 0);
            values.integer(Column::TargetId, association->target.id);
            if (const Record *target = m_cell.objectAt(association->target))
            {
                values.text(Column::TargetType, m_cell.name(target->type));
                values.text(Column::TargetFoid, target->hasFoid ? target->foid.text() : "");
                values.integer(target->key.kind == Kind::Feature ? Column::TargetFeature
                                                                 : Column::TargetInformation,
                               target->key.id);
            }
            if (association->attributes.count > 0)
            {
                JsonWriter &json = m_json[StoredRow::Attributes].reset();
                JsonForms(m_chart.outlines, m_chart.dictionary, m_options.labels, json)
                    .attributes(*association);
                values.text(Column::Attributes, json.text());
                measure(json.text(), survey.associationParts);
            }
            StoredRow row{owner.key};
            row.parts[StoredRow::Attributes] = m_parts[StoredRow::Attributes].view();
            m_writer.add(row);
        }
    }

    const Chart &m_chart;
    const Cell &m_cell;
    const PackOptions &m_options;
    SharedNames &m_names;
    BlockWriter &m_writer;
    Findings &m_findings;
    Surveyor m_surveyor;
    const Ties m_ties;
    std::vector<NameId> m_sharedIds; ///< by the cell's own
    std::array<ByteWriter, StoredRow::partCount> m_parts;
    std::array<JsonWriter, StoredRow::partCount> m_json;
};

} // namespace

NameId SharedNames::intern(std::string_view name)
{
    const std::lock_guard lock(m_mutex);
    const std::size_t known = m_vocabulary.size();
    const NameId id = m_vocabulary.intern(m_texts.emplace_back(name));
    if (m_vocabulary.size() == known)
        m_texts.pop_back();
    return id;
}

Groups packChart(const Chart &chart, const PackOptions &options, SharedNames &names,
                 BlockWriter &writer, Findings &findings)
{
    return Packer(chart, options, names, writer, findings).pack();
}

} // namespace s101
