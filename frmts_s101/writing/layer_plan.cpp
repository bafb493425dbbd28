#include "writing/layer_plan.h"

#include "base/text.h"
#include "catalogue/builtin.h"
#include "catalogue/well_known.h"
#include "writing/values.h"

namespace s101::writing
{
namespace
{

constexpr std::pair<std::string_view, FieldUse::Role> ownFields[] = {
    {"cell", FieldUse::Cell},
    {"recordId", FieldUse::RecordId},
    {"recordVersion", FieldUse::Version},
    {"foid", FieldUse::Identifier},
    {"structureFoid", FieldUse::Structure},
    {"associations", FieldUse::Associations},
    {"spatialAssociations", FieldUse::Links},
    {"masks", FieldUse::Masks},
    {"depth", FieldUse::Depth},
    {"depthDatum", FieldUse::Datum},
    {"unknownValues", FieldUse::Unknowns},
    {"catalogueVersion", FieldUse::Edition},
    {"unconverted", FieldUse::Unconverted},
    {"unparsed", FieldUse::Unparsed},
    {"referencedBy", FieldUse::Derived},
    {"lightDescription", FieldUse::Derived},
    {"recordKey", FieldUse::Derived},
    {"s57Objects", FieldUse::Derived},
    {"fid", FieldUse::Derived},
    {"ogc_fid", FieldUse::Derived},
    {"gml_id", FieldUse::Derived},
    {"WKT", FieldUse::Derived},
};

/// In upper case, and without a database's schema or this driver's suffix for the geometry.
std::string bareName(std::string_view layer)
{
    std::string name = upper(layer.substr(layer.rfind('.') + 1));
    for (const std::string_view suffix : {"_POINT", "_LINE", "_POLYGON", "_NOGEOM"})
        if (endsWith(name, suffix) && !startsWith(name, "PRIMITIVE_"))
            return name.erase(name.size() - suffix.size());
    return name;
}

const TypeDefinition *typeNamed(const Catalogue &catalogue, std::string_view name)
{
    for (const auto &[code, type] : catalogue.types)
        if (equalNoCase(code, name))
            return &type;
    return nullptr;
}

bool isDerived(const std::string &name, const OGRFeatureDefn &fields)
{
    constexpr std::string_view names[] = {"ASSOCIATIONS",  "VALIDATION", "CHANGES",
                                          "CHANGES_DEPTH", "FILES",      "LAYER_STYLES",
                                          "QGIS_PROJECTS", "PORTRAYAL"};
    return wellKnown::isAmong(names, name) || startsWith(name, "PORTRAYAL_") ||
           (contains(name, "_TO_") && fields.GetFieldIndex("base_id") >= 0);
}

void refuseOtherForms(const std::string &name, const OGRFeatureDefn &fields, const Sketch &sketch)
{
    const auto has = [&](const char *field) { return fields.GetFieldIndex(field) >= 0; };
    if (has("DSID_EXPP") || (has("OBJL") && has("LNAM")))
        throw Error("the source is S-57 as GDAL's S57 driver gives it. Open it with "
                    "-oo S57=CONVERT");
    if (has("featureType") && has("recordId"))
        throw Error("it has several types in one layer. Open the chart without LAYERS=SINGLE, "
                    "and ask for its layers by their S-101 names");
    if (!sketch.statesCatalogue && has("recordId"))
        for (const builtin::Version edition : {builtin::Version{1, 2, 0}, {1, 1, 0}, {1, 0, 0}})
            if (typeNamed(builtin::nearest(edition), name))
                throw Error(
                    "only Editions 1.x have that type. Open the chart with -oo EDITION=2.0");
}

} // namespace

Purpose planLayer(SketchLayer &layer, const OGRFeatureDefn &fields, std::string_view statedType,
                  const Sketch &sketch)
{
    const auto has = [&](const char *field) { return fields.GetFieldIndex(field) >= 0; };
    const std::string name = bareName(layer.name);
    layer.isFromChart = has("recordId") && has("recordVersion") && has("associations");
    layer.isFromS57 = has("s57Objects");
    layer.hasLinks = has("spatialAssociations");
    if (name == "CELLS" || name == "SUPPORTFILES")
        return name == "CELLS" ? Purpose::Cells : Purpose::SupportFiles;
    if (isDerived(name, fields))
        return Purpose::Derived;
    if (has("cell") && has("RVER") && has("assocs"))
        throw Error("its fields have short names. Open the chart without NAMES=SHORT or "
                    "PROFILE=SHAPEFILE");
    if (name == upper(wellKnown::unconverted))
        return Purpose::Unconverted;
    for (const Kind kind :
         {Kind::Point, Kind::MultiPoint, Kind::Curve, Kind::CompositeCurve, Kind::Surface})
        if (name == "PRIMITIVE_" + upper(nameOf(kind)))
        {
            layer.kind = kind;
            return Purpose::Records;
        }

    layer.definition = typeNamed(*sketch.catalogue, name);
    if (!layer.definition)
        layer.definition = typeNamed(*sketch.catalogue, statedType);
    if (layer.definition)
    {
        layer.type = layer.definition->code;
        layer.kind = layer.definition->information ? Kind::Information : Kind::Feature;
        return Purpose::Records;
    }
    refuseOtherForms(name, fields, sketch);
    if (!layer.isFromChart || name.empty())
        return Purpose::Unknown;
    // A type that a chart had in spite of its catalogue stays, as a fault of its content.
    layer.type = encodable(trim(statedType).empty()
                               ? layer.name.substr(layer.name.rfind('.') + 1, name.size())
                               : trim(statedType));
    layer.kind = has("foid") ? Kind::Feature : Kind::Information;
    return Purpose::Records;
}

std::vector<FieldUse> planFields(const SketchLayer &layer, const OGRFeatureDefn &fields,
                                 Sketch &sketch)
{
    // A chart's own attributes lie between these two, and what a user or a format adds does not.
    const int firstOfChart = fields.GetFieldIndex("recordVersion");
    const int lastOfChart = layer.isFromChart ? fields.GetFieldIndex("associations") : 0;
    std::vector<FieldUse> uses(static_cast<std::size_t>(fields.GetFieldCount()));
    for (int i = 0; i < fields.GetFieldCount(); ++i)
    {
        const std::string_view name = fields.GetFieldDefn(i)->GetNameRef();
        FieldUse &use = uses[static_cast<std::size_t>(i)];
        const auto *own =
            std::find_if(std::begin(ownFields), std::end(ownFields),
                         [&](const auto &field) { return equalNoCase(field.first, name); });
        if (const Binding *binding = bindingFor(layer.definition, name))
            use = {FieldUse::Attribute, binding->code, binding, binding->attribute};
        else if (own != std::end(ownFields))
            use.role = own->second;
        else if (endsWith(name, "_resolved")) // by ogr2ogr -resolveDomains
            use.role = FieldUse::Derived;
        else if (i > firstOfChart && i < lastOfChart && !isSpatial(layer.kind))
        {
            if (bindingFor(layer.definition, name.substr(0, name.find('_'))))
                throw Error("its fields are flattened. Open the chart without FLATTEN");
            use = {FieldUse::Attribute, sketch.keep(encodable(name)), nullptr,
                   sketch.catalogue->attribute(name)};
        }
        sketch.isConverted |= use.role == FieldUse::Unconverted;
    }
    return uses;
}

bool hasLayerFor(const Sketch &sketch, std::string_view type, Primitive primitive)
{
    const std::string bare = upper(type);
    const std::string full = bare + (primitive == NoGeometry         ? "_NOGEOM"
                                     : primitive == CurvePrimitive   ? "_LINE"
                                     : primitive == SurfacePrimitive ? "_POLYGON"
                                                                     : "_POINT");
    for (const std::string &layer : sketch.layerNames)
        if (const std::string name = upper(layer.substr(layer.rfind('.') + 1));
            name == bare || name == full)
            return true;
    return std::any_of(sketch.layers.begin(), sketch.layers.end(),
                       [&](const SketchLayer &layer)
                       { return layer.type == type && bareName(layer.name) != bare; });
}

} // namespace s101::writing
