#pragma once

#include "conversion/attribute_tree.h"

#include <deque>

namespace s101::writing
{

/// A layer of the source, as far as it matters once its features are read.
struct SketchLayer
{
    std::string name;
    Kind kind = Kind::None;             ///< of its records; None if it has none to give
    std::string type;                   ///< of a feature or information record
    const TypeDefinition *definition{}; ///< null if the catalogue lacks the type
    bool isFromChart = false;           ///< whether it has the fields that this driver adds
    bool isFromS57 = false;
    bool hasLinks = false; ///< whether it has the field spatialAssociations
};

/// An item of the field `associations`. It names its target as the source numbers it.
struct Reference
{
    std::string_view name;
    std::string_view role;
    Kind kind = Kind::Feature;
    std::optional<std::uint32_t> id;
    std::optional<Foid> foid;
    bool isOnGeometry = false;
    Tree attributes;
};

/// A feature of the source: a feature of the chart, an information record or a primitive.
struct SketchRow
{
    const SketchLayer *layer = nullptr;
    std::int64_t number = 0; ///< within its layer, from 1
    std::string_view cell;
    std::optional<std::uint32_t> id;
    std::uint16_t version = 1;
    std::optional<Foid> foid;
    std::optional<Foid> structure;

    Tree attributes;
    bool hasUnconverted = false;
    /// The simple attributes that are null in a source that has no other way to leave one out.
    std::vector<const Binding *> nulls;
    std::vector<Reference> references;

    std::string figure; ///< its geometry, packed; empty if it has none
    std::string_view datum;
    std::vector<Link> links;
    std::vector<Link> masks;

    /// Whether it is an information record of which a conversion has left nothing to say.
    bool isHollow() const
    {
        return layer->kind == Kind::Information && hasUnconverted && attributes.empty() &&
               references.empty();
    }
    /// "layer 'Wreck', feature 3 (1810:12:1)"
    std::string describe() const;
};

/// What the source says of a cell as a whole, in its metadata or its layer Cells.
struct CellFacts
{
    std::string title;
    std::string date;
    std::string producer;
    int edition = -1;
    int update = -1;
    bool isOfEdition1 = false;
    std::string datum;
};

/// A row of the layer SupportFiles.
struct SketchFile
{
    std::string path;
    std::optional<std::string> content;
    int edition = -1;
    std::string date;
};

/// All that the layers of a source have said. Nothing is made of it until it is whole, as any
/// feature may refer to one that comes later.
struct Sketch
{
    std::string path; ///< of the output, for messages
    /// That of Edition 2.0, unless the source says that it has the layers of an Edition 1.x.
    const Catalogue *catalogue = nullptr;
    bool statesCatalogue = false;
    bool isConverted = false; ///< whether its layers have the field `unconverted`

    std::vector<std::string> layerNames; ///< of all, even those with no features
    std::deque<SketchLayer> layers;
    std::deque<SketchRow> rows;
    CellFacts facts;
    std::map<std::string, CellFacts, std::less<>> cells;
    std::map<std::string, SketchFile> supportFiles; ///< by name
    Findings findings;

    /// A copy that lasts as long as the sketch.
    std::string_view keep(std::string_view text);

  private:
    std::deque<std::string> m_texts;
};

} // namespace s101::writing
