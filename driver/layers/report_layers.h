#pragma once

#include "layers/list_layer.h"
#include "portfolio/portfolio.h"

/// The layers that tell of the charts, not of the sea.
namespace s101
{

using LayerList = std::vector<std::unique_ptr<Layer>>;

/// Cells: a row for each cell. Each of these adds to `layers`, and the portfolio must outlive them.
void addCellsLayer(const Portfolio &portfolio, const LayerContext &context, LayerList &layers);
/// Files: what became of each file.
void addFilesLayer(const Portfolio &portfolio, const LayerContext &context, LayerList &layers);
/// SupportFiles: the latest revision of each text and picture.
void addSupportFilesLayer(const Portfolio &portfolio, const LayerContext &context,
                          LayerList &layers);
/// Changes, or under the Shapefile profile one such layer for each kind of geometry.
void addChangesLayers(const Portfolio &portfolio, const LayerContext &context, LayerList &layers);
/// Validation: a row for each finding, of the cells and in `findings`.
void addValidationLayer(const Portfolio &portfolio, const Findings &findings,
                        const LayerContext &context, LayerList &layers);

} // namespace s101
