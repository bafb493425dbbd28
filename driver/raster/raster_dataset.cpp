#include "raster/raster_dataset.h"

#include "metadata.h"
#include "picture/pixels.h"
#include "portrayal/parameters.h"
#include "registration.h"

namespace s101
{
namespace
{

constexpr int bandsOfPicture = 4;
/// The last overview is no larger.
constexpr std::int64_t smallestSide = 256;

/// Nothing holds in the symbols of a cell that has no coverage, so it gets a margin.
Frame frameOfChart(const ProjectedAtlas &map, const Level &level)
{
    constexpr double hair = 1e-6, marginMillimetres = 10;
    Bounds box = level.toPixels(map.extent()).grown(-hair);
    for (std::size_t cell = 0; cell < map.sites().size(); ++cell)
        if (const Bounds own = level.toPixels(map.sites()[cell].box);
            !own.empty() && map.atlas().cells()[cell].expected.isOverlay() &&
            map.atlas().known(cell).areas.empty())
            box.add(own.grown(marginMillimetres * level.pixelsPerMillimetre()));
    return Frame::around(
        {box.min, {std::max(box.max.x, box.min.x + hair), std::max(box.max.y, box.min.y + hair)}});
}

/// In pixels that are `2^steps` times as large.
Frame coarsened(const Frame &frame, int steps)
{
    const Bounds box = frame.bounds();
    return Frame::around({box.min * std::ldexp(1, -steps), box.max * std::ldexp(1, -steps)});
}

} // namespace

class RasterDataset::Band final : public GDALRasterBand
{
  public:
    Band(RasterDataset &owner, int number) : m_owner(owner)
    {
        poDS = &owner;
        nBand = number;
        eDataType = GDT_Byte;
        nBlockXSize = nBlockYSize = owner.m_chart->options.blockSize;
    }

    GDALColorInterp GetColorInterpretation() override
    {
        return static_cast<GDALColorInterp>(GCI_RedBand + nBand - 1);
    }

    int GetOverviewCount() override { return static_cast<int>(m_owner.m_overviews.size()); }

    GDALRasterBand *GetOverview(int index) override
    {
        return index < 0 || index >= GetOverviewCount()
                   ? nullptr
                   : m_owner.m_overviews[static_cast<std::size_t>(index)]->GetRasterBand(nBand);
    }

    CPLErr AdviseRead(int, int, int, int, int width, int height, GDALDataType type,
                      compat::OptionList options) override
    {
        return m_owner.AdviseRead(0, 0, 0, 0, width, height, type, 1, &nBand, options);
    }

  protected:
    CPLErr IRasterIO(GDALRWFlag access, int x, int y, int width, int height, void *buffer,
                     int bufferWidth, int bufferHeight, GDALDataType type, GSpacing pixelSpace,
                     GSpacing lineSpace, GDALRasterIOExtraArg *extra) override
    {
        return m_owner.admits(bufferWidth, bufferHeight)
                   ? GDALRasterBand::IRasterIO(access, x, y, width, height, buffer, bufferWidth,
                                               bufferHeight, type, pixelSpace, lineSpace, extra)
                   : CE_Failure;
    }

    /// The other bands get their blocks too.
    CPLErr IReadBlock(int column, int row, void *data) override
    {
        const std::int64_t side = nBlockXSize, left = column * side, top = row * side;
        const Frame window =
            Frame{left, top, left + side, top + side} & Frame{0, 0, nRasterXSize, nRasterYSize};
        const std::optional<Image> image =
            m_owner.admits(0, 0) ? m_owner.draw(window) : std::nullopt;
        if (!image)
            return CE_Failure;
        fillBlock(*image, window, data);
        for (int number = 1; number <= bandsOfPicture; ++number)
        {
            auto &other = *static_cast<Band *>(m_owner.GetRasterBand(number));
            if (number == nBand)
                continue;
            if (GDALRasterBlock *block = other.GetLockedBlockRef(column, row, TRUE))
            {
                other.fillBlock(*image, window, block->GetDataRef());
                block->DropLock();
            }
        }
        return CE_None;
    }

  private:
    void fillBlock(const Image &image, const Frame &window, void *data) const
    {
        const auto side = static_cast<std::size_t>(nBlockXSize);
        auto *bytes = static_cast<std::uint8_t *>(data);
        if (std::min(window.width(), window.height()) < nBlockXSize)
            std::fill_n(bytes, side * side, 0);
        for (std::int64_t y = window.top; y < window.bottom; ++y, bytes += side)
            copyBand(image.at(window.left, y), static_cast<std::size_t>(window.width()), nBand - 1,
                     bytes, 1);
    }

    RasterDataset &m_owner;
};

RasterDataset::RasterDataset(std::shared_ptr<Common> chart, const Level &level, const Frame &frame)
    : m_chart(std::move(chart)), m_level(level), m_frame(frame)
{
    nRasterXSize = static_cast<int>(frame.width());
    nRasterYSize = static_cast<int>(frame.height());
    for (int number = 1; number <= bandsOfPicture; ++number)
        SetBand(number, new Band(*this, number));
    GDALDataset::SetMetadataItem("INTERLEAVE", "PIXEL", "IMAGE_STRUCTURE");
}

RasterDataset::~RasterDataset() = default;

std::unique_ptr<RasterDataset> RasterDataset::open(const std::string &path, PictureOptions options)
{
    const OpenedChart opened = openForDrawing(path, options);
    const ProjectedAtlas &map = opened.renderer().map();
    const int zoom = options.zoom.value_or(map.finestZoom(options.dpi));
    const Level level = options.scale ? map.levelOfScale(*options.scale, options.dpi)
                                      : map.levelOfZoom(zoom, options.dpi);

    // Each overview has the same extent, so that is made of whole pixels of the last.
    const Frame exact = frameOfChart(map, level);
    int steps = 0;
    while (std::max(exact.width(), exact.height()) >> steps > smallestSide)
        ++steps;
    const Frame frame = coarsened(coarsened(exact, steps), -steps);
    if (std::max(frame.width(), frame.height()) > std::numeric_limits<int>::max() / 2)
        throw Error("its picture would be " + std::to_string(frame.width()) + " by " +
                    std::to_string(frame.height()) +
                    " pixels, which is more than GDAL can address. Give a lower ZOOM, or a BBOX");

    const bool strict = options.reading.strict;
    const std::shared_ptr<Common> chart(
        new Common{path, std::move(options), opened, map.projection().crs(), Announcer(strict)});
    if (!chart->announcer.tell(map.findings()))
        return nullptr;
    std::unique_ptr<RasterDataset> dataset(new RasterDataset(chart, level, frame));
    chart->finest = dataset.get();
    for (int step = 1; step <= steps; ++step)
        dataset->m_overviews.emplace_back(new RasterDataset(
            chart, {std::ldexp(level.pixelSize, step), level.dpi}, coarsened(frame, step)));
    dataset->describeChart();
    if (!chart->options.scale)
        dataset->SetMetadataItem("ZOOM", std::to_string(zoom).c_str());
    return dataset;
}

void RasterDataset::describeChart()
{
    const Renderer &renderer = m_chart->opened.renderer();
    const ProjectedAtlas &map = renderer.map();
    const Projection &projection = map.projection();
    std::map<std::string, std::string> items = metadataOf(map.atlas());
    items["SCALE"] = std::to_string(
        m_level.scaleAt(projection.groundPerUnit(projection.unproject(map.extent().centre()))));
    items["PORTRAYAL_PARAMETERS"] =
        spellParameters(latestOf(*renderer.cataloguesFor(m_chart->options.style)));
    for (const auto &[key, value] : items)
        if (!value.empty())
            SetMetadataItem(key.c_str(), value.c_str());
}

std::array<double, 6> RasterDataset::geoTransform() const
{
    const Place corner = m_level.toUnits(m_frame.bounds().min);
    return {corner.x, m_level.pixelSize, 0, corner.y, 0, -m_level.pixelSize};
}

char **RasterDataset::GetFileList()
{
    const auto list = [&]
    {
        CPLStringList files;
        for (const std::string &path : m_chart->opened.renderer().map().atlas().fileList())
            files.AddString(path.c_str());
        return files.StealList();
    };
    return guarded<char **>(GetDescription(), nullptr, list);
}

// GDAL copies a dataset line by line, and only this tells how many there will be. It takes no
// notice of a refusal here, so the first read is refused too.
CPLErr RasterDataset::AdviseRead(int, int, int, int, int width, int height, GDALDataType, int,
                                 int *, compat::OptionList)
{
    m_chart->isCopyRefused = false;
    m_chart->isCopyRefused = !admits(width, height);
    return m_chart->isCopyRefused ? CE_Failure : CE_None;
}

bool RasterDataset::admits(int width, int height)
{
    const std::int64_t pixels = std::int64_t{width} * height;
    const bool isCopyRefused = std::exchange(m_chart->isCopyRefused, false);
    const int most = m_chart->options.maxPixels;
    if (!isCopyRefused && (most == 0 || pixels <= most))
        return true;
    const auto refuse = [&]() -> bool
    {
        if (isCopyRefused)
            throw Error(
                "it is not drawn, as the whole request is past MAX_PIXELS. Give a lower ZOOM");
        throw Error(std::to_string(pixels) + " pixels are asked for, and the limit is " +
                    std::to_string(most) +
                    ". Ask for less with the open option ZOOM or SCALE, or with a window; or raise "
                    "MAX_PIXELS; or make tiles with s101-map");
    };
    return guarded(m_chart->path.c_str(), false, refuse);
}

std::optional<Image> RasterDataset::draw(const Frame &window)
{
    const auto body = [&]() -> std::optional<Image>
    {
        const Renderer &renderer = m_chart->opened.renderer();
        Findings findings;
        Image image = renderer.draw(m_chart->options.style, m_level,
                                    window.moved(m_frame.left, m_frame.top), findings);
        image.frame = image.frame.moved(-m_frame.left, -m_frame.top);
        m_chart->finest->SetMetadataItem("STATUS", renderer.map().atlas().status());
        if (!m_chart->announcer.tell(findings))
            return std::nullopt;
        return image;
    };
    return guarded<std::optional<Image>>(m_chart->path.c_str(), std::nullopt, body);
}

// A view is drawn as it is, since the blocks round it could have twice its pixels.
CPLErr RasterDataset::IRasterIO(GDALRWFlag access, int x, int y, int width, int height,
                                void *buffer, int bufferWidth, int bufferHeight, GDALDataType type,
                                int bandCount, compat::BandMap bands, GSpacing pixelSpace,
                                GSpacing lineSpace, GSpacing bandSpace, GDALRasterIOExtraArg *extra)
{
    constexpr int largestPart = 2048;
    if (!admits(bufferWidth, bufferHeight))
        return CE_Failure;
    const bool isView = access == GF_Read && type == GDT_Byte && bandCount > 2 &&
                        bufferWidth == width && bufferHeight == height &&
                        std::min(width, height) > m_chart->options.blockSize &&
                        std::max(width, height) <= largestPart;
    if (!isView)
        return GDALDataset::IRasterIO(access, x, y, width, height, buffer, bufferWidth,
                                      bufferHeight, type, bandCount, bands, pixelSpace, lineSpace,
                                      bandSpace, extra);
    const std::optional<Image> image = draw({x, y, x + width, y + height});
    for (int row = 0; image && row < height; ++row)
        for (int band = 0; band < bandCount; ++band)
            copyBand(image->at(x, y + row), static_cast<std::size_t>(width), bands[band] - 1,
                     static_cast<std::uint8_t *>(buffer) + row * lineSpace + band * bandSpace,
                     pixelSpace);
    return image ? CE_None : CE_Failure;
}

} // namespace s101
