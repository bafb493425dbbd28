// Each input is one or more files, parted by a mark (see ../make_seeds.py). They go through the
// whole driver, so that what a parser lets pass is also put to use. The input of `instructions`
// is instead the string that a fixed portrayal catalogue emits for each feature of a fixed cell,
// and that of `layers` is features for the writer. The argument --target=NAME picks one.

#include "writing.h"

#include "base/text.h"

#include "gdal_priv.h"
#include "ogrsf_frmts.h"

#include <algorithm>
#include <array>
#include <tuple>

extern "C" void RegisterOGRS101();

namespace
{

constexpr std::string_view mark = "\n--next file--\n";
constexpr const char *folder = "/vsimem/fuzz";

struct Target
{
    std::string_view name;
    std::array<const char *, 3> files;
    const char *opened;
    const char *option;
};

constexpr Target targets[] = {
    {"cell", {"101AA00SHOW.000"}, "/101AA00SHOW.000", "VERIFY=NO"},
    {"update", {"101AA00SHOW.001", "101AA00SHOW.000"}, "/101AA00SHOW.000", "CHANGES=YES"},
    {"feature_catalogue",
     {"FC.xml", "101AA00SHOW.000"},
     "/101AA00SHOW.000",
     "FEATURE_CATALOG=/vsimem/fuzz/FC.xml"},
    {"exchange_catalogue", {"CATALOG.XML", "CATALOG.SIGN", "101AA00SHOW.000"}, "", "VERIFY=AUTO"},
    {"permit",
     {"PERMIT.XML", "101AA00SHOW.000"},
     "/101AA00SHOW.000",
     "PERMIT=/vsimem/fuzz/PERMIT.XML"},
    {"s57_cell", {"AA5TEST1.000"}, "/AA5TEST1.000", "LANGUAGE=rus"},
    {"s57_update", {"AA5TEST1.001", "AA5TEST1.000"}, "/AA5TEST1.000", "CHANGES=YES"},
    {"s57_catalogue", {"CATALOG.031", "AA5TEST1.000"}, "/CATALOG.031", "FILES=YES"},
    {"archive", {"delivery.zip"}, "", "FILES=YES"},
    {"instructions", {}, "/101AA00DRAW.000", "PORTRAYAL=/vsimem/fuzz/catalogue"},
    {"layers"},
};

const Target *chosen = nullptr;

constexpr const char *variations[] = {"VALIDATE=YES", "PROFILE=SHAPEFILE", "LISTS=NATIVE",
                                      "ENUMS=LABELS", "ASSOCIATIONS=YES",  "RETURN_PRIMITIVES=YES",
                                      "SCALE=22000",  "LAYERS=BY_TYPE",    "EDITION=2.0",
                                      "QUILT=YES"};

std::vector<std::string_view> partsOf(std::string_view input)
{
    std::vector<std::string_view> parts;
    while (!input.empty())
    {
        parts.push_back(input.substr(0, input.find(mark)));
        input.remove_prefix(std::min(parts.back().size() + mark.size(), input.size()));
    }
    return parts;
}

void writeFiles(const Target &target, std::vector<std::string_view> parts)
{
    parts.resize(target.files.size(), "");
    VSIRmdirRecursive(folder);
    VSIMkdir(folder, 0700);
    for (std::size_t i = 0; i < parts.size() && target.files[i]; ++i)
    {
        VSILFILE *file = VSIFOpenL(CPLSPrintf("%s/%s", folder, target.files[i]), "wb");
        VSIFWriteL(parts[i].data(), 1, parts[i].size(), file);
        VSIFCloseL(file);
    }
}

void copyFixedFiles()
{
    const CPLStringList names(VSIReadDirRecursive(S101_FUZZ_FIXED));
    if (names.empty())
        CPLEmergencyError("Run make_seeds.py first: " S101_FUZZ_FIXED " is missing.");
    VSIMkdir(folder, 0700);
    for (int i = 0; i < names.size(); ++i)
    {
        const std::string name = std::string("/") + names[i], copy = folder + name;
        if (name.back() == '/')
            VSIMkdir(copy.substr(0, copy.size() - 1).c_str(), 0700);
        else if (CPLCopyFile(copy.c_str(), (S101_FUZZ_FIXED + name).c_str()) != 0)
            std::abort();
    }
}

void writeRule(std::string_view instructions)
{
    std::string rule = "return '";
    for (const char byte : instructions)
        rule += CPLSPrintf("\\%03d", static_cast<unsigned char>(byte));
    rule += "'";
    VSILFILE *file = VSIFOpenL(CPLSPrintf("%s/catalogue/Rules/input.lua", folder), "wb");
    VSIFWriteL(rule.data(), 1, rule.size(), file);
    VSIFCloseL(file);
}

void readAll(OGRLayer &layer)
{
    GIntBig count = 0;
    for (const auto &feature : layer)
    {
        for (int i = 0; i < feature->GetFieldCount(); ++i)
            if (!s101::isCleanUtf8(feature->GetFieldAsString(i)))
                std::abort();
        if (++count == 1 && !OGRFeatureUniquePtr(layer.GetFeature(feature->GetFID())))
            std::abort();
    }
    if (count != layer.GetFeatureCount())
        std::abort();
    if (layer.GetGeomType() != wkbNone)
        layer.SetSpatialFilterRect(0.5, 0.5, 2.5, 2.5);
    layer.GetFeatureCount();
}

/// The middle, and all of the last overview.
void drawSome(const char *path, const Target &target)
{
    const char *const options[] = {target.option, "BLOCKSIZE=128", "ZOOM=8", nullptr};
    const GDALDatasetUniquePtr picture(GDALDataset::Open(path, GDAL_OF_RASTER, nullptr, options));
    if (!picture)
        return;
    GDALRasterBand &band = *picture->GetRasterBand(1);
    std::array<GByte, 64> pixels{};
    std::ignore = band.RasterIO(GF_Read, band.GetXSize() / 2, band.GetYSize() / 2, 1, 1,
                                pixels.data(), 1, 1, GDT_Byte, 0, 0, nullptr);
    std::ignore = band.RasterIO(GF_Read, 0, 0, band.GetXSize(), band.GetYSize(), pixels.data(), 8,
                                8, GDT_Byte, 0, 0, nullptr);
}

} // namespace

// It keeps what it has read for as long as the process lasts, in a form that hides the pointers.
extern "C" const char *__lsan_default_suppressions() // NOLINT(bugprone-reserved-identifier)
{
    return "leak:libfontconfig";
}

extern "C" int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    for (int i = 1; i < *count; ++i)
        for (const Target &target : targets)
            if ((*arguments)[i] == "--target=" + std::string(target.name))
                chosen = &target;
    if (!chosen)
        CPLEmergencyError("Name a target with --target=NAME.");
    CPLSetErrorHandler(CPLQuietErrorHandler);
    CPLSetConfigOption("GDAL_NUM_THREADS", "1");
    CPLSetConfigOption("OGR_S101_HW_ID", "40384B45B54596201114FE9904220142");
    RegisterOGRS101();
    if (chosen->name == "instructions")
    {
        // The cell never changes, so an open could else reuse the drawing of an earlier input.
        CPLSetConfigOption("OGR_S101_SHARE", "NO");
        copyFixedFiles();
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    const std::string_view input(reinterpret_cast<const char *>(data), size);
    const Target &target = *chosen;
    if (target.name == "layers")
    {
        writeFeatures(partsOf(input));
        return 0;
    }
    const bool isPortrayal = target.name == "instructions";
    if (isPortrayal)
        writeRule(input);
    else
        writeFiles(target, partsOf(input));

    CPLStringList options;
    options.AddString(target.option);
    std::uint32_t choice = s101::stableHash(input) >> 8;
    for (const char *variation : variations)
    {
        if (choice % 4 == 0)
            options.AddString(variation);
        choice /= 4;
    }
    const std::string path = std::string("S101:") + folder + target.opened;
    const GDALDatasetUniquePtr dataset(
        GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR, nullptr, options.List()));
    for (int i = 0; dataset && i < dataset->GetLayerCount(); ++i)
        readAll(*dataset->GetLayer(i));
    if (isPortrayal || s101::endsWith(target.name, "cell"))
        drawSome(path.c_str(), target);
    if (dataset && s101::endsWith(target.name, "cell"))
        writeAgain(*dataset);
    return 0;
}
