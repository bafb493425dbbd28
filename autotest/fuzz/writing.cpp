#include "writing.h"

#include "base/text.h"

#include "ogrsf_frmts.h"

#include <tuple>

namespace
{

constexpr const char *outputFolder = "/vsimem/written";
constexpr const char *baseName = "/vsimem/written/101AA00OUT.000";
constexpr const char *updateName = "/vsimem/written/101AA00OUT.001";

template <class Fill>
void writeAndRead(const char *path, Fill fill)
{
    CPLStringList options;
    if (path == updateName)
        options.SetNameValue("BASE", baseName);
    else
        VSIRmdirRecursive(outputFolder);
    GDALDriver &driver = *GetGDALDriverManager()->GetDriverByName("S101");
    if (const GDALDatasetUniquePtr output{
            driver.Create(path, 0, 0, 0, GDT_Unknown, options.List())})
        fill(*output);
    if (VSIStatBufL status; VSIStatL(path, &status) != 0)
        return;
    const char *const checked[] = {"VALIDATE=YES", nullptr};
    const GDALDatasetUniquePtr chart(GDALDataset::Open(baseName, GDAL_OF_VECTOR, nullptr, checked));
    if (!chart || std::string_view(chart->GetMetadataItem("STATUS")) != "VALID")
        std::abort();
}

void addFeature(GDALDataset &output, std::string_view text)
{
    const std::vector<std::string_view> lines = s101::split(text, '\n');
    if (lines.size() < 2)
        return;
    OGRLayer &layer = *output.CreateLayer(std::string(lines[0]).c_str());
    for (std::size_t i = 2; i < lines.size(); ++i)
    {
        OGRFieldDefn field(std::string(lines[i].substr(0, lines[i].find('='))).c_str(), OFTString);
        layer.CreateField(&field);
    }
    OGRFeature feature(layer.GetLayerDefn());
    for (std::size_t i = 2; i < lines.size(); ++i)
        feature.SetField(static_cast<int>(i - 2),
                         std::string(lines[i].substr(lines[i].find('=') + 1)).c_str());
    OGRGeometry *shape = nullptr;
    OGRGeometryFactory::createFromWkt(std::string(lines[1]).c_str(), nullptr, &shape);
    feature.SetGeometryDirectly(shape);
    std::ignore = layer.CreateFeature(&feature);
}

} // namespace

void writeAgain(GDALDataset &chart)
{
    writeAndRead(baseName,
                 [&](GDALDataset &output)
                 {
                     output.SetMetadata(chart.GetMetadata());
                     for (OGRLayer *layer : chart.GetLayers())
                     {
                         layer->SetSpatialFilter(nullptr);
                         output.CopyLayer(layer, layer->GetName());
                     }
                 });
}

void writeFeatures(const std::vector<std::string_view> &features)
{
    // Every third feature is only in the base, and every third only in the update.
    for (const char *path : {baseName, updateName})
        writeAndRead(path,
                     [&](GDALDataset &output)
                     {
                         for (std::size_t i = 0; i < features.size(); ++i)
                             if (i % 3 != (path == baseName ? 2 : 1))
                                 addFeature(output, features[i]);
                     });
}
