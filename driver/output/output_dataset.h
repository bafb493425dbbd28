#pragma once

#include "gdal_compat.h"
#include "writing/publication.h"

namespace s101
{

class OutputLayer;

/// A cell, update or exchange set that is being made. It takes features, and writes its files when
/// it is closed, unless its source has failed on the way.
class OutputDataset final : public compat::Output
{
  public:
    /// Throws Error if the options are of no use.
    OutputDataset(const std::string &path, CSLConstList options);
    ~OutputDataset() override; // NOLINT(bugprone-exception-escape)

    int GetLayerCount() S101_CONST override { return static_cast<int>(m_layers.size()); }
    S101_CONST OGRLayer *GetLayer(int index) S101_CONST override;
    int TestCapability(const char *capability) S101_CONST override;

    /// These are how ogr2ogr tells that it has failed, as it closes the dataset all the same.
    OGRErr StartTransaction(int force) override;
    OGRErr CommitTransaction() override;
    OGRErr RollbackTransaction() override;

    /// Runs `add(sketch)`. If that throws, it is a GDAL error, and no file will be written.
    OGRErr take(const std::function<void(writing::Sketch &)> &add);

  private:
    OGRLayer *createLayer(const char *name, const OGRSpatialReference *system,
                          OGRwkbGeometryType type) override;
    bool finish() override;
    void describeSource();

    std::string m_path;
    std::unique_ptr<writing::Publication> m_publication; ///< null once it is closed
    std::vector<std::unique_ptr<OutputLayer>> m_layers;
    /// Within a transaction: the number of rows before it.
    std::optional<std::size_t> m_rowsBefore;
    bool m_hasRefused = false; ///< a feature, in what has not been rolled back
    bool m_hadRefused = false; ///< before the transaction
    bool m_endsWithRollback = false;
};

} // namespace s101
