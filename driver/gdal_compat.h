#pragma once

// All that differs between the supported versions of GDAL, 3.6 to 3.14.

#include "gdal_priv.h"
#include "ogrsf_frmts.h"

#include <algorithm>
#include <array>

#define S101_GDAL_AT_LEAST(major, minor) (GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(major, minor, 0))

// GDAL 3.12 made the methods that only inspect a layer or a dataset const.
#if S101_GDAL_AT_LEAST(3, 12)
#define S101_CONST const
#else
#define S101_CONST
#endif

namespace s101::compat
{

// The types of some arguments of GDALDataset::IRasterIO() and AdviseRead().
#ifdef BANDMAP_TYPE
using BandMap = BANDMAP_TYPE;
#else
using BandMap = int *;
#endif
#if S101_GDAL_AT_LEAST(3, 13)
using OptionList = CSLConstList;
#else
using OptionList = char **;
#endif

/// GDALDataset, with one way to give a geotransform in every version.
class Raster : public GDALDataset
{
  public:
#if S101_GDAL_AT_LEAST(3, 12)
    CPLErr GetGeoTransform(GDALGeoTransform &transform) const final
    {
        transform = GDALGeoTransform(geoTransform().data());
        return CE_None;
    }
#else
    CPLErr GetGeoTransform(double *transform) final
    {
        std::copy_n(geoTransform().begin(), 6, transform);
        return CE_None;
    }
#endif

  protected:
    virtual std::array<double, 6> geoTransform() const = 0;
};

/// OGRLayer, with one way to learn of an extent request in every version.
class Layer : public OGRLayer
{
  public:
#if S101_GDAL_AT_LEAST(3, 11)
    OGRErr IGetExtent(int, OGREnvelope *extent, bool force) final
    {
        return getExtent(*extent, force);
    }
#else
    OGRErr GetExtent(OGREnvelope *extent, int force) final
    {
        return getExtent(*extent, force != 0);
    }

    OGRErr GetExtent(int field, OGREnvelope *extent, int force) final
    {
        return field == 0 ? GetExtent(extent, force) : OGRLayer::GetExtent(field, extent, force);
    }
#endif

  protected:
    virtual OGRErr getExtent(OGREnvelope &extent, bool force)
    {
#if S101_GDAL_AT_LEAST(3, 11)
        return OGRLayer::IGetExtent(0, &extent, force);
#else
        return GetExtentInternal(0, &extent, force);
#endif
    }
};

// The argument of OGRLayer::CreateField().
#if S101_GDAL_AT_LEAST(3, 9)
using NewField = const OGRFieldDefn;
#else
using NewField = OGRFieldDefn;
#endif

/// GDALDataset, with one way to get a new layer and to hear of being closed in every version. GDAL
/// 3.6 has no Close(), so the destructor must finish too.
class Output : public GDALDataset
{
  public:
#if S101_GDAL_AT_LEAST(3, 13)
    CPLErr Close(GDALProgressFunc, void *) final
    {
        return close();
    }
#elif S101_GDAL_AT_LEAST(3, 7)
    CPLErr Close() final
    {
        return close();
    }
#endif

  protected:
#if S101_GDAL_AT_LEAST(3, 9)
    OGRLayer *ICreateLayer(const char *name, const OGRGeomFieldDefn *geometry, CSLConstList) final
    {
        return createLayer(name, geometry ? geometry->GetSpatialRef() : nullptr,
                           geometry ? geometry->GetType() : wkbNone);
    }
#elif S101_GDAL_AT_LEAST(3, 8)
    OGRLayer *ICreateLayer(const char *name, const OGRSpatialReference *system,
                           OGRwkbGeometryType type, char **) final
    {
        return createLayer(name, system, type);
    }
#else
    OGRLayer *ICreateLayer(const char *name, OGRSpatialReference *system, OGRwkbGeometryType type,
                           char **) final
    {
        return createLayer(name, system, type);
    }
#endif

    virtual OGRLayer *createLayer(const char *name, const OGRSpatialReference *system,
                                  OGRwkbGeometryType type) = 0;
    /// False if it fails. It may be called again, and then does nothing.
    virtual bool finish() = 0;

#if S101_GDAL_AT_LEAST(3, 7)
  private:
    CPLErr close()
    {
        const bool isDone = finish();
        return GDALDataset::Close() == CE_None && isDone ? CE_None : CE_Failure;
    }
#endif
};

/// OGRFeatureDefn, which takes a field without copying it in every version.
class FeatureDefinition final : public OGRFeatureDefn
{
  public:
    FeatureDefinition(const char *name, std::size_t expectedFields) : OGRFeatureDefn(name)
    {
        apoFieldDefn.reserve(expectedFields);
    }

    OGRFieldDefn &add(const char *name, OGRFieldType type)
    {
        return *apoFieldDefn.emplace_back(std::make_unique<OGRFieldDefn>(name, type));
    }
};

/// In drivers.ini, by which GDAL orders its drivers if that lies with the plugins.
constexpr bool listsS101AfterS57 = S101_GDAL_AT_LEAST(3, 14);

constexpr bool hasComments = S101_GDAL_AT_LEAST(3, 7);

/// Does nothing before GDAL 3.7, whose fields have no comment.
inline void setComment([[maybe_unused]] OGRFieldDefn &field,
                       [[maybe_unused]] const std::string &comment)
{
#if S101_GDAL_AT_LEAST(3, 7)
    field.SetComment(comment);
#endif
}

} // namespace s101::compat
