#pragma once

#include "layers/record_layer.h"
#include "layers/report_layers.h"

namespace s101
{

/// The layer that has each group's rows.
using Homes = std::map<GroupKey, RecordLayer *>;
using Relationships = std::map<std::string, std::unique_ptr<GDALRelationship>>;

/// For RELATIONSHIPS: adds a table, and a relationship through it, for each two layers that are
/// linked. GeoPackage's Related Tables extension asks for that form, and for the names `base_id`
/// and `related_id`.
void addMappingLayers(const Homes &homes, const LayerContext &context, LayerList &layers,
                      Relationships &relationships);

} // namespace s101
