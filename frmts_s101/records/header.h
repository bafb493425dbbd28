#pragma once

#include "base/record_key.h"
#include "iso8211/subfields.h"
#include "records/layout.h"

#include <array>
#include <string>
#include <vector>

namespace s101
{

/// The product specification that a cell is made to.
enum class Product
{
    S101,
    Enc,
    InlandEnc,
    BathymetricInlandEnc,
};

/// As the field `product` spells it.
constexpr const char *nameOf(Product product)
{
    constexpr const char *names[] = {"S-101", "ENC", "Inland ENC", "Bathymetric Inland ENC"};
    return names[static_cast<int>(product)];
}

/// The Data Set Identification field, DSID, of S-101 or S-57.
struct Identification
{
    std::string encodingSpecification;
    std::string encodingEdition;
    std::string productIdentifier;
    std::string productEdition;
    std::string profile;
    std::string name;
    std::string title;
    std::string referenceDate;
    std::string language;
    std::string abstract;
    std::string editionText; ///< DSED: "3", "3.0", "3.2", or "0" to cancel
    std::vector<int> topicCategories;

    /// From DSED; -1 where it does not say.
    int edition = -1;
    int update = -1;

    bool isS57 = false;
    Product product = Product::S101;
    /// Of S-57: from 1 for an overview to 6 for berthing, and 7 to 9 for rivers; 0 if it has none.
    int usageBand = 0;
    /// Of S-57, once the base has been read: the denominator in DSPM, or 0.
    int compilationScale = 0;
    /// Whether it says that it is made to be shown over another cell.
    bool isOverlay = false;

    /// Of either kind.
    bool isInland() const { return product >= Product::InlandEnc; }

    /// Whether it withdraws its cell.
    bool cancels() const { return edition == 0 && profile != "1"; }
    /// Whether it is a whole chart: a new cell, a new edition or a re-issue.
    bool isBase() const { return profile != "2" && !cancels(); }
    /// The edition of S-101 as major, minor and clarification; zeros where unknown.
    std::array<int, 3> productVersion() const;
};

using RecordCounts = std::array<std::uint32_t, dataKindCount>;

/// The Data Set Structure Information field, DSSI. The axes are x, y and z.
struct Structure
{
    bool present = false;
    std::array<double, 3> origin{};
    std::array<std::uint32_t, 3> factor{};
    /// In file order. Wrong in most real files, so never a size for anything.
    RecordCounts counts{};
};

/// One component of the Coordinate Reference System record: CRSH with its CSAX and VDAT.
struct Crs
{
    static constexpr int verticalType = 5;
    static constexpr int depthAxis = 12;
    static constexpr int metre = 4;

    int index = 0;
    int type = 0;
    std::string name;
    std::string identifier;
    int axisType = depthAxis;
    int axisUnit = metre;
    std::string datum;
    std::string datumCode; ///< DTID: in S-101, a value of verticalDatum

    /// Whether it is that of depths.
    bool isVertical() const { return type == verticalType; }
};

/// What a file says about itself.
struct Header
{
    Identification id;
    Structure structure;
    std::vector<Crs> crs;
};

/// Each throws Error if its field is too short.
Identification decodeIdentification(iso8211::Subfields subfields, const Layouts &layouts);
Structure decodeStructure(iso8211::Subfields subfields);
/// Adds a field of the Coordinate Reference System record to what came before it.
void decodeCrsField(Tag tag, iso8211::Subfields subfields, std::vector<Crs> &components);

/// The numbers of a version such as "2.0" or "1.4.1", from wherever it starts in the text.
std::array<int, 3> parseVersion(std::string_view text);

} // namespace s101
