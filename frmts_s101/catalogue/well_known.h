#pragma once

#include <string_view>

/// The few codes that the product specification itself builds rules on. Decoding knows none of
/// them; they serve coverage, datums, hazards, aids, support files and validation.
namespace s101::wellKnown
{

constexpr std::string_view dataCoverage = "DataCoverage";
constexpr std::string_view minimumDisplayScale = "minimumDisplayScale";
constexpr std::string_view maximumDisplayScale = "maximumDisplayScale";
constexpr std::string_view optimumDisplayScale = "optimumDisplayScale";
constexpr std::string_view drawingIndex = "drawingIndex";
constexpr std::string_view depthArea = "DepthArea";
constexpr std::string_view dredgedArea = "DredgedArea";
constexpr std::string_view unsurveyedArea = "UnsurveyedArea";
constexpr std::string_view sounding = "Sounding";
constexpr std::string_view landArea = "LandArea";
constexpr std::string_view soundingDatum = "SoundingDatum";
constexpr std::string_view verticalDatum = "verticalDatum";
constexpr std::string_view surroundingDepth = "surroundingDepth";
constexpr std::string_view valueOfSounding = "valueOfSounding";
constexpr std::string_view defaultClearanceDepth = "defaultClearanceDepth";
constexpr std::string_view leastDepth = "depthRangeMinimumValue";
constexpr std::string_view systemOfMarks = "NavigationalSystemOfMarks";
constexpr std::string_view structureEquipment = "StructureEquipment";
/// The roles at its two ends, now and up to Edition 1.2.
constexpr std::string_view structureRoles[] = {"theStructure", "supportedBy"};
constexpr std::string_view equipmentRoles[] = {"theEquipment", "supports"};

constexpr std::string_view lights[] = {"LightAllAround", "LightSectored", "LightFogDetector",
                                       "LightAirObstruction"};

constexpr std::string_view hazards[] = {"Wreck", "Obstruction", "UnderwaterAwashRock",
                                        "MarineFarmCulture", "FoulGround"};

/// The type of what a conversion finds no type for.
constexpr std::string_view unconverted = "Unconverted";

constexpr std::string_view supportFileAttributes[] = {"fileReference", "pictorialRepresentation"};

/// Annex A 2.5.1.1. The last two belong to it only before Edition 1.2.
constexpr std::string_view skinOfTheEarth[] = {"DepthArea",      "DredgedArea", "LandArea",
                                               "UnsurveyedArea", "DockArea",    "LockBasin"};

/// The lines that run along the edges of the skin of the earth, and share them (clause 4.8.1).
constexpr std::string_view edgesOfSkin[] = {"Coastline", "DepthContour", "ShorelineConstruction"};

/// Whether a code is in one of these lists.
template <std::size_t Size>
constexpr bool isAmong(const std::string_view (&codes)[Size], std::string_view code)
{
    for (const std::string_view each : codes)
        if (each == code)
            return true;
    return false;
}

} // namespace s101::wellKnown
