#pragma once

#include "output/output_dataset.h"
#include "writing/layer_reader.h"

namespace s101
{

/// A layer that takes any fields and features, and gives none back.
class OutputLayer final : public OGRLayer
{
  public:
    /// The dataset must outlive it.
    OutputLayer(OutputDataset &dataset, const char *name, const OGRSpatialReference *system,
                OGRwkbGeometryType type);
    ~OutputLayer() override;

    S101_CONST OGRFeatureDefn *GetLayerDefn() S101_CONST override { return m_definition; }
    GDALDataset *GetDataset() override { return &m_dataset; }
    int TestCapability(const char *capability) S101_CONST override;
    OGRErr CreateField(compat::NewField *field, int approximately) override;
    void ResetReading() override {}
    OGRFeature *GetNextFeature() override { return nullptr; }
    GIntBig GetFeatureCount(int) override { return m_count; }

  private:
    OGRErr ICreateFeature(OGRFeature *feature) override;

    OutputDataset &m_dataset;
    OGRFeatureDefn *m_definition; ///< counted by reference, as features may outlive the layer
    std::optional<writing::LayerReader> m_reader;
    GIntBig m_count = 0; ///< of those offered, so that messages count as the source does
};

} // namespace s101
