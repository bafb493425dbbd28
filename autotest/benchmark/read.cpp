// Times reading through GDAL's C API: open, every feature with its fields and geometry, close.
//
//     s101_read whole|each|reopen PATH RUNS [OPTION=VALUE...]
//
// `whole` reads the path layer by layer, and `each` every file in that folder by itself. Both print
// the median seconds, the features read, and the bytes by which the first run raised the process's
// peak memory. That run is not timed, and no run shares the work of another. `reopen` prints the
// seconds of a second open, the layers, and the microseconds of the first.

#include "cpl_conv.h"
#include "cpl_string.h"
#include "gdal.h"
#include "ogr_api.h"
#include "ogr_srs_api.h"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

namespace
{

long long peakMemory()
{
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);)
        if (line.rfind("VmHWM:", 0) == 0)
            return 1024 * std::atoll(line.c_str() + 6);
    return 0;
}

/// The built-in S101 driver also lists its spatial and information records, which are not timed.
bool holdsFeatures(const std::string &name)
{
    return name != "informationType" && name != "Curve" && name != "CompositeCurve" &&
           name != "Surface" && name.rfind("Point", 0) != 0 && name.rfind("MultiPoint", 0) != 0;
}

long long readAll(const char *path, char **options)
{
    GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR, nullptr, options, nullptr);
    long long features = 0;
    for (int i = 0; dataset && i < GDALDatasetGetLayerCount(dataset); ++i)
    {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        if (holdsFeatures(OGR_L_GetName(layer)))
            for (; OGRFeatureH feature = OGR_L_GetNextFeature(layer); ++features)
                OGR_F_Destroy(feature);
    }
    GDALClose(dataset);
    return features;
}

long long readEach(const char *folder, char **options)
{
    const CPLStringList names(VSIReadDir(folder));
    long long features = 0;
    for (int i = 0; i < names.size(); ++i)
        if (names[i][0] != '.')
            features += readAll((std::string(folder) + "/" + names[i]).c_str(), options);
    return features;
}

template <class Work>
double secondsOf(Work work)
{
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

int reopen(const char *path, char **options)
{
    int layers = 0;
    const auto open = [&]
    {
        GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR, nullptr, options, nullptr);
        layers = dataset ? GDALDatasetGetLayerCount(dataset) : 0;
        GDALClose(dataset);
    };
    const double first = secondsOf(open), second = secondsOf(open);
    std::printf("%.6f %d %.0f\n", second, layers, first * 1e6);
    return layers > 0 ? 0 : 1;
}

} // namespace

int main(int count, char **arguments)
{
    if (count < 4)
        return 2;
    CPLSetErrorHandler(CPLQuietErrorHandler);
    GDALAllRegister();
    // Any dataset with a reference system opens PROJ's database, so an idle GDAL has done that.
    OGRSpatialReferenceH crs = OSRNewSpatialReference(nullptr);
    OSRImportFromEPSG(crs, 4326);
    OSRRelease(crs);

    const std::string mode = arguments[1];
    const char *path = arguments[2];
    char **options = arguments + 4;
    if (mode == "reopen")
        return reopen(path, options);
    CPLSetConfigOption("OGR_S101_SHARE", "NO");
    const auto read = [&] { return (mode == "each" ? readEach : readAll)(path, options); };
    const long long idle = peakMemory();
    const long long features = read();
    const long long memory = peakMemory() - idle;

    std::vector<double> seconds(static_cast<std::size_t>(std::max(std::atoi(arguments[3]), 1)));
    for (double &taken : seconds)
        taken = secondsOf(read);
    std::sort(seconds.begin(), seconds.end());
    std::printf("%.6f %lld %lld\n", seconds[seconds.size() / 2], features, memory);
    return features > 0 ? 0 : 1;
}
