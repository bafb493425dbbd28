#include "layers/layer.h"

#include "messages.h"
#include "schema/domains.h"

namespace s101
{

Layer::Layer(const std::string &name, OGRwkbGeometryType geometry, const LayerContext &context)
    : m_table(name, geometry, context), m_context(context), m_hasGeometry(geometry != wkbNone)
{
    SetDescription(name.c_str());
}

int Layer::TestCapability(const char *capability) S101_CONST
{
    if (EQUAL(capability, OLCFastFeatureCount))
        return !hasSpatialFilter() && !m_poAttrQuery;
    return EQUAL(capability, OLCRandomRead) || EQUAL(capability, OLCStringsAsUTF8) ||
           EQUAL(capability, OLCIgnoreFields) || EQUAL(capability, OLCZGeometries);
}

OGRFeature *Layer::GetNextFeature()
{
    return guarded<OGRFeature *>(GetDescription(), nullptr,
                                 [&] { return next(std::nullopt).release(); });
}

OGRFeature *Layer::GetFeature(GIntBig fid)
{
    return guarded<OGRFeature *>(GetDescription(), nullptr, [&] { return fetch(fid).release(); });
}

GIntBig Layer::GetFeatureCount(int force)
{
    return TestCapability(OLCFastFeatureCount) ? static_cast<GIntBig>(size())
                                               : OGRLayer::GetFeatureCount(force);
}

int Layer::GetArrowSchema(ArrowArrayStream *stream, ArrowSchema *schema)
{
    const Domains::ForArrow dictionaries(m_context.domains);
    return OGRLayer::GetArrowSchema(stream, schema);
}

int Layer::GetNextArrowArray(ArrowArrayStream *stream, ArrowArray *array)
{
    const Domains::ForArrow dictionaries(m_context.domains);
    return OGRLayer::GetNextArrowArray(stream, array);
}

bool Layer::needsGeometry(bool filtered) const
{
    return m_hasGeometry && (!m_table.definition()->IsGeometryIgnored() ||
                             (filtered && (m_poFilterGeom || m_poAttrQuery)));
}

OGRFeatureUniquePtr Layer::start(GIntBig fid, Shape shape) const
{
    OGRFeatureUniquePtr feature(OGRFeature::CreateFeature(m_table.definition()));
    if (!feature)
        throw std::bad_alloc();
    feature->SetFID(fid);
    if (shape)
    {
        shape->assignSpatialReference(m_context.crs);
        feature->SetGeometryDirectly(shape.release());
    }
    return feature;
}

// Filters see the whole feature; only then is what the user ignores taken off.
OGRFeatureUniquePtr Layer::finish(OGRFeatureUniquePtr feature) const
{
    if (m_poAttrQuery && !m_poAttrQuery->Evaluate(feature.get()))
        return nullptr;
    const OGRFeatureDefn &definition = *m_table.definition();
    for (int field = 0; m_poAttrQuery && field < definition.GetFieldCount(); ++field)
        if (definition.GetFieldDefn(field)->IsIgnored())
            feature->UnsetField(field);
    if (m_hasGeometry && definition.IsGeometryIgnored())
        feature->SetGeometryDirectly(nullptr);
    return feature;
}

} // namespace s101
