#pragma once

#include "writing/figures.h"
#include "writing/layer_plan.h"

namespace s101::writing
{

/// Adds the features of one layer to a sketch.
class LayerReader
{
  public:
    /// The sketch must outlive it. See planLayer() for `statedType`.
    LayerReader(Sketch &sketch, const OGRFeatureDefn &fields, std::string_view statedType);

    /// It must have the fields that this was made with. Throws Error, which names the layer, the
    /// feature and the field, if it cannot be written; nothing of it is then kept.
    void add(const OGRFeature &feature, std::int64_t number);

  private:
    struct Pending;

    void addRecord(const OGRFeature &feature, SketchRow row);
    void readField(const OGRFeature &feature, int field, SketchRow &row, Pending &pending);
    void readAttribute(const OGRFeature &feature, int field, SketchRow &row, Pending &pending);
    void readGeometry(const OGRFeature &feature, SketchRow &row, std::optional<double> depth);
    bool joinsLastSounding(const SketchRow &row);
    void addCell(const OGRFeature &feature);
    void addSupportFile(const OGRFeature &feature);
    void tell(const Check &check, const std::string &what, std::string_view field = {});

    Sketch &m_sketch;
    SketchLayer &m_layer;
    Purpose m_purpose;
    std::vector<FieldUse> m_uses;
    std::optional<FigureMaker> m_figures;
    bool m_isOfSoundings = false;
    bool m_keepsDepths = false;
    bool m_listsUnknowns = false;
};

} // namespace s101::writing
