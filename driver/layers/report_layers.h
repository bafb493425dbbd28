#pragma once

#include "layers/list_layer.h"
#include "portfolio/portfolio.h"

/// The layers that tell of the charts, not of the sea.
namespace s101
{

using LayerList = std::vector<std::unique_ptr<Layer>>;

void addCellsLayer(const Portfolio &portfolio, const LayerContext &context, LayerList &layers);
void addFilesLayer(const Portfolio &portfolio, const LayerContext &context, LayerList &layers);
void addSupportFilesLayer(const Portfolio &portfolio, const LayerContext &context,
                          LayerList &layers);
void addChangesLayers(const Portfolio &portfolio, const LayerContext &context, LayerList &layers);
void addValidationLayer(const Portfolio &portfolio, const Findings &findings,
                        const LayerContext &context, LayerList &layers);

} // namespace s101
