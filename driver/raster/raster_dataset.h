#pragma once

#include "gdal_compat.h"
#include "messages.h"
#include "picture_options.h"

namespace s101
{

/// The picture of a chart, or one of its overviews, as GDAL sees it. It serves one thread at a
/// time.
class RasterDataset final : public compat::Raster
{
  public:
    /// Announces what it finds. Null, or Error, if the dataset cannot be opened.
    static std::unique_ptr<RasterDataset> open(const std::string &path, PictureOptions options);
    ~RasterDataset() override;

    const OGRSpatialReference *GetSpatialRef() const override { return &m_chart->crs; }
    char **GetFileList() override;
    CPLErr AdviseRead(int, int, int, int, int width, int height, GDALDataType, int, int *,
                      compat::OptionList) override;

  protected:
    CPLErr IRasterIO(GDALRWFlag access, int x, int y, int width, int height, void *buffer,
                     int bufferWidth, int bufferHeight, GDALDataType type, int bandCount,
                     compat::BandMap bands, GSpacing pixelSpace, GSpacing lineSpace,
                     GSpacing bandSpace, GDALRasterIOExtraArg *extra) override;
    std::array<double, 6> geoTransform() const override;

  private:
    class Band;

    /// What a dataset and its overviews have in common.
    struct Common
    {
        std::string path;
        PictureOptions options;
        OpenedChart opened;
        OGRSpatialReference crs;
        Announcer announcer;
        RasterDataset *finest = nullptr;
        /// Whether a program has said that it will read too many pixels, and is yet to try.
        bool isCopyRefused = false;
    };

    RasterDataset(std::shared_ptr<Common> chart, const Level &level, const Frame &frame);
    void describeChart();
    /// False, with an error, if a request is too large or one that is has been foretold.
    bool admits(int width, int height);
    /// A window of the dataset, in an image that counts pixels as that does. Nothing, with an
    /// error, if that fails.
    std::optional<Image> draw(const Frame &window);

    std::shared_ptr<Common> m_chart;
    Level m_level;
    Frame m_frame; ///< in the pixels of the level
    std::vector<std::unique_ptr<RasterDataset>> m_overviews;
};

} // namespace s101
