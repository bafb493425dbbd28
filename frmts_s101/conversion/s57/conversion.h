#pragma once

#include "conversion/s57/attributes.h"
#include "conversion/s57/cutting.h"
#include "conversion/s57/inland.h"
#include "conversion/s57/waters.h"
#include "s57/geometry.h"

#include <unordered_set>

/// The steps from S-57 to Edition 2.0. Clauses are those of S-65 Annex B unless they name Annex A,
/// which is that of S-101 Edition 2.0.0.
namespace s101::fromS57
{

/// An object of the source, and the feature that it became or went into.
struct Item
{
    const s57::Object &original; ///< as the cell has it
    const s57::Object &source;   ///< in the terms of maritime S-57; see MaritimeTwins
    DraftObject *feature = nullptr;
    const TypeDefinition *type = nullptr; ///< of that feature; null if it is unconverted
    Item *master = nullptr;
    /// Of a collection, each once.
    std::vector<Item *> members;
    /// If it has no type: whether a chart would be expected to show it.
    bool isLoss = false;

    /// Whether its feature has that type.
    bool is(std::string_view code) const { return type && type->code == code; }
    /// Whether the feature is its own, and not one that it was merged into.
    bool ownsFeature() const { return feature->sources.front() == &original; }
};

/// What the steps share.
class Conversion
{
  public:
    /// `language` is that of the national texts, or empty. The target's cell must have its header.
    Conversion(const s57::Dataset &source, std::string_view language, Draft &target,
               Findings &findings);

    const s57::Dataset &dataset;
    const Catalogue &catalogue;
    Draft &draft;
    s57::GeometryBuilder geometry;
    AttributeConverter attributes;
    Waters waters;
    Cutter cutter;
    MaritimeTwins twins;
    std::vector<Item> items;
    /// Geometry that a feature has given up, and that may now be of use to none.
    std::vector<Link> dropped;

    /// The code must be one of Edition 2.0.
    const TypeDefinition &type(std::string_view code) const { return *catalogue.type(code); }
    /// Gives an item a type, and its attributes as that type has them.
    void convert(Item &item, const TypeDefinition &type);
    /// One more feature made of an item, on the same geometry and with no attributes. Its
    /// identifier is a new one, which depends only on that of the item.
    DraftObject &derive(const Item &item, std::string_view type);
    /// Gives a feature other geometry. If that is not the same, its masks no longer apply.
    void reshape(DraftObject &feature, std::vector<Link> parts);
    /// The geometry of the items that `wanted(item)` holds for.
    template <class Predicate>
    std::vector<Link> geometryOfAll(Predicate wanted) const
    {
        std::vector<Link> parts;
        for (const Item &item : items)
            if (wanted(item))
                append<Link>(parts, item.feature->geometry);
        return parts;
    }
    /// Ends an item's own feature, whose sources and leftovers go to that of another.
    void merge(Item &item, const Item &into);
    /// Reports a finding on a feature, or with none on the cell.
    void report(const Check &check, const DraftObject *feature, std::string message);
    /// Warns of a result that may mislead.
    void doubt(const DraftObject *feature, std::string message);

  private:
    Foid newFoid(Foid source);

    Findings &m_findings;
    std::vector<std::uint64_t> m_foids; ///< of the items, sorted once a new one is needed
    std::unordered_set<std::uint64_t> m_newFoids;
    /// The leftovers of features that have been merged into.
    std::map<std::pair<const DraftObject *, std::string_view>, std::string_view> m_leftovers;
};

/// How the catalogue lets one type point at another in one of these roles; null if it does not.
const AssociationBinding *bindingBetween(const TypeDefinition &from, const TypeDefinition *to,
                                         std::initializer_list<std::string_view> roles);
/// Makes one feature point at another, by a binding of the first one's type.
void associate(DraftObject &from, const AssociationBinding &binding, DraftObject &to);

// The steps, in their order. Each needs every item to have been given its type.

/// Makes topmarks attributes of their buoys and beacons.
void mergeTopmarks(Conversion &conversion);
/// Makes one light of the sectors that share a place, and marks the major lights.
void remodelLights(Conversion &conversion);
/// Makes flare stacks attributes of their platforms.
void mergeFlareStacks(Conversion &conversion);
/// Gives collection objects a type by their members, or makes associations of them.
void convertCollections(Conversion &conversion);
/// Adds the Bridge that has the spans as its components.
void remodelBridges(Conversion &conversion);
/// Associates lights, signals and the like with what carries them.
void associateEquipment(Conversion &conversion);
/// Adds the AIS transmitters that aids to navigation say they have.
void addPhysicalAisAids(Conversion &conversion);
/// Gives the distance marks of an inland chart their distance.
void addWaterwayDistances(Conversion &conversion);
/// Turns the caution areas that stand for a dispute or a collision regulations limit into those.
void remodelCautionAreas(Conversion &conversion);
/// Associates pilot boarding places with the districts that they name.
void joinPilotageDistricts(Conversion &conversion);
/// Adds the attributes that depend on the water under a feature.
void addUnderlyingDepths(Conversion &conversion);
/// Gives the coverage its scales, and adds the areas of datums, marks and skin that S-101 needs.
void remodelCoverage(Conversion &conversion);
/// Warns where a depth, a clearance, a restriction or an object has not come over as it was meant,
/// and withholds a clearance that would be overstated.
void reportLosses(Conversion &conversion);
/// Brings longitudes past 180 degrees back, and splits what lies on both sides of that meridian.
void wrapLongitudes(Conversion &conversion);
/// Removes the spatial records that only dropped geometry used.
void removeOrphans(Conversion &conversion);
/// Turns the accuracy of positions and depths into information records.
void addSpatialQuality(Conversion &conversion);
/// Puts each feature's attributes in the form that Edition 2.0 demands.
void tidyAttributes(Conversion &conversion);

} // namespace s101::fromS57
