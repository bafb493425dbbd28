#pragma once

#include "layers/flat_layer.h"

namespace s101
{

/// Portrayal_Instructions, or the drawing commands of one kind.
class PortrayalLayer final : public FlatLayer
{
  public:
    /// The plan must be of one group of Role::Drawing.
    PortrayalLayer(const LayerPlan &plan, const LayerContext &context);

  private:
    void addLineColumns();
    void addPointColumns(bool isText, std::size_t textParts);
};

} // namespace s101
