#include "layers/record_layer.h"

#include "catalogue/well_known.h"
#include "chart/light_description.h"
#include "chart/ties.h"
#include "store/counterparts.h"
#include "store/row_datums.h"

#include <cmath>
#include <utility>

namespace s101
{
namespace
{

/// Thousands of features can link to one note. Past this many fields, the Shapefile profile has
/// those links only in their `associations`.
constexpr std::size_t mostReferenceParts = 20;

bool isLight(const GroupKey *group)
{
    return group->role == Role::Feature && wellKnown::isAmong(wellKnown::lights, group->type);
}

bool mayBeCarried(const Survey &survey)
{
    return survey.hasStructure ||
           std::any_of(survey.definitions.begin(), survey.definitions.end(),
                       [](const TypeDefinition *type) { return isEquipment(*type); });
}

} // namespace

RecordLayer::RecordLayer(const LayerPlan &plan, const LayerContext &context)
    : StoredLayer(plan, context), m_dictionaries(context.dictionaries)
{
    const bool fixed = plan.attributesAsOne;
    const Role role = fixed ? Role::Feature : plan.groups.front()->role;
    const Survey &survey = *plan.survey;
    const bool links = options().primitives && role != Role::Information;
    const bool withZ = fixed || survey.hasDepth || wkbHasZ(plan.geometry);
    const bool disputed = fixed || (!options().labels && context.domains.anyDisputed(survey.codes));

    const bool converted =
        role != Role::Spatial &&
        (survey.isConverted || options().s57 == S57Choice::Convert || options().load.asEdition2);

    m_version = m_table.add({"recordVersion", FieldKind::Integer, "RVER"});
    if (role == Role::Feature)
        m_foid = m_table.add({"foid"});
    if (plan.severalTypes)
        m_type = m_table.add({"featureType", FieldKind::Text, "featType"});

    const std::pair<Column *, ColumnSpec> last[] = {
        {&m_associations, {"associations", FieldKind::Json, "assocs", survey.associationParts}},
        {fixed ? &m_information : nullptr, {"informationRecords", FieldKind::Json, "infoRecs"}},
        {links ? &m_links : nullptr,
         {"spatialAssociations", FieldKind::Json, "spatial", survey.linkParts}},
        {links && role == Role::Feature ? &m_masks : nullptr,
         {"masks", FieldKind::Json, "masks", survey.maskParts}},
        {withZ && options().splitMultiPoint && role == Role::Feature ? &m_depth : nullptr,
         {"depth", FieldKind::Real, "depth", 1, "Depth (metre)"}},
        {withZ ? &m_datum : nullptr, {"depthDatum", FieldKind::Text, "depthDatum"}},
        {disputed ? &m_edition : nullptr, {"catalogueVersion", FieldKind::Text, "catalogue"}},
        {converted ? &m_sources : nullptr,
         {"s57Objects", FieldKind::Json, "s57Objects", survey.sourceParts}},
        {converted ? &m_unconverted : nullptr,
         {"unconverted", FieldKind::Json, "unconv", survey.unconvertedParts}},
        {(converted && fixed) || survey.hasNoType ? &m_reason : nullptr,
         {"reason", FieldKind::Text, "reason"}},
        {&m_unparsed, {"unparsed", FieldKind::Json, "unparsed", survey.unparsedParts}},
    };
    // These yield their names to any attribute that has them.
    const bool isObject = role != Role::Spatial;
    const std::pair<Column *, ColumnSpec> derived[] = {
        {isObject && survey.referenceParts <= mostReferenceParts ? &m_referencedBy : nullptr,
         {"referencedBy", FieldKind::Json, "refBy", survey.referenceParts}},
        {fixed || mayBeCarried(survey) ? &m_structure : nullptr,
         {"structureFoid", FieldKind::Text, "structFoid"}},
        {fixed || std::any_of(plan.groups.begin(), plan.groups.end(), isLight) ? &m_light : nullptr,
         {"lightDescription", FieldKind::Text, "lightDesc", survey.lightParts}},
        {isObject && options().relationships ? &m_key : nullptr,
         {"recordKey", FieldKind::Integer64, "recordKey"}},
        {isObject && options().primitives && !options().flatten && !fixed ? &m_unknowns : nullptr,
         {"unknownValues", FieldKind::Json, "unknowns"}},
    };
    std::size_t fieldsAfter = 0;
    for (const auto &[column, spec] : last)
    {
        m_table.reserve(options().shortNames ? spec.shortName : spec.name);
        fieldsAfter += column ? spec.parts : 0;
    }
    for (const auto &[column, spec] : derived)
        fieldsAfter += column ? spec.parts : 0;

    if (fixed)
        m_attributes = m_table.add({"attributes", FieldKind::Json});
    else
        m_schema = addAttributeColumns(survey, options(), fieldsAfter, m_table, context.domains);
    for (const auto &[column, spec] : last)
        if (column && (column != &m_unparsed || fixed || survey.hasUnparsed || m_schema.overflows))
            *column = m_table.add(spec, true);
    for (const auto &[column, spec] : derived)
        if (column)
            *column = m_table.add(spec);

    describe(plan, !countsRows() && !context.portfolio.cells().empty() &&
                       context.portfolio.cells().front().key != 0);
}

void RecordLayer::describe(const LayerPlan &plan, bool wideIds)
{
    std::string description, acronyms, code;
    if (const TypeDefinition *type = plan.survey->definitions.latest(); type && !plan.severalTypes)
    {
        description = "DESCRIPTION=" + type->name;
        for (const std::string &acronym : type->acronyms)
            acronyms.append(acronyms.empty() ? "S57_ACRONYM=" : ",").append(acronym);
    }
    if (!plan.severalTypes)
        code = "TYPE=" + plan.groups.front()->type;
    std::string width = wideIds ? OLMD_FID64 "=YES" : "";

    std::array<char *, 5> items{}; // which end with a null
    auto *next = items.data();
    for (std::string *item : {&description, &acronyms, &code, &width})
        if (!item->empty())
            *next++ = item->data();
    SetMetadata(items.data());
}

void RecordLayer::fill(const Subject &subject, Row &row)
{
    const StoredRow &stored = subject.row;
    row.setInteger(m_version, stored.version);
    if (stored.foid && row.wants(m_foid))
        row.setText(m_foid, stored.foid->text());
    row.setText(m_type, subject.group.type);
    if (m_edition)
        row.setText(m_edition, subject.cell.provenance.catalogue->version);
    row.setInteger(m_key, subject.cell.idOf(stored.key.id));
    row.setTextIfAny(m_information, stored.parts[StoredRow::Information]);
    row.setTextIfAny(m_sources, stored.parts[StoredRow::Sources]);
    row.setTextIfAny(m_unconverted, stored.parts[StoredRow::Unconverted]);
    row.setTextIfAny(m_reason, stored.parts[StoredRow::Reason]);
    row.setTextIfAny(m_links, stored.parts[StoredRow::Links]);
    row.setTextIfAny(m_masks, stored.parts[StoredRow::Masks]);
    fillAttributes(subject, row);
    fillLinks(subject, row);
    fillDepth(subject, row);
}

void RecordLayer::fillAttributes(const Subject &subject, Row &row)
{
    m_unparsedValues.clear();
    for (ByteReader in(subject.row.parts[StoredRow::Unparsed]); in.more();)
        m_unparsedValues.push_back({std::string(in.text()), in.text(), ""});
    unpackAttributes(subject.row.parts[StoredRow::Attributes], m_tree);
    if (row.wants(m_attributes))
    {
        AttributeJson(m_dictionaries.of(subject.cell), options().labels, m_json.reset())
            .object(m_tree, subject.block.type);
        row.setText(m_attributes, m_json.text());
    }
    else if (!m_attributes && !m_tree.empty())
        AttributeWriter(m_dictionaries.of(subject.cell), options(), row, m_json, m_unparsedValues)
            .write(m_tree, subject.block.type, m_schema.slots);
    if (!m_unparsedValues.empty() && row.wants(m_unparsed))
    {
        writeUnparsed(m_unparsedValues, m_json.reset());
        row.setText(m_unparsed, m_json.text());
    }
    if (row.wants(m_unknowns))
        fillUnknowns(subject, row);
    if (row.wants(m_light) && isLight(&subject.group))
        row.setTextIfAny(m_light, describeLight(m_tree, m_dictionaries.of(subject.cell)));
}

/// Most formats cannot tell such a null from a field that is unset.
void RecordLayer::fillUnknowns(const Subject &subject, Row &row)
{
    m_json.reset().open('[');
    m_dictionaries.of(subject.cell)
        .forEachRun(m_tree, subject.block.type,
                    [&](const Run &run)
                    {
                        const ValueType type = run.typeOf(run.first);
                        if (type != ValueType::Complex && !run.repeatable() &&
                            parseValue(run.first.value, type).state == Value::State::Unknown)
                            m_json.string(run.code);
                    });
    if (m_json.text().size() > 1)
        row.setText(m_unknowns, m_json.close(']').text());
}

void RecordLayer::fillLinks(const Subject &subject, Row &row)
{
    const auto print = [&](Column column, StoredRow::Part part, auto wanted)
    {
        if (subject.row.parts[part].empty() || !row.wants(column))
            return;
        printCounterparts(subject.row.parts[part], wanted, m_json.reset());
        row.setTextIfAny(column, m_json.text());
    };
    print(m_associations, StoredRow::Associations, [](const Counterpart &) { return true; });
    print(m_referencedBy, StoredRow::ReferencedBy,
          [&](const Counterpart &owner) { return subject.cell.shows(owner.key); });
    if (const std::string_view foid = subject.row.parts[StoredRow::Structure];
        !foid.empty() && row.wants(m_structure))
        row.setText(m_structure, elementOf<Foid>(foid, 0).text());
}

void RecordLayer::fillDepth(const Subject &subject, Row &row) const
{
    const PackedPoints points(subject.row.parts[StoredRow::Geometry]);
    if (!points.hasDepth())
        return;
    const double depth = points.depth(subject.point.value_or(0));
    if (!std::isnan(depth))
        row.setReal(m_depth, depth);
    if (row.wants(m_datum) && !(subject.point && std::isnan(depth)))
        row.setTextIfAny(m_datum, datumsOf(subject.row, subject.point));
}

} // namespace s101
