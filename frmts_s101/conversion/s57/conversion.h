#pragma once

#include "conversion/s57/attributes.h"
#include "conversion/s57/waters.h"
#include "s57/geometry.h"

/// The steps from S-57 to Edition 2.0. Clauses are those of S-65 Annex B unless they name Annex A,
/// which is that of S-101 Edition 2.0.0.
namespace s101::fromS57
{

/// An object of the source, and the feature that it became or went into.
struct Item
{
    const s57::Object &source;
    DraftObject *feature = nullptr;
    const TypeDefinition *type = nullptr; ///< of that feature; null if it is unconverted
    Item *master = nullptr;
    /// Of a collection, each once.
    std::vector<Item *> members;

    bool is(std::string_view code) const { return type && type->code == code; }
    /// Whether the feature is its own, and not one that it was merged into.
    bool ownsFeature() const { return feature->sources.front() == &source; }
};

/// What the steps share.
class Conversion
{
  public:
    Conversion(const s57::Dataset &source, Draft &target, Findings &findings);

    const s57::Dataset &dataset;
    const Catalogue &catalogue;
    Draft &draft;
    s57::GeometryBuilder geometry;
    AttributeConverter attributes;
    Waters waters;
    std::vector<Item> items;

    const TypeDefinition &type(std::string_view code) const { return *catalogue.type(code); }
    /// Gives an item a type, and its attributes as that type has them.
    void convert(Item &item, const TypeDefinition &type);
    /// One more feature made of an item, on the same geometry and with no attributes.
    DraftObject &derive(const Item &item, std::string_view type);
    /// Ends an item's own feature, whose sources and leftovers go to that of another.
    void merge(Item &item, const Item &into);
    /// Warns of a result that may mislead.
    void doubt(const DraftObject *feature, std::string message);

  private:
    Findings &m_findings;
    /// The leftovers of features that have been merged into.
    std::map<std::pair<const DraftObject *, std::string_view>, std::string_view> m_leftovers;
};

/// How the catalogue lets one type point at another in one of these roles; null if it does not.
const AssociationBinding *bindingBetween(const TypeDefinition &from, const TypeDefinition *to,
                                         std::initializer_list<std::string_view> roles);
void associate(DraftObject &from, const AssociationBinding &binding, DraftObject &to);

void mergeTopmarks(Conversion &conversion);
void remodelLights(Conversion &conversion);
void associateEquipment(Conversion &conversion);
void convertCollections(Conversion &conversion);
void remodelBridges(Conversion &conversion);
void addUnderlyingDepths(Conversion &conversion);
void addSpatialQuality(Conversion &conversion);
void remodelCoverage(Conversion &conversion);

} // namespace s101::fromS57
