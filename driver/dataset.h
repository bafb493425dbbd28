#pragma once

#include "layers/mapping_layers.h"
#include "schema/domains.h"
#include "schema/layer_plans.h"
#include "values/dictionaries.h"

namespace s101
{

/// One open chart or delivery, as GDAL sees it: the layers over a Portfolio, which may be shared
/// with other opens. It serves one thread at a time.
class Dataset final : public GDALDataset
{
  public:
    /// Announces what it finds. Null, or Error, if the dataset cannot be opened.
    static std::unique_ptr<Dataset> open(const std::string &path, Options options);
    ~Dataset() override;

    int GetLayerCount() S101_CONST override { return static_cast<int>(m_listed.size()); }
    S101_CONST OGRLayer *GetLayer(int index) S101_CONST override;
    OGRLayer *GetLayerByName(const char *name) override;
    int TestCapability(const char *capability) S101_CONST override;
    char **GetFileList() override;

    void ResetReading() override;
    OGRFeature *GetNextFeature(OGRLayer **layer, double *progress, GDALProgressFunc onProgress,
                               void *progressData) override;

    std::vector<std::string> GetFieldDomainNames(CSLConstList) const override
    {
        return m_domains.names();
    }
    const OGRFieldDomain *GetFieldDomain(const std::string &name) const override;
    std::vector<std::string> GetRelationshipNames(CSLConstList) const override;
    const GDALRelationship *GetRelationship(const std::string &name) const override;

  private:
    struct Release
    {
        void operator()(OGRSpatialReference *crs) const { crs->Release(); }
    };

    Dataset(const std::string &path, Options options);
    bool hasChart();
    void announceCaveats(const std::string &path) const;
    void addLayers();
    void addStoredLayers();
    Layer *classLayer(const char *acronym);
    Layer *unlistedLayer(const char *name);
    OGRFeatureUniquePtr nextInterleaved();

    Options m_options;
    std::shared_ptr<const Portfolio> m_portfolio;
    Findings m_findings; ///< the portfolio's, and those of making its layers
    Dictionaries m_dictionaries;
    Domains m_domains;
    std::unique_ptr<OGRSpatialReference, Release> m_crs;
    LayerContext m_context;
    std::vector<LayerPlan> m_unlistedPlans;
    LayerList m_layers;
    std::vector<Layer *> m_listed;
    std::map<std::string, std::unique_ptr<Layer>> m_classLayers; ///< by S-57 acronym
    Relationships m_relationships;

    /// Where interleaved reading stands.
    std::size_t m_cell = 0;
    std::optional<std::size_t> m_layer;
};

} // namespace s101
