#pragma once

#include "base/findings.h"

/// What only validation looks for; base/checks.h has what reading finds by itself. A finding that
/// stands for one of the IHO's checks has the severity of that, if it is higher; see severityOf().
namespace s101::checks
{

// The encoding.
inline constexpr Check prescribedValue{"prescribed-value", Severity::Warning, "Annex B"};
inline constexpr Check datasetName{"dataset-name", Severity::Warning, "11.3.2"};
inline constexpr Check datasetSize{"dataset-size", Severity::Warning, "4.5.4"};
inline constexpr Check numberSpelling{"number-spelling", Severity::Warning, "10.1.3"};
inline constexpr Check recordStructure{"record-structure", Severity::Critical, "Annex B"};
inline constexpr Check subfieldValue{"subfield-value", Severity::Error, "Annex B"};
inline constexpr Check characterSet{"character-set", Severity::Critical, "10.1.4"};
inline constexpr Check codeTable{"code-table", Severity::Critical, "S-100 10a-6.1.1"};
inline constexpr Check updateDate{"update-date", Severity::Critical, "11.3.3"};
inline constexpr Check updateCoverage{"update-coverage", Severity::Critical, "4.5.2"};

// The catalogue.
inline constexpr Check typeUnknown{"type-unknown", Severity::Critical, "4.3.1"};
inline constexpr Check attributeUnknown{"attribute-unknown", Severity::Critical, "4.3.6"};
inline constexpr Check attributeUnbound{"attribute-unbound", Severity::Critical, "4.3.6"};
inline constexpr Check attributeMandatory{"attribute-mandatory", Severity::Error, "Annex A 2.4.3"};
inline constexpr Check attributeMultiplicity{"attribute-multiplicity", Severity::Critical,
                                             "Annex A 2.4.1"};
inline constexpr Check valueNotPermitted{"value-not-permitted", Severity::Error, "Annex A 2.4.2"};
inline constexpr Check dateFormat{"date-format", Severity::Error, "Annex A 2.4.8"};
inline constexpr Check textLength{"text-length", Severity::Warning, "Annex A 2.4.6"};
inline constexpr Check primitiveNotPermitted{"primitive-not-permitted", Severity::Critical,
                                             "Annex A 2.3"};
inline constexpr Check associationInvalid{"association-invalid", Severity::Error, "4.3.3"};
inline constexpr Check foidInvalid{"foid-invalid", Severity::Error, "4.4"};
inline constexpr Check supportFileMissing{"support-file-missing", Severity::Error, "11.4"};

// The rules in data/validation/rules.tsv.
inline constexpr Check attributeConditional{"attribute-conditional", Severity::Error,
                                            "Annex A 2.4.3"};
inline constexpr Check attributeConflict{"attribute-conflict", Severity::Error, "Annex A"};
inline constexpr Check valueUnknown{"value-unknown", Severity::Error, "Annex A 2.4.3"};
inline constexpr Check typeProhibited{"type-prohibited", Severity::Critical, "Annex A 32.1"};
inline constexpr Check groundWrong{"ground-wrong", Severity::Error, "Annex A"};
inline constexpr Check bearingDiffers{"bearing-differs", Severity::Critical, "Annex A 15"};

// Features among others.
inline constexpr Check equipmentApart{"equipment-apart", Severity::Warning, "4.3.3"};
inline constexpr Check equipmentDates{"equipment-dates", Severity::Critical, "Annex A 2.4.8"};
inline constexpr Check equipmentAfloat{"equipment-afloat", Severity::Critical, "Annex A 18.2"};
inline constexpr Check depthMissing{"depth-missing", Severity::Critical, "Annex A 11.3"};
inline constexpr Check contourCrossing{"contour-crossing", Severity::Critical, "Annex A 11.6"};
inline constexpr Check contourValue{"contour-value", Severity::Critical, "Annex A 11.7"};
inline constexpr Check hazardOnEdge{"hazard-on-edge", Severity::Critical, "Annex A 13"};
inline constexpr Check qualityMismatch{"quality-mismatch", Severity::Critical, "Annex A 24.5.1"};

// Geometry and topology.
inline constexpr Check selfIntersection{"self-intersection", Severity::Critical, "4.8.1"};
inline constexpr Check vertexRepeated{"vertex-repeated", Severity::Critical, "4.8.1"};
inline constexpr Check segmentsApart{"segments-apart", Severity::Critical, "4.8.1"};
inline constexpr Check ringDirection{"ring-direction", Severity::Critical, "4.8.1"};
inline constexpr Check ringContainment{"ring-containment", Severity::Critical, "4.8.1"};
inline constexpr Check curveNodes{"curve-nodes", Severity::Critical, "4.8.1"};
inline constexpr Check edgeRepeated{"edge-repeated", Severity::Error, "4.8.1"};
inline constexpr Check maskDangling{"mask-dangling", Severity::Critical, "4.8.3"};
inline constexpr Check primitiveUnused{"primitive-unused", Severity::Warning, "4.8.1"};
inline constexpr Check coverageMissing{"coverage-missing", Severity::Critical, "4.5.3"};
inline constexpr Check coverageOverlap{"coverage-overlap", Severity::Critical, "4.5.3"};
inline constexpr Check outsideCoverage{"outside-coverage", Severity::Critical, "4.5.3"};
inline constexpr Check antimeridian{"antimeridian", Severity::Critical, "4.5.2"};
inline constexpr Check scaleRule{"scale-rule", Severity::Error, "4.6"};
inline constexpr Check skinGap{"skin-gap", Severity::Critical, "Annex A 2.5.1.1"};
inline constexpr Check skinOverlap{"skin-overlap", Severity::Critical, "Annex A 2.5.1.1"};
inline constexpr Check skinEdge{"skin-edge", Severity::Critical, "4.3.2.1"};
inline constexpr Check marksGap{"marks-gap", Severity::Error, "Annex A 3"};
inline constexpr Check marksOverlap{"marks-overlap", Severity::Error, "Annex A 3"};
inline constexpr Check topologySkipped{"topology-skipped", Severity::Info, ""};

// Exchange sets.
inline constexpr Check setLayout{"set-layout", Severity::Critical, "11.2"};
inline constexpr Check setSignature{"set-signature", Severity::Critical, "S-100 15-8"};
inline constexpr Check listingIncomplete{"listing-incomplete", Severity::Critical, "12.1"};
inline constexpr Check listingDiffers{"listing-differs", Severity::Critical, "12.1.2"};
inline constexpr Check supportFileForm{"support-file-form", Severity::Critical, "11.4"};

} // namespace s101::checks
