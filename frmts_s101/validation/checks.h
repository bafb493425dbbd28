#pragma once

#include "base/findings.h"

/// What only validation looks for; base/checks.h has what reading finds by itself.
namespace s101::checks
{

// The encoding.
inline constexpr Check prescribedValue{"prescribed-value", Severity::Warning, "Annex B"};
inline constexpr Check datasetName{"dataset-name", Severity::Warning, "11.3.2"};
inline constexpr Check datasetSize{"dataset-size", Severity::Warning, "4.5.4"};
inline constexpr Check numberSpelling{"number-spelling", Severity::Warning, "10.1.3"};

// The catalogue.
inline constexpr Check typeUnknown{"type-unknown", Severity::Critical, "4.3.1"};
inline constexpr Check attributeUnknown{"attribute-unknown", Severity::Critical, "4.3.6"};
inline constexpr Check attributeUnbound{"attribute-unbound", Severity::Critical, "4.3.6"};
inline constexpr Check attributeMandatory{"attribute-mandatory", Severity::Error, "Annex A 2.4.3"};
inline constexpr Check attributeMultiplicity{"attribute-multiplicity", Severity::Critical,
                                             "Annex A 2.4.1"};
inline constexpr Check valueNotPermitted{"value-not-permitted", Severity::Error, "Annex A 2.4.2"};
inline constexpr Check dateFormat{"date-format", Severity::Error, "Annex A 2.4.8"};
inline constexpr Check primitiveNotPermitted{"primitive-not-permitted", Severity::Critical,
                                             "Annex A 2.3"};
inline constexpr Check associationInvalid{"association-invalid", Severity::Error, "4.3.3"};
inline constexpr Check foidInvalid{"foid-invalid", Severity::Error, "4.4"};
inline constexpr Check supportFileMissing{"support-file-missing", Severity::Error, "11.4"};

// Geometry and topology.
inline constexpr Check selfIntersection{"self-intersection", Severity::Critical, "4.8.1"};
inline constexpr Check ringDirection{"ring-direction", Severity::Critical, "4.8.1"};
inline constexpr Check ringContainment{"ring-containment", Severity::Critical, "4.8.1"};
inline constexpr Check curveNodes{"curve-nodes", Severity::Critical, "4.8.1"};
inline constexpr Check edgeRepeated{"edge-repeated", Severity::Error, "4.8.1"};
inline constexpr Check primitiveUnused{"primitive-unused", Severity::Warning, "4.8.1"};
inline constexpr Check equipmentApart{"equipment-apart", Severity::Warning, "4.3.3"};
inline constexpr Check coverageMissing{"coverage-missing", Severity::Critical, "4.5.3"};
inline constexpr Check coverageOverlap{"coverage-overlap", Severity::Critical, "4.5.3"};
inline constexpr Check outsideCoverage{"outside-coverage", Severity::Critical, "4.5.3"};
inline constexpr Check scaleRule{"scale-rule", Severity::Error, "4.6"};
inline constexpr Check skinGap{"skin-gap", Severity::Critical, "Annex A 2.5.1.1"};
inline constexpr Check skinOverlap{"skin-overlap", Severity::Critical, "Annex A 2.5.1.1"};
inline constexpr Check marksGap{"marks-gap", Severity::Error, "Annex A 3"};
inline constexpr Check marksOverlap{"marks-overlap", Severity::Error, "Annex A 3"};
inline constexpr Check topologySkipped{"topology-skipped", Severity::Info, ""};

} // namespace s101::checks
