#pragma once

#include "geometry/shapes.h"
#include "values/row.h"

namespace s101
{

/// What all the driver's layers share: the definition, and the handling of filters and ignored
/// fields.
class Layer : public compat::Layer
{
  public:
    /// All that the context refers to must outlive it.
    Layer(const std::string &name, OGRwkbGeometryType geometry, const LayerContext &context);

    S101_CONST OGRFeatureDefn *GetLayerDefn() S101_CONST override { return m_table.definition(); }
    GDALDataset *GetDataset() override { return m_context.dataset; }
    int TestCapability(const char *capability) S101_CONST override;
    /// Reading turns any exception into a GDAL error.
    OGRFeature *GetNextFeature() final;
    OGRFeature *GetFeature(GIntBig fid) final;
    GIntBig GetFeatureCount(int force) final;

    /// For interleaved reading: the next feature that belongs to a cell, with the cells taken in
    /// order. A layer that does not read from cells has all its features in the first.
    virtual OGRFeatureUniquePtr next(std::optional<std::size_t> cell) = 0;

    /// For adding columns, before the first feature is made.
    const Table &table() const { return m_table; }

  protected:
    int GetArrowSchema(ArrowArrayStream *stream, ArrowSchema *schema) final;
    int GetNextArrowArray(ArrowArrayStream *stream, ArrowArray *array) final;

    virtual OGRFeatureUniquePtr fetch(GIntBig fid) = 0;
    /// Of all features, whatever the filters.
    virtual std::size_t size() const = 0;

    const LayerContext &context() const { return m_context; }
    const Options &options() const { return m_context.options; }
    /// A table without geometry has no use for a spatial filter.
    bool hasSpatialFilter() const { return m_poFilterGeom && m_hasGeometry; }
    /// Whether a geometry must be built, for the feature or for a filter.
    bool needsGeometry(bool filtered) const;

    /// Makes a feature, unless `filtered` and a filter rejects it. `fill(row)` sets the fields, and
    /// is called only if the geometry passes.
    template <class Fill>
    OGRFeatureUniquePtr make(GIntBig fid, Shape shape, bool filtered, Fill &&fill)
    {
        if (filtered && hasSpatialFilter() && !FilterGeometry(shape.get()))
            return nullptr;
        OGRFeatureUniquePtr feature = start(fid, std::move(shape));
        const bool queried = filtered && m_poAttrQuery;
        Row row(*feature, queried);
        fill(row);
        return filtered && (queried || hasSpatialFilter()) ? finish(std::move(feature))
                                                           : std::move(feature);
    }

    Table m_table;

  private:
    OGRFeatureUniquePtr start(GIntBig fid, Shape shape) const;
    OGRFeatureUniquePtr finish(OGRFeatureUniquePtr feature) const;

    LayerContext m_context;
    bool m_hasGeometry;
};

} // namespace s101
