#include "registration.h"

#include "platform/shared_library.h"
#include "records/header.h"

#include <utility>

namespace s101
{
namespace
{

/// The caller's GDAL need not be the one that the plugin is bound to. Python keeps its libraries
/// apart, as macOS always does, so the system then loads a second GDAL for the plugin.
template <class Function>
Function *ofCallersGdal(const void *caller, Function *own, const char *name)
{
    void *found = findFunctionBeside(caller, name);
    return found ? reinterpret_cast<Function *>(found) : own;
}

/// C++ classes change from one version of GDAL to the next, so this comes before any use of them.
bool isTheRightGdal(const void *caller)
{
    const auto managerOfCaller =
        ofCallersGdal(caller, GetGDALDriverManager, "GetGDALDriverManager");
    if (GDALCheckVersion(GDAL_VERSION_MAJOR, GDAL_VERSION_MINOR, nullptr) &&
        managerOfCaller() == GetGDALDriverManager())
        return true;
    if (static bool told = false; std::exchange(told, true))
        return false;
    const auto report = ofCallersGdal(caller, CPLError, "CPLError");
    const auto versionInfo = ofCallersGdal(caller, GDALVersionInfo, "GDALVersionInfo");
    report(CE_Failure, CPLE_AppDefined,
           "The S101 plugin was built for GDAL %d.%d, but this is another GDAL (%s), so it is "
           "not loaded. Install its package for this GDAL, or build it again.",
           GDAL_VERSION_MAJOR, GDAL_VERSION_MINOR, versionInfo("RELEASE_NAME"));
    return false;
}

} // namespace

bool isWanted(const void *caller)
{
    if (!isTheRightGdal(caller) || CPLTestBool(CPLGetConfigOption("OGR_S101_USE_BUILTIN", "NO")))
        return false;
    GDALDriver *other = GetGDALDriverManager()->GetDriverByName(driverName);
    // Not the virtual method, for which GDAL's stand-in for a plugin of its own would load that.
    const char *version = other ? other->GDALMajorObject::GetMetadataItem(versionItem) : nullptr;
    return !version || parseVersion(version) < parseVersion(S101_VERSION);
}

// A driver that is compiled into GDAL comes after the plugins, and then stands back. One that is a
// plugin of GDAL's has a stand-in before them.
void registerInPlaceOfAnyOther(std::unique_ptr<GDALDriver> driver)
{
    GDALDriverManager &manager = *GetGDALDriverManager();
    if (GDALDriver *other = manager.GetDriverByName(driver->GetDescription()))
    {
        CPLDebug(driverName, "The plugin " S101_VERSION " takes the place of another S101 driver.");
        // It is never freed, since a dataset or the program may still point to it.
        manager.DeregisterDriver(other);
    }
    manager.RegisterDriver(driver.release());
}

} // namespace s101
