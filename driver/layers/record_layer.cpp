#include "layers/record_layer.h"

#include <utility>

namespace s101
{

RecordLayer::RecordLayer(const LayerPlan &plan, Portfolio &portfolio, Domains &domains,
                         const LayerContext &context)
    : CellLayer(plan, portfolio, context)
{
    const Role role = plan.groups.front()->role;
    const Survey &survey = *plan.survey;
    const bool links = options().primitives && role != Role::Information;
    const bool withZ = survey.hasDepth || wkbHasZ(plan.geometry);
    domains.learn(portfolio);
    const bool disputed = !options().labels && domains.anyDisputed(survey.codes);

    m_version = m_table.add({"recordVersion", FieldKind::Integer, "RVER"});
    if (role == Role::Feature)
        m_foid = m_table.add({"foid"});

    const std::pair<Column *, ColumnSpec> last[] = {
        {&m_associations, {"associations", FieldKind::Json, "assocs", survey.associationParts}},
        {links ? &m_links : nullptr,
         {"spatialAssociations", FieldKind::Json, "spatial", survey.linkParts}},
        {links && role == Role::Feature ? &m_masks : nullptr,
         {"masks", FieldKind::Json, "masks", survey.maskParts}},
        {withZ && options().splitMultiPoint && role == Role::Feature ? &m_depth : nullptr,
         {"depth", FieldKind::Real, "depth", 1, "Depth (metre)"}},
        {withZ ? &m_datum : nullptr, {"depthDatum", FieldKind::Text, "depthDatum"}},
        {disputed ? &m_edition : nullptr, {"catalogueVersion", FieldKind::Text, "catalogue"}},
        {&m_unparsed, {"unparsed", FieldKind::Json, "unparsed", survey.unparsedParts}},
    };
    for (const auto &[column, spec] : last)
        m_table.reserve(options().shortNames ? spec.shortName : spec.name);
    m_schema = addAttributeColumns(survey, options(), m_table, domains);
    for (const auto &[column, spec] : last)
        if (column && (column != &m_unparsed || survey.hasUnparsed || m_schema.overflows))
            *column = m_table.add(spec, true);

    describe(plan, !plan.split && portfolio.cells().front().key != 0);
}

void RecordLayer::describe(const LayerPlan &plan, bool wideIds)
{
    CPLStringList items;
    if (const TypeDefinition *type = plan.survey->definitions.latest())
    {
        items.AddString(("DESCRIPTION=" + type->name).c_str());
        std::string acronyms;
        for (const std::string &acronym : type->acronyms)
            acronyms.append(acronyms.empty() ? "" : ",").append(acronym);
        if (!acronyms.empty())
            items.AddString(("S57_ACRONYM=" + acronyms).c_str());
    }
    items.AddString(("TYPE=" + plan.groups.front()->type).c_str());
    if (wideIds)
        items.AddNameValue(OLMD_FID64, "YES");
    SetMetadata(items.List());
}

void RecordLayer::fill(const Subject &subject, Row &row)
{
    const Chart &chart = subject.chart;
    const Record &record = subject.record;
    row.setInteger(m_version, record.version);
    if (record.hasFoid && row.wants(m_foid))
        row.setText(m_foid, record.foid.text());
    if (m_edition)
        row.setText(m_edition, chart.dictionary.catalogue().version);

    m_unparsedValues.clear();
    if (row.wants(m_unparsed))
        findUnparsed(chart, record, options().nativeLists, m_unparsedValues);
    if (record.attributes.count > 0)
        AttributeWriter(chart, options(), row, m_json, m_unparsedValues)
            .write(chart.cell.attributesOf(record), chart.dictionary.type(record), m_schema.slots);

    JsonForms forms(chart.outlines, chart.dictionary, options().labels, m_json);
    const auto setJson = [&](Column column, bool any, auto write)
    {
        if (!any || !row.wants(column))
            return;
        m_json.reset();
        write();
        if (m_json.text() != "[]")
            row.setText(column, m_json.text());
    };
    setJson(m_associations, record.associations.count > 0 || chart.outlines.of(record).annotated,
            [&] { forms.associations(record); });
    setJson(m_links, record.links.count > 0, [&] { forms.links(record); });
    setJson(m_masks, record.masks.count > 0, [&] { forms.masks(record); });
    setJson(m_unparsed, !m_unparsedValues.empty(),
            [&] { writeUnparsed(m_unparsedValues, m_json); });
    if (const Outline &outline = chart.outlines.of(record); outline.sound && outline.hasDepth)
        fillDepth(subject, row);
}

void RecordLayer::fillDepth(const Subject &subject, Row &row) const
{
    const Cell &cell = subject.chart.cell;
    const Position &first =
        subject.point ? *subject.point : subject.chart.outlines.positionAt(subject.record, 0);
    if (first.frame != 0)
        row.setReal(m_depth, cell.depthOf(first));
    if (!row.wants(m_datum))
        return;

    const SoundingDatums &datums = subject.chart.soundingDatums();
    const SoundingDatums::Names &names =
        subject.point ? datums.of(*subject.point) : datums.of(subject.record);
    if (names.size() == 1)
        return row.setTextIfAny(m_datum, names.front());

    // The points of one feature can have different datums; naming just one would misstate depths.
    std::string all;
    for (const std::string_view name : names)
        all.append(all.empty() ? "" : "; ").append(name.empty() ? "unknown" : name);
    row.setTextIfAny(m_datum, all);
}

} // namespace s101
