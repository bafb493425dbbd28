#include "store/empty_groups.h"

namespace s101
{

void addEmptyGroups(const Catalogue &catalogue, Groups &groups)
{
    const bool isConverted =
        std::any_of(groups.begin(), groups.end(),
                    [](const auto &entry) { return entry.second.survey.isConverted; });
    for (const auto &[code, type] : catalogue.types)
    {
        const Role role = type.information ? Role::Information : Role::Feature;
        Primitives wanted =
            type.information || type.primitives == 0 ? Primitives{NoGeometry} : type.primitives;
        // Points and soundings share a layer, whose geometry type must stay as the data makes it.
        if (groups.count({role, code, PointPrimitive}) > 0)
            wanted &= ~PointSetPrimitive;
        for (const Primitive primitive :
             {NoGeometry, PointPrimitive, PointSetPrimitive, CurvePrimitive, SurfacePrimitive})
        {
            if ((wanted & primitive) == 0)
                continue;
            const auto [entry, isNew] = groups.try_emplace({role, code, primitive});
            Survey &survey = entry->second.survey;
            survey.definitions.add(&type);
            if (!isNew)
                continue;
            survey.isConverted = isConverted;
            survey.severalPoints = survey.hasDepth = primitive == PointSetPrimitive;
        }
    }
}

} // namespace s101
