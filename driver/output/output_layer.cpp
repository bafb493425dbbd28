#include "output/output_layer.h"

#include "base/text.h"
#include "messages.h"

namespace s101
{
namespace
{

bool hasSameFields(const OGRFeatureDefn &one, const OGRFeatureDefn &other)
{
    bool areSame = one.GetFieldCount() == other.GetFieldCount();
    for (int i = 0; areSame && i < one.GetFieldCount(); ++i)
        areSame = EQUAL(one.GetFieldDefn(i)->GetNameRef(), other.GetFieldDefn(i)->GetNameRef());
    return areSame;
}

} // namespace

OutputLayer::OutputLayer(OutputDataset &dataset, const char *name,
                         const OGRSpatialReference *system, OGRwkbGeometryType type)
    : m_dataset(dataset), m_definition(new OGRFeatureDefn(name))
{
    m_definition->Reference();
    m_definition->SetGeomType(type);
    SetDescription(name);
    if (!system || type == wkbNone)
        return;
    OGRSpatialReference *own = system->Clone();
    m_definition->GetGeomFieldDefn(0)->SetSpatialRef(own);
    own->Release();
}

OutputLayer::~OutputLayer()
{
    m_definition->Release();
}

int OutputLayer::TestCapability(const char *capability) S101_CONST
{
    return EQUAL(capability, OLCSequentialWrite) || EQUAL(capability, OLCCreateField) ||
           EQUAL(capability, OLCStringsAsUTF8) || EQUAL(capability, OLCZGeometries);
}

OGRErr OutputLayer::CreateField(compat::NewField *field, int)
{
    const auto add = [&]
    {
        m_definition->AddFieldDefn(field);
        m_reader.reset();
        return OGRERR_NONE;
    };
    return guarded<OGRErr>(GetDescription(), OGRERR_FAILURE, add);
}

OGRErr OutputLayer::ICreateFeature(OGRFeature *feature)
{
    const auto add = [&](writing::Sketch &sketch)
    {
        ++m_count;
        const OGRFeatureDefn &fields = *feature->GetDefnRef();
        if (&fields != m_definition && !hasSameFields(fields, *m_definition))
            throw Error(
                "layer " + quote(GetDescription()) + ", feature " + std::to_string(m_count) +
                ": it has other fields than its layer. Make it from the layer's definition");
        if (const char *type = m_reader ? nullptr : GetMetadataItem("TYPE"); !m_reader)
            m_reader.emplace(sketch, *m_definition, type ? type : "");
        m_reader->add(*feature, m_count);
    };
    const OGRErr result = m_dataset.take(add);
    if (result == OGRERR_NONE && feature->GetFID() == OGRNullFID)
        feature->SetFID(m_count);
    return result;
}

} // namespace s101
