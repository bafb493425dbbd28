#include "dataset.h"
#include "file_operations.h"
#include "messages.h"
#include "output/creation_options.h"
#include "output/output_dataset.h"
#include "raster/raster_dataset.h"
#include "registration.h"

#include "base/file_names.h"
#include "base/text.h"
#include "discovery/file_kinds.h"
#include "discovery/quick_look.h"
#include "discovery/s57_files.h"
#include "platform/export.h"
#include "platform/native_paths.h"
#include "platform/shared_library.h"
#include "portrayal/description.h"
#include "records/sniff.h"
#include "store/sharing.h"

namespace s101
{
namespace
{

bool hasPrefix(std::string_view path)
{
    return withoutPrefix(path).size() < path.size();
}

/// `S101:PORTRAYAL:path` has no layers. Its metadata says what the portrayal catalogues there hold.
class CatalogueDataset final : public GDALDataset
{
  public:
    static constexpr std::string_view prefix = "PORTRAYAL:";

    CatalogueDataset(const std::string &path, Palette palette)
    {
        CPLStringList document;
        document.AddString(describePortrayalCatalogues(path, palette).c_str());
        GDALDataset::SetMetadata(document.List(), "json:PORTRAYAL");
    }
};

std::string_view headerOf(const GDALOpenInfo &info)
{
    return {reinterpret_cast<const char *>(info.pabyHeader),
            static_cast<std::size_t>(info.nHeaderBytes)};
}

/// Other S-100 products have catalogues of the same name, and drivers of their own.
bool listsCells(const char *path)
{
    constexpr std::size_t enough = 1 << 20;
    const std::string text = decodeTextFile(readHead(path, enough));
    return contains(text, "ExchangeCatalog") && (contains(text, "S-101") || contains(text, "S101"));
}

/// A program that would take either gets the vectors, unless it gives an option of the picture.
/// QGIS does not say that it wants a raster either; its raster provider can be told only by an
/// option that it sets for its thread while it opens.
bool wantsRaster(const GDALOpenInfo &info)
{
    if ((info.nOpenFlags & GDAL_OF_RASTER) == 0 || (info.nOpenFlags & GDAL_OF_VECTOR) == 0)
        return (info.nOpenFlags & GDAL_OF_RASTER) != 0;
    return PictureOptions::areGiven(info.papszOpenOptions) ||
           CPLGetThreadLocalConfigOption("OGR_GPKG_FOREIGN_KEY_CHECK", nullptr);
}

std::string declareAllOptions()
{
    return "<OpenOptionList>" + Options::declaration() + PictureOptions::declaration() +
           "</OpenOptionList>";
}

bool recognises(GDALOpenInfo &info)
{
    const std::string_view path = info.pszFilename;
    if (hasPrefix(path))
        return true;
    const bool asksForS57 = Options::wantsS57(info.papszOpenOptions);
    const bool orS57 =
        wantsRaster(info) ? PictureOptions::wantsS57(info.papszOpenOptions) : asksForS57;
    // Other drivers may write into a folder that has charts in it.
    if (info.bIsDirectory)
        return info.eAccess == GA_ReadOnly && folderSeemsToHoldCells(info.pszFilename, orS57);
    // GDAL itself cannot have opened a bare address.
    if (!info.fpL)
        return namedAsCell(fileNameOf(path)) &&
               (startsWith(path, "http://") || startsWith(path, "https://"));
    if (iso8211::hasDescriptiveLeader(headerOf(info)))
        info.TryToIngest(sniffSize);
    if (const Content content = sniff(headerOf(info)); content != Content::Unknown)
        return content == Content::S101 ||
               (orS57 && (content == Content::S57 || namedAsS57Catalogue(path)));
    if (packingOf(headerOf(info)) != Packing::None && namedAsArchive(path))
        return info.eAccess == GA_ReadOnly && archiveSeemsToHoldCells(info.pszFilename, orS57);
    // What is named as a cell but is none gets to hear what it is.
    if (namedAsExchangeCatalogue(path) ||
        contains(rootElementOf(headerOf(info)), "ExchangeCatalog"))
        return listsCells(info.pszFilename);
    return namedAsCell(fileNameOf(path)) || (asksForS57 && namedAsS57Cell(path));
}

int identifyDataset(GDALOpenInfo *info)
{
    forgetDeleted();
    return guarded(info->pszFilename, false, [&] { return recognises(*info); });
}

GDALDataset *openDataset(GDALOpenInfo *info)
{
    if (!identifyDataset(info))
        return nullptr;
    const char *path =
        info->pszFilename + (hasPrefix(info->pszFilename) ? connectionPrefix.size() : 0);
    if (info->eAccess == GA_Update)
    {
        // QGIS tries for update first, and does not ask to hear why that fails. An error must
        // stand all the same, or GDAL would offer the file to the S57 driver next.
        constexpr const char *refusal =
            "a chart is read-only. Open it for reading; to change it, edit a copy that ogr2ogr "
            "makes, and write that with -f S101";
        if ((info->nOpenFlags & GDAL_OF_VERBOSE_ERROR) != 0)
            announceFailure(path, refusal);
        else
            CPLErrorSetState(CE_Failure, CPLE_NotSupported, refusal);
        return nullptr;
    }
    const bool prefixed = hasPrefix(info->pszFilename);
    const bool isCatalogue = prefixed && startsWith(path, CatalogueDataset::prefix);
    path += isCatalogue ? CatalogueDataset::prefix.size() : 0;
    const auto open = [&]() -> GDALDataset *
    {
        if (wantsRaster(*info) && !isCatalogue)
            return RasterDataset::open(inCommonSpelling(path),
                                       PictureOptions::parse(info->papszOpenOptions))
                .release();
        Options options = Options::parse(info->papszOpenOptions, prefixed);
        if (isCatalogue)
            return new CatalogueDataset(inCommonSpelling(path), options.palette);
        return Dataset::open(inCommonSpelling(path), std::move(options)).release();
    };
    return guarded<GDALDataset *>(path, nullptr, open);
}

GDALDataset *createDataset(const char *path, int, int, int bands, GDALDataType,
                           compat::OptionList options)
{
    const auto create = [&]() -> GDALDataset *
    {
        restoreDeleted(path);
        if (bands > 0)
            throw Error("the S101 driver writes features, not pictures. Use ogr2ogr");
        return new OutputDataset(inCommonSpelling(withoutPrefix(path)), options);
    };
    return guarded<GDALDataset *>(path, nullptr, create);
}

bool takesS57Route(const GDALOpenInfo &info)
{
    // GDAL_SKIP may have taken the driver away.
    return Options::wantsS57(info.papszOpenOptions) && GDALGetDriverByName(driverName) &&
           iso8211::hasDescriptiveLeader(headerOf(info));
}

/// GDAL 3.14 puts any driver named S101 after its S57 driver, which would then take the cells that
/// are to be converted. A driver whose name GDAL does not know comes first.
void registerS57Route()
{
    if (!compat::listsS101AfterS57)
        return;
    auto route = std::make_unique<GDALDriver>();
    route->SetDescription("S101_S57");
    route->SetMetadataItem(GDAL_DMD_LONGNAME, "IHO S-57 as S-101, given the option S57=CONVERT");
    route->SetMetadataItem(GDAL_DMD_OPENOPTIONLIST, declareAllOptions().c_str());
    route->SetMetadataItem(GDAL_DCAP_VECTOR, "YES");
    route->SetMetadataItem(GDAL_DCAP_VIRTUALIO, "YES");
    route->pfnIdentify = [](GDALOpenInfo *info) -> int
    { return takesS57Route(*info) && identifyDataset(info); };
    route->pfnOpen = [](GDALOpenInfo *info)
    { return takesS57Route(*info) ? openDataset(info) : nullptr; };
    registerInPlaceOfAnyOther(std::move(route));
}

void registerDriver(const void *caller)
{
    if (!isWanted(caller))
        return;
    auto driver = std::make_unique<GDALDriver>();
    driver->SetDescription(driverName);
    const std::pair<const char *, std::string> metadata[] = {
        {GDAL_DMD_LONGNAME, "IHO S-101 Electronic Navigational Chart"},
        {GDAL_DMD_EXTENSIONS, "000"},
        {GDAL_DMD_CONNECTION_PREFIX, std::string(connectionPrefix)},
        {GDAL_DMD_OPENOPTIONLIST, declareAllOptions()},
        {GDAL_DMD_CREATIONOPTIONLIST, declareCreationOptions()},
        {GDAL_DMD_CREATIONFIELDDATATYPES, "Integer Integer64 Real String Date DateTime Time "
                                          "IntegerList Integer64List RealList StringList"},
        {GDAL_DMD_CREATIONFIELDDATASUBTYPES, "Boolean Int16 Float32 JSON"},
        {GDAL_DMD_SUPPORTED_SQL_DIALECTS, "OGRSQL SQLITE"},
        {versionItem, S101_VERSION},
        {"ISO8211_READERS", iso8211::hasGdalReader() ? "GDAL OWN" : "OWN"},
    };
    for (const auto &[key, value] : metadata)
        driver->SetMetadataItem(key, value.c_str());
    for (const char *capability :
         {GDAL_DCAP_VECTOR, GDAL_DCAP_RASTER, GDAL_DCAP_VIRTUALIO, GDAL_DCAP_MULTIPLE_VECTOR_LAYERS,
          GDAL_DCAP_Z_GEOMETRIES, GDAL_DCAP_FIELD_DOMAINS, GDAL_DCAP_RELATIONSHIPS,
          GDAL_DCAP_CREATE, GDAL_DCAP_CREATE_LAYER, GDAL_DCAP_CREATE_FIELD})
        driver->SetMetadataItem(capability, "YES");
    driver->pfnIdentify = identifyDataset;
    driver->pfnOpen = openDataset;
    driver->pfnCreate = createDataset;
    driver->pfnDelete = deleteNamedFile;
    driver->pfnCopyFiles = copyFiles;
    driver->pfnRename = renameFiles;
    driver->pfnUnloadDriver = [](GDALDriver *) { forgetShared(); };
    registerInPlaceOfAnyOther(std::move(driver));
    registerS57Route();
}

void enterFrom(const void *caller)
{
    guarded(driverName, false, [&] { return registerDriver(caller), true; });
}

} // namespace
} // namespace s101

// GDAL makes the name of the entry point from that of the file.

/// For ogr_S101Plugin.
extern "C" S101_EXPORT void RegisterOGRS101Plugin()
{
    s101::enterFrom(S101_CALLER);
}

/// For ogr_S101, its second name in a build folder. That is never installed, as it is also the name
/// of GDAL's own driver when that is a plugin.
extern "C" S101_EXPORT void RegisterOGRS101()
{
    s101::enterFrom(S101_CALLER);
}
