#include "commands/tile.h"

#include "base/findings.h"
#include "picture/pixels.h"

#include "gdal_priv.h"

#include <atomic>

namespace s101
{

std::string encodePng(const Image &image, const Frame &frame)
{
    constexpr int alpha = 3;
    const auto width = static_cast<int>(frame.width()), height = static_cast<int>(frame.height());
    const auto row = static_cast<std::size_t>(width),
               plane = row * static_cast<std::size_t>(height);
    std::vector<std::uint8_t> bytes(4 * plane);
    std::uint8_t *next = bytes.data();
    for (int band = 0; band <= alpha; ++band)
        for (std::int64_t y = frame.top; y < frame.bottom; ++y, next += row)
            copyBand(image.at(frame.left, y), row, band, next, 1);
    const bool isOpaque =
        std::all_of(next - plane, next, [](std::uint8_t level) { return level == 255; });
    const int bands = isOpaque ? 3 : 4;

    static std::atomic<std::uint64_t> serial{0};
    const std::string path = "/vsimem/s101-map/" + std::to_string(++serial) + ".png";
    GDALDriver *memory = GetGDALDriverManager()->GetDriverByName("MEM"),
               *png = GetGDALDriverManager()->GetDriverByName("PNG");
    if (!memory || !png)
        throw Error("this GDAL has no PNG driver");
    const CPLConfigOptionSetter noSidecar("GDAL_PAM_ENABLED", "NO", false);
    const GDALDatasetUniquePtr source(memory->Create("", width, height, bands, GDT_Byte, nullptr));
    // Higher levels take twice the time, for a few bytes in a hundred.
    const char *const options[] = {"ZLEVEL=3", nullptr};
    const bool worked =
        source &&
        source->RasterIO(GF_Write, 0, 0, width, height, bytes.data(), width, height, GDT_Byte,
                         bands, nullptr, 0, 0, 0, nullptr) == CE_None &&
        GDALDatasetUniquePtr(png->CreateCopy(path.c_str(), source.get(), FALSE,
                                             const_cast<char **>(options), nullptr, nullptr));
    vsi_l_offset size = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> file(
        VSIGetMemFileBuffer(path.c_str(), &size, TRUE), VSIFree);
    if (!worked || !file)
        throw Error(std::string("a tile cannot be made a PNG: ") + CPLGetLastErrorMsg());
    return {reinterpret_cast<const char *>(file.get()), static_cast<std::size_t>(size)};
}

} // namespace s101
