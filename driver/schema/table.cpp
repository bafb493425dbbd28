#include "schema/table.h"

#include "base/text.h"

namespace s101
{
namespace
{

constexpr std::size_t usualWidth = 32;

std::pair<OGRFieldType, OGRFieldSubType> typeOf(FieldKind kind)
{
    constexpr std::pair<OGRFieldType, OGRFieldSubType> types[] = {
        {OFTString, OFSTNone},     {OFTString, OFSTJSON},      {OFTInteger, OFSTNone},
        {OFTInteger64, OFSTNone},  {OFTInteger, OFSTBoolean},  {OFTReal, OFSTNone},
        {OFTStringList, OFSTNone}, {OFTIntegerList, OFSTNone}, {OFTIntegerList, OFSTBoolean},
        {OFTRealList, OFSTNone}};
    return types[static_cast<int>(kind)];
}

} // namespace

Table::Table(const std::string &name, OGRwkbGeometryType geometry, const LayerContext &context)
    : m_options(context.options),
      m_definition(new compat::FeatureDefinition(name.c_str(), usualWidth))
{
    m_definition->Reference();
    m_definition->SetGeomType(geometry);
    if (geometry != wkbNone)
        m_definition->GetGeomFieldDefn(0)->SetSpatialRef(context.crs);
    // The columns that GeoPackage and PostGIS add of their own.
    static const UniqueNames taken{"fid", "geom", "ogc_fid", "wkb_geometry"};
    m_names = taken;
}

Column Table::add(const ColumnSpec &spec, bool reserved)
{
    const Column column{static_cast<int>(width()),
                        m_options.shapefile ? static_cast<int>(spec.parts) : 1, spec.kind};
    if (!m_options.shortNames)
        addField(spec, spec.name, spec.name, reserved);
    else
        addField(spec,
                 spec.shortName ? spec.shortName : abbreviate(spec.name, shortNameLength).c_str(),
                 spec.name, reserved);
    for (int part = 2; part <= column.parts; ++part)
    {
        const std::string number = std::to_string(part), fullName = spec.name + ("_part" + number);
        const std::string shortName =
            nameOf(column).substr(0, shortNameLength - 1 - number.size()) + "c" + number;
        addField(spec, (m_options.shortNames ? shortName : fullName).c_str(), fullName.c_str(),
                 false);
    }
    return column;
}

void Table::addField(const ColumnSpec &spec, const char *name, const char *fullName, bool reserved)
{
    const auto [type, subType] =
        typeOf(spec.kind == FieldKind::Json && m_options.flatten ? FieldKind::Text : spec.kind);
    OGRFieldDefn &field =
        reserved || m_names.reserve(name)
            ? m_definition->add(name, type)
            : m_definition->add(
                  (m_options.shortNames ? m_names.claimShort(name, fullName) : m_names.claim(name))
                      .c_str(),
                  type);
    if (subType != OFSTNone)
        field.SetSubType(subType);

    // A GeoPackage refuses two columns with one alternative name.
    const char *alias = m_options.shortNames ? fullName : spec.readableName;
    if (alias && m_aliases.reserve(alias))
        field.SetAlternativeName(alias);
    // Shapefiles hold neither.
    if (spec.comment && !m_options.shapefile)
        compat::setComment(field, *spec.comment);
    if (spec.domain && !m_options.shapefile)
        field.SetDomainName(*spec.domain);
}

} // namespace s101
