#include "writing/layer_reader.h"

#include "base/text.h"
#include "writing/link_fields.h"
#include "writing/losses.h"

#include <cmath>

namespace s101::writing
{
namespace
{

std::string textOfReal(double value, OGRFieldSubType subtype)
{
    // The digits that a 32-bit float gains as a double were never in the source.
    for (int digits = 6; subtype == OFSTFloat32 && digits < 9; ++digits)
        if (const double shorter = toReal(CPLSPrintf("%.*g", digits, value)).value_or(value);
            static_cast<float>(shorter) == static_cast<float>(value))
            return textOfReal(shorter, OFSTNone);
    std::string text;
    if (std::isinf(value))
        text = "infinity";
    else if (!std::isnan(value)) // which is the null of data frames
        appendReal(text, value);
    return text;
}

/// Of a field that is set, and is no list. Empty if it is null.
std::string textOfField(const OGRFeature &feature, int field)
{
    if (field < 0 || !feature.IsFieldSetAndNotNull(field))
        return "";
    const OGRFieldDefn &definition = *feature.GetFieldDefnRef(field);
    const OGRField &raw = *feature.GetRawFieldRef(field);
    const OGRFieldType type = definition.GetType();
    if (type == OFTInteger || type == OFTInteger64)
        return std::to_string(type == OFTInteger ? raw.Integer : raw.Integer64);
    if (type == OFTReal)
        return textOfReal(raw.Real, definition.GetSubType());
    if (type == OFTDate || (type == OFTDateTime && raw.Date.Hour + raw.Date.Minute == 0))
        return CPLSPrintf("%04d%02d%02d", raw.Date.Year, raw.Date.Month, raw.Date.Day);
    if (type == OFTTime)
        return CPLSPrintf("%02d%02d%02d", raw.Date.Hour, raw.Date.Minute,
                          static_cast<int>(raw.Date.Second));
    return feature.GetFieldAsString(field);
}

std::string textOfField(const OGRFeature &feature, const char *name)
{
    return textOfField(feature, feature.GetFieldIndex(name));
}

int numberInField(const OGRFeature &feature, const char *name)
{
    constexpr std::int64_t most = 999999;
    return static_cast<int>(std::min(toInteger(textOfField(feature, name)).value_or(-1), most));
}

/// Nothing unless the field is a list.
std::optional<std::vector<std::string>> itemsOfField(const OGRFeature &feature, int field)
{
    const OGRFieldDefn &definition = *feature.GetFieldDefnRef(field);
    const OGRField &raw = *feature.GetRawFieldRef(field);
    const OGRFieldType type = definition.GetType();
    if (type != OFTIntegerList && type != OFTInteger64List && type != OFTRealList &&
        type != OFTStringList)
        return std::nullopt;
    std::vector<std::string> items;
    items.reserve(static_cast<std::size_t>(raw.IntegerList.nCount));
    for (int i = 0; i < raw.IntegerList.nCount; ++i)
        items.push_back(type == OFTIntegerList     ? std::to_string(raw.IntegerList.paList[i])
                        : type == OFTInteger64List ? std::to_string(raw.Integer64List.paList[i])
                        : type == OFTRealList
                            ? textOfReal(raw.RealList.paList[i], definition.GetSubType())
                            : raw.StringList.paList[i]);
    return items;
}

/// Many formats lose the subtype, so the catalogue has a say.
bool holdsJson(const OGRFieldDefn &field, const FieldUse &use, std::string_view text)
{
    const bool isText = !use.definition || isTextual(use.definition->type);
    const bool repeats = use.binding && use.binding->repeatable();
    return field.GetSubType() == OFSTJSON ||
           (field.GetType() == OFTString &&
            (isText ? repeats && startsWith(trim(text), "[")
                    : use.definition->type == ValueType::Complex ||
                          (repeats && text.find_first_of("[]{},") != std::string_view::npos)));
}

bool areEqual(const Tree &a, const Tree &b)
{
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](const Node &x, const Node &y) {
                          return x.name == y.name && x.value == y.value &&
                                 areEqual(x.children, y.children);
                      });
}

} // namespace

/// What can be settled only once all the fields of a feature are read.
struct LayerReader::Pending
{
    std::vector<const FieldUse *> nulls;
    bool hasUnsetField = false;
    Json unknowns;
    Json unparsed;
    std::optional<double> depth;
};

LayerReader::LayerReader(Sketch &sketch, const OGRFeatureDefn &fields, std::string_view statedType)
    : m_sketch(sketch), m_layer(sketch.layers.emplace_back(SketchLayer{fields.GetName()}))
{
    try
    {
        m_purpose = planLayer(m_layer, fields, statedType, sketch);
        if (m_purpose != Purpose::Records)
            return;
        m_uses = planFields(m_layer, fields, sketch);
        m_figures.emplace(
            fields.GetGeomFieldCount() > 0 ? fields.GetGeomFieldDefn(0)->GetSpatialRef() : nullptr);
    }
    catch (const Error &error)
    {
        throw Error("layer " + quote(m_layer.name) + ": " + error.what());
    }
    if (m_figures && m_figures->guessesShift())
        tell(losses::shiftUnknown,
             "no shift from its geodetic datum to WGS 84 is known, so none is made");
    m_isOfSoundings =
        m_layer.definition && (m_layer.definition->primitives & PointSetPrimitive) != 0;
    m_listsUnknowns = fields.GetFieldIndex("unknownValues") >= 0;
    m_keepsDepths = m_isOfSoundings || isSpatial(m_layer.kind) ||
                    (m_layer.isFromChart && fields.GetFieldIndex("depthDatum") >= 0);
}

void LayerReader::tell(const Check &check, const std::string &what, std::string_view field)
{
    m_sketch.findings.report(check,
                             m_sketch.path + ": layer " + quote(m_layer.name) +
                                 (field.empty() ? "" : ", field " + quote(field)),
                             what);
}

void LayerReader::add(const OGRFeature &feature, std::int64_t number)
{
    switch (m_purpose)
    {
        case Purpose::Records:
            return addRecord(feature, {&m_layer, number});
        case Purpose::Cells:
            return addCell(feature);
        case Purpose::SupportFiles:
            return addSupportFile(feature);
        case Purpose::Unconverted:
            return tell(losses::unconverted,
                        "a feature is left out, as Edition 2.0 has no type for it");
        case Purpose::Unknown:
            return tell(losses::layer, "a feature is left out, as Edition 2.0 has no such type");
        case Purpose::Derived:
            break;
    }
}

void LayerReader::addRecord(const OGRFeature &feature, SketchRow row)
{
    Pending pending;
    std::string_view subject;
    try
    {
        for (int field = 0; field < static_cast<int>(m_uses.size()); ++field)
        {
            subject = feature.GetFieldDefnRef(field)->GetNameRef();
            if (!feature.IsFieldSetUnsafe(field))
                pending.hasUnsetField |=
                    m_uses[static_cast<std::size_t>(field)].role == FieldUse::Attribute;
            else if (m_uses[static_cast<std::size_t>(field)].role == FieldUse::Attribute)
                readAttribute(feature, field, row, pending);
            else if (!feature.IsFieldNullUnsafe(field))
                readField(feature, field, row, pending);
        }
        subject = {};
        readGeometry(feature, row, pending.depth);
    }
    catch (const Error &error)
    {
        throw Error(row.describe() + (subject.empty() ? "" : ", field " + quote(subject)) + ": " +
                    error.what());
    }

    // Most formats have only null, for what is unknown and for what is left out alike.
    const auto isListed = [&](std::string_view code)
    {
        return std::any_of(pending.unknowns.items.begin(), pending.unknowns.items.end(),
                           [&](const Json &name) { return name.text == code; });
    };
    for (const FieldUse *use : pending.nulls)
        if (pending.hasUnsetField || isListed(use->code))
            row.attributes.push_back({use->code});
        else if (use->binding && !(m_listsUnknowns && row.id))
            row.nulls.push_back(use->binding);
    ValueReader(m_sketch, row, "unparsed").restore(pending.unparsed, row.attributes);
    if (!joinsLastSounding(row))
        m_sketch.rows.push_back(std::move(row));
}

void LayerReader::readField(const OGRFeature &feature, int field, SketchRow &row, Pending &pending)
{
    const FieldUse::Role role = m_uses[static_cast<std::size_t>(field)].role;
    const std::string text = role == FieldUse::Derived ? "" : textOfField(feature, field);
    const std::string_view name = feature.GetFieldDefnRef(field)->GetNameRef();
    if (trim(text).empty())
        return;
    switch (role)
    {
        case FieldUse::Cell:
            row.cell = !m_sketch.rows.empty() && m_sketch.rows.back().cell == text
                           ? m_sketch.rows.back().cell
                           : m_sketch.keep(text);
            break;
        case FieldUse::RecordId:
            row.id = parseRecordId(text);
            break;
        case FieldUse::Version:
            row.version = static_cast<std::uint16_t>(
                std::clamp<std::int64_t>(toInteger(text).value_or(1), 1, 0xFFFE));
            break;
        case FieldUse::Identifier:
            row.foid = parseFoid(text);
            break;
        case FieldUse::Structure:
            row.structure = parseFoid(text);
            break;
        case FieldUse::Associations:
            row.references = parseReferences(parseJson(text), {m_sketch, row, name}, m_sketch);
            break;
        case FieldUse::Links:
        case FieldUse::Masks:
            (role == FieldUse::Links ? row.links : row.masks) = parseLinks(parseJson(text));
            break;
        case FieldUse::Datum:
            row.datum = m_sketch.keep(encodable(text));
            break;
        case FieldUse::Unknowns:
        case FieldUse::Unparsed:
            (role == FieldUse::Unknowns ? pending.unknowns : pending.unparsed) = parseJson(text);
            break;
        case FieldUse::Edition:
            if (parseVersion(text)[0] == 1 && text != m_sketch.catalogue->version)
                throw Error("it is of Edition " + quote(text) +
                            ". Open the charts with -oo EDITION=2.0");
            break;
        case FieldUse::Unconverted:
            row.hasUnconverted = text != "{}";
            if (row.hasUnconverted)
                m_sketch.findings.report(losses::unconverted,
                                         m_sketch.path + ": field 'unconverted'",
                                         "Edition 2.0 has no place for its values, such as " +
                                             quote(text) + " in " + row.describe());
            break;
        case FieldUse::Depth:
            if (m_keepsDepths && !(pending.depth = toReal(trim(text))))
                throw Error(quote(text) + " is no depth");
            if (m_keepsDepths)
                break;
            [[fallthrough]];
        default:
            tell(losses::field,
                 "a value is left out, as Edition 2.0 has no such attribute for that type", name);
    }
}

void LayerReader::readAttribute(const OGRFeature &feature, int field, SketchRow &row,
                                Pending &pending)
{
    const FieldUse &use = m_uses[static_cast<std::size_t>(field)];
    const OGRFieldDefn &definition = *feature.GetFieldDefnRef(field);
    const ValueReader values(m_sketch, row, definition.GetNameRef());
    const bool isComplex = use.definition && use.definition->type == ValueType::Complex;
    if (const auto items =
            feature.IsFieldNullUnsafe(field) ? std::nullopt : itemsOfField(feature, field))
    {
        for (const std::string &item : *items)
            isComplex ? values.addJson(use.code, use.definition, parseJson(item), row.attributes)
                      : values.addText(use.code, use.definition, item, row.attributes);
        return;
    }
    const std::string text = textOfField(feature, field);
    if (text.empty())
    {
        // In JSON an unknown value is [null], so a null field has none.
        if (!isComplex && definition.GetSubType() != OFSTJSON)
            pending.nulls.push_back(&use);
    }
    else if (isComplex || holdsJson(definition, use, text))
        values.addJson(use.code, use.definition, parseJson(text), row.attributes);
    else
        values.addText(use.code, use.definition, text, row.attributes);
}

void LayerReader::readGeometry(const OGRFeature &feature, SketchRow &row,
                               std::optional<double> depth)
{
    const OGRGeometry *shape = feature.GetGeometryRef();
    if (!shape || shape->IsEmpty() || m_layer.kind == Kind::CompositeCurve ||
        m_layer.kind == Kind::Surface)
        return;
    if (m_layer.kind == Kind::Information)
        return tell(losses::value, "a geometry is left out, as an information record has none");

    OGRPoint sounding;
    if (depth)
    {
        const OGRGeometry *point = shape;
        if (wkbFlatten(shape->getGeometryType()) == wkbMultiPoint &&
            shape->toMultiPoint()->getNumGeometries() == 1)
            point = shape->toMultiPoint()->getGeometryRef(0);
        if (wkbFlatten(point->getGeometryType()) != wkbPoint)
            throw Error("it has one value in the field 'depth', but is not one point");
        sounding = *point->toPoint();
        constexpr double sameDepth = 1e-3;
        if (!sounding.Is3D())
            sounding.setZ(*depth);
        else if (std::abs(sounding.getZ() - *depth) > sameDepth)
            throw Error("its Z is " + textOfReal(sounding.getZ(), OFSTNone) +
                        ", but its field 'depth' is " + textOfReal(*depth, OFSTNone) +
                        ". Make them agree, or drop Z with -dim XY");
        shape = &sounding;
    }
    // In a layer with Z, a format may give 0 to the points that have none.
    row.figure =
        m_figures->make(*shape, m_keepsDepths && (m_isOfSoundings || isSpatial(m_layer.kind) ||
                                                  !row.datum.empty() || depth));
    if (!isSpatial(m_layer.kind) && !m_layer.hasLinks)
        checkPaths(row.figure);
    const PackedPoints points(row.figure);
    if (m_isOfSoundings && points.size() > 0 && !points.hasDepth() &&
        (!m_layer.isFromChart || !row.datum.empty()))
        throw Error("it has no depths. Give its points a Z, or give it a field 'depth'");
    if (m_figures->lostHeights())
        tell(losses::height, "the Z of a feature is left out, as only soundings have one");
    if (points.hasDepth() && m_figures->hasOtherAxis())
        tell(losses::depthAxis, "its coordinate system does not have Z as metres downwards, but "
                                "each Z is written as the depth, unchanged");
}

/// SPLIT_MULTIPOINT gives a row for each point of a feature.
bool LayerReader::joinsLastSounding(const SketchRow &row)
{
    const PackedPoints points(row.figure);
    if (!m_isOfSoundings || m_sketch.rows.empty() || !row.id || points.size() != 1)
        return false;
    SketchRow &last = m_sketch.rows.back();
    const auto foidOf = [](const SketchRow &r) { return r.foid.value_or(Foid()).packed(); };
    if (last.layer != row.layer || last.cell != row.cell || last.id != row.id ||
        foidOf(last) != foidOf(row) || last.datum != row.datum ||
        last.figure.substr(0, 1) != row.figure.substr(0, 1) ||
        last.references.size() != row.references.size() ||
        !areEqual(last.attributes, row.attributes))
        return false;
    last.figure.append(points.bytesOf(0));
    return true;
}

void LayerReader::addCell(const OGRFeature &feature)
{
    const std::string product = textOfField(feature, "productEdition");
    m_sketch.cells[textOfField(feature, "cell")] = {
        textOfField(feature, "title"),          textOfField(feature, "updateDate"),
        textOfField(feature, "producer"),       numberInField(feature, "edition"),
        numberInField(feature, "updateNumber"), startsWith(product, "1")};
}

void LayerReader::addSupportFile(const OGRFeature &feature)
{
    SketchFile &file = m_sketch.supportFiles[upper(trim(textOfField(feature, "name")))];
    file = {textOfField(feature, "path"), std::nullopt, numberInField(feature, "edition"),
            textOfField(feature, "issueDate")};
    if (std::string content = textOfField(feature, "content"); !content.empty())
        file.content = std::move(content);
}

} // namespace s101::writing
