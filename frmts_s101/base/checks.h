#pragma once

#include "base/findings.h"

/// What reading itself finds. The ids are a promise to users; docs/validation.md lists them.
/// Clauses are those of S-101 Edition 2.0.0 unless they name another document.
namespace s101::checks
{

constexpr const char *askProducer = "Ask the chart's producer for a corrected file.";
constexpr const char *fetchAgain = "Get a complete copy from the chart's supplier.";

// The encoding.
inline constexpr Check fileCut{"file-cut", Severity::Critical, "Annex B", fetchAgain};
inline constexpr Check recordDamaged{"record-damaged", Severity::Critical, "Annex B", askProducer};
inline constexpr Check recordDuplicate{"record-duplicate", Severity::Critical, "Annex B",
                                       askProducer};
inline constexpr Check fieldUnknown{"field-unknown", Severity::Error, "Annex B",
                                    "Check with the producer whether it matters to you."};
inline constexpr Check fieldLabel{"field-label", Severity::Warning, "Annex B",
                                  "Check the result against another source."};
inline constexpr Check codeUndefined{"code-undefined", Severity::Critical, "S-100 10a-6.1.1",
                                     askProducer};
inline constexpr Check draftEncoding{"draft-encoding", Severity::Error, "Annex B",
                                     "Look the numbers up in the catalogue that came with it."};
inline constexpr Check textEncoding{"text-encoding", Severity::Error, "10.1.4",
                                    "Check the spelling of names that are not plain ASCII."};
inline constexpr Check coordinateRounded{"coordinate-rounded", Severity::Warning, "Annex B",
                                         "Positions are still right to about a centimetre."};
inline constexpr Check crsUnexpected{"crs-unexpected", Severity::Critical, "5",
                                     "Do not trust these coordinates before the producer "
                                     "has confirmed them."};
inline constexpr Check attributeTree{"attribute-tree", Severity::Critical, "S-100 10a-5.1",
                                     askProducer};
inline constexpr Check referenceDangling{"reference-dangling", Severity::Critical, "Annex B",
                                         askProducer};
inline constexpr Check geometryBroken{"geometry-broken", Severity::Critical, "4.8.1", askProducer};
inline constexpr Check geometryMixed{"geometry-mixed", Severity::Error, "4.8.1",
                                     "RETURN_PRIMITIVES=YES gives all of its parts."};
inline constexpr Check valueUnparsed{"value-unparsed", Severity::Error, "Annex A 2.4",
                                     "Its text is in the field 'unparsed'."};
inline constexpr Check columnLimit{"column-limit", Severity::Error, "",
                                   "Open it without FLATTEN, or read the field 'unparsed'."};
inline constexpr Check textTooLong{"text-too-long", Severity::Error, "",
                                   "A GeoPackage holds them whole."};

// Conversion.
inline constexpr Check conversionDoubtful{"conversion-doubtful", Severity::Error, "S-65 Annex B",
                                          "Compare it with what GDAL's S57 driver reads."};

inline constexpr Check inlandChart{
    "inland-chart", Severity::Info, "",
    "Look for those in the layer Unconverted and the field unconverted."};

// What reading forgives.
inline constexpr Check fieldSpelling{"field-spelling", Severity::Info, "Annex B"};
inline constexpr Check recordOrder{"record-order", Severity::Error, "Annex B"};
inline constexpr Check recordCounts{"record-counts", Severity::Warning, "Annex B"};
inline constexpr Check attributeIndex{"attribute-index", Severity::Warning, "S-100 10a-5.1"};
inline constexpr Check attributeOrder{"attribute-order", Severity::Warning, "S-100 10a-5.1"};
inline constexpr Check fileRefused{"file-refused", Severity::Critical, "Annex B"};
inline constexpr Check depthCrsUndeclared{"depth-crs-undeclared", Severity::Error, "5"};

// Updates.
inline constexpr Check updateInstruction{"update-instruction", Severity::Critical, "S-100 10a-4.7"};
inline constexpr Check updateRejected{"update-rejected", Severity::Critical, "11.3",
                                      "Ask the supplier for a correct update or a new edition.",
                                      true};
inline constexpr Check updateMissing{"update-missing", Severity::Critical, "11.3",
                                     "Get it from the supplier and put it beside the others."};
inline constexpr Check updateOtherEdition{"update-other-edition", Severity::Critical, "11.3",
                                          "Get the base and the updates of one edition.", true};
inline constexpr Check updateUnreachable{"update-unreachable", Severity::Warning, "11.3",
                                         "Change the UPDATES option."};
inline constexpr Check cellCancelled{"cell-cancelled", Severity::Warning, "11.3",
                                     "Do not use it; UPDATES=IGNORE shows what it held."};

// Deliveries.
inline constexpr Check scaleEmpty{"scale-empty", Severity::Info, "4.7",
                                  "Try a smaller SCALE number, or none."};
inline constexpr Check boxEmpty{"box-empty", Severity::Info, "",
                                "Give it as west,south,east,north, in degrees."};
inline constexpr Check changesUnknown{"changes-unknown", Severity::Error, "",
                                      "Give CHANGES_SINCE a whole delivery.", true};
inline constexpr Check changesReversed{
    "changes-reversed", Severity::Warning, "",
    "Open the later delivery, and give CHANGES_SINCE the earlier."};
inline constexpr Check quiltGap{"quilt-gap", Severity::Critical, "4.7",
                                "Do not take the quilt there for the most detailed chart."};
inline constexpr Check quiltUncut{"quilt-uncut", Severity::Error, "4.7",
                                  "Sums over the quilt may count that place twice."};
inline constexpr Check quiltRepaired{"quilt-repaired", Severity::Warning, "4.8.1",
                                     "Compare it with the cell opened without QUILT."};
inline constexpr Check cellUnreadable{"cell-unreadable", Severity::Critical, "11",
                                      "The other cells are not affected."};
inline constexpr Check fileMissing{"file-missing", Severity::Error, "11",
                                   "Get a readable copy, or move it out of the delivery.", true};
inline constexpr Check fileConflict{"file-conflict", Severity::Critical, "11.3",
                                    "Ask the supplier which is right, and remove the other.", true};
inline constexpr Check fileOutside{"file-outside", Severity::Error, "11",
                                   "Copy it into the folder if it belongs to the delivery."};
inline constexpr Check folderLimit{"folder-limit", Severity::Error, "",
                                   "Open the folders within it one by one."};
inline constexpr Check catalogueUnreadable{"catalogue-unreadable", Severity::Error, "12",
                                           fetchAgain};
inline constexpr Check supportFileUnreadable{"support-file-unreadable", Severity::Error, "11",
                                             fetchAgain};
inline constexpr Check signatureInvalid{"signature-invalid", Severity::Critical, "S-100 15-8",
                                        "Do not rely on it; get a fresh copy from the supplier."};
inline constexpr Check signatureUntrusted{"signature-untrusted", Severity::Error, "S-100 15-8",
                                          "Check TRUSTED_CERTIFICATES, or use VERIFY=AUTO."};
inline constexpr Check permitExpired{"permit-expired", Severity::Warning, "S-100 15-7",
                                     "Renew the permit to get later updates."};

// Portrayal.
inline constexpr Check portrayalRule{"portrayal-rule", Severity::Critical, "9",
                                     "Look these features up in their own layers."};
inline constexpr Check portrayalInstruction{"portrayal-instruction", Severity::Error, "S-100 9a",
                                            "Portrayal_Instructions has what the rules ask for."};
inline constexpr Check portrayalEdition{
    "portrayal-edition", Severity::Critical, "9",
    "Give PORTRAYAL a folder that has the catalogue of that edition too."};
inline constexpr Check portrayalUnconverted{
    "portrayal-unconverted", Severity::Error, "9",
    "The layer Unconverted has them; without EDITION=2.0 they are drawn."};
inline constexpr Check portrayalFailed{
    "portrayal-failed", Severity::Critical, "9",
    "Check that the portrayal catalogue is whole and unchanged."};

// The picture.
inline constexpr Check pictureSymbol{"picture-symbol", Severity::Critical, "S-100 9",
                                     "Check that the portrayal catalogue is whole and unchanged."};
inline constexpr Check pictureProjection{"picture-projection", Severity::Critical, "",
                                         "Open that cell by itself, with no option SRS."};
inline constexpr Check pictureAntimeridian{"picture-antimeridian", Severity::Error, "4.8.1",
                                           askProducer};

} // namespace s101::checks
