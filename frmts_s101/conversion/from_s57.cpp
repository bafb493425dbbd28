#include "conversion/from_s57.h"

#include "catalogue/well_known.h"
#include "conversion/draft.h"
#include "s57/geometry.h"

namespace s101
{

Cell convertS57(const s57::Dataset &dataset, Findings &)
{
    Draft draft;
    Cell &cell = draft.cell;
    cell.path = dataset.path;
    cell.framing = dataset.framing;
    cell.fileSize = dataset.fileSize;
    cell.header.id = dataset.id;
    cell.vocabulary = dataset.texts;
    cell.vocabulary.add({static_cast<double>(dataset.parameters.soundingFactor), 0, ""});
    cell.isConverted = true;

    s57::GeometryBuilder builder(dataset, cell);
    for (const s57::Object &source : dataset.objects)
    {
        if (source.version == 0)
            continue;
        s57::Geometry geometry = builder.geometryOf(source);
        DraftObject &object = draft.objects.emplace_back(DraftObject{
            Kind::Feature, source.id, source.version, source.foid, wellKnown::unconverted});
        object.geometry = std::move(geometry.parts);
        object.masks = std::move(geometry.masks);
        object.sources = {&source};
        object.reason = "No rule converts its class.";
        for (const s57::Value &value : source.attributes)
            object.unconverted.emplace_back(value.acronym, value.text);
    }
    return finish(std::move(draft));
}

} // namespace s101
