#pragma once

#include "base/findings.h"

/// What a writer tells its user. STRICT=YES refuses those that are critical.
namespace s101::writing::losses
{

// What the layers have, and a cell cannot hold.
inline constexpr Check layer{
    "layer", Severity::Critical, "",
    "Name it after a type of Edition 2.0, such as Wreck, or leave it out of the command."};
inline constexpr Check field{"field", Severity::Critical, "",
                             "Name it after an attribute of that type, or remove it."};
inline constexpr Check value{"value", Severity::Critical, "", "Correct it in the source."};
inline constexpr Check association{"association", Severity::Critical, "",
                                   "Correct the field 'associations', or add what it leads to; "
                                   "from PostGIS, give -oo LIST_ALL_TABLES=YES."};
inline constexpr Check unconverted{"unconverted", Severity::Error, "",
                                   "Keep the source too, if that matters to you."};
inline constexpr Check height{"height", Severity::Error, "",
                              "Put it in an attribute, such as height or valueOfSounding."};
inline constexpr Check depthRounded{"depth-rounded", Severity::Error, "",
                                    "S-101 holds soundings to a tenth of a metre."};
inline constexpr Check depthDatum{
    "depth-datum", Severity::Critical, "",
    "Add a SoundingDatum area, and see that the field 'depthDatum' agrees with it."};
inline constexpr Check datumUnknown{"datum-unknown", Severity::Error, "", depthDatum.advice};
inline constexpr Check shiftUnknown{
    "shift-unknown", Severity::Error, "",
    "Places may be off by hundreds of metres; give -s_srs a full system."};
inline constexpr Check structureIgnored{
    "structure-ignored", Severity::Error, "",
    "That field counts only in a new feature; edit 'associations'."};
inline constexpr Check depthAxis{"depth-axis", Severity::Error, "",
                                 "Check that Z is depth in metres, positive down."};
inline constexpr Check surroundings{
    "surroundings", Severity::Error, "",
    "A display takes that for shallow water, and may not mark the danger; give the true depth."};
inline constexpr Check identifier{"identifier", Severity::Warning, "",
                                  "Leave 'foid' empty in a new feature."};

// Geometry.
inline constexpr Check topologyBuilt{
    "topology-built", Severity::Warning, "",
    "To keep them, read the chart with -oo RETURN_PRIMITIVES=YES, or write an update with BASE."};
inline constexpr Check primitivesStale{"primitives-stale", Severity::Warning, "",
                                       "That is right if you edited the feature."};
inline constexpr Check linkDetail{"link-detail", Severity::Error, "",
                                  "Compare the written cell with its source."};

// The result.
inline constexpr Check contentCritical{"content-critical", Severity::Critical, "",
                                       "Correct the source; -oo VALIDATE=YES shows each place."};
inline constexpr Check contentDoubtful{"content-doubtful", Severity::Error, "",
                                       contentCritical.advice};
inline constexpr Check name{"name", Severity::Critical, "",
                            "Give it a name such as 101AA00HARBOUR."};
inline constexpr Check cellSize{"cell-size", Severity::Critical, "",
                                "Split it into cells that each cover a part."};
inline constexpr Check updateSize{"update-size", Severity::Critical, "",
                                  "Issue a new edition instead, without BASE."};
inline constexpr Check updateLarge{"update-large", Severity::Warning, "",
                                   "Consider a new edition, without BASE."};
inline constexpr Check updateDate{"update-date", Severity::Warning, "", "Give a later ISSUE_DATE."};
inline constexpr Check updateReplaced{
    "update-replaced", Severity::Error, "",
    "If that one was issued, its users will never get the difference: issue a new edition."};
inline constexpr Check staleSource{"stale-source", Severity::Error, "",
                                   "If you did not mean that, edit a new copy of the chart."};
inline constexpr Check layerAbsent{
    "layer-absent", Severity::Error, "",
    "The source of an update must be the whole chart; from PostGIS, give -oo LIST_ALL_TABLES=YES."};
inline constexpr Check updatesBeside{"updates-beside", Severity::Error, "",
                                     "Move them away, or raise EDITION_NUMBER."};
inline constexpr Check noChange{"no-change", Severity::Info, "",
                                "Check that the edits were saved."};

// Exchange sets.
inline constexpr Check supportLeftOut{"support-left-out", Severity::Error, "",
                                      "EXCHANGE_SET=YES writes them too."};
inline constexpr Check supportMissing{
    "support-missing", Severity::Critical, "",
    "Give SUPPORT_FILES its folder, or take the whole folder or set as the source."};
inline constexpr Check supportUnused{"support-unused", Severity::Warning, "",
                                     "Name it in a feature's fileReference, if it is needed."};
inline constexpr Check cellAdded{"cell-added", Severity::Warning, "",
                                 "If it has an earlier issue, check the field 'cell'."};
inline constexpr Check setUnsigned{"set-unsigned", Severity::Critical, "",
                                   "Give SIGNING_KEY and CERTIFICATE."};

} // namespace s101::writing::losses
