#pragma once

#include "writing/sketch.h"

#include "ogr_feature.h"

namespace s101::writing
{

/// What a layer of the source is for.
enum class Purpose
{
    Records,
    Cells,
    SupportFiles,
    Derived,     ///< a report or a style, which says nothing that the chart itself does not
    Unconverted, ///< what a conversion found no type for
    Unknown,
};

/// What a field of a layer of records is for.
struct FieldUse
{
    enum Role
    {
        Cell,
        RecordId,
        Version,
        Identifier,
        Structure,
        Associations,
        Links,
        Masks,
        Depth,
        Datum,
        Unknowns,
        Edition,
        Unconverted,
        Unparsed,
        Derived,
        Attribute,
        Foreign, ///< the type has no such attribute
    };

    Role role = Foreign;
    std::string_view code;            ///< of an attribute
    const Binding *binding = nullptr; ///< null for one that a chart had in spite of its catalogue
    const AttributeDefinition *definition = nullptr;
};

/// Decides what a layer is from its name, its fields and `statedType`, which is its metadata item
/// TYPE. Fills in the rest of the layer. Throws Error for a source that must be opened otherwise.
Purpose planLayer(SketchLayer &layer, const OGRFeatureDefn &fields, std::string_view statedType,
                  const Sketch &sketch);

/// One for each field. Throws Error for fields that are flattened.
std::vector<FieldUse> planFields(const SketchLayer &layer, const OGRFeatureDefn &fields,
                                 Sketch &sketch);

/// Whether the source has a layer, be it empty, in which such a record would be.
bool hasLayerFor(const Sketch &sketch, std::string_view type, Primitive primitive);

} // namespace s101::writing
