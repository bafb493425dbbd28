#include "conversion/s57/conversion.h"

#include "base/checks.h"

namespace s101::fromS57
{

Conversion::Conversion(const s57::Dataset &source, Draft &target, Findings &findings)
    : dataset(source), catalogue(Rules::get().catalogue), draft(target),
      geometry(source, target.cell), attributes(target), waters(target.cell), m_findings(findings)
{
}

void Conversion::convert(Item &item, const TypeDefinition &type)
{
    DraftObject &feature = *item.feature;
    item.type = &type;
    feature.type = type.code;
    feature.reason = {};
    feature.attributes.clear();
    feature.unconverted = attributes.convert(item.source.attributes, type, feature.attributes);
}

DraftObject &Conversion::derive(const Item &item, std::string_view type)
{
    DraftObject &feature = draft.objects.emplace_back();
    feature.id = item.source.id;
    feature.version = item.source.version;
    feature.type = type;
    feature.geometry = item.feature->geometry;
    feature.masks = item.feature->masks;
    feature.sources = {&item.source};
    return feature;
}

void Conversion::merge(Item &item, const Item &into)
{
    DraftObject &ended = *item.feature, &feature = *into.feature;
    if (feature.sources.size() == 1)
        for (const auto &[name, value] : feature.unconverted)
            m_leftovers.try_emplace({&feature, name}, value);
    for (const auto &[name, value] : ended.unconverted)
    {
        const auto [known, isNew] = m_leftovers.try_emplace({&feature, name}, value);
        if (isNew)
            feature.unconverted.emplace_back(name, value);
        else if (known->second != value)
            feature.unconverted.emplace_back(
                draft.keep(std::string(name) + '@' + item.source.foid.text()), value);
    }
    feature.sources.insert(feature.sources.end(), ended.sources.begin(), ended.sources.end());
    ended.kind = Kind::None;
    item.feature = &feature;
    item.type = into.type;
}

void Conversion::doubt(const DraftObject *feature, std::string message)
{
    m_findings.report(checks::conversionDoubtful, dataset.path,
                      feature ? RecordKey{feature->kind, feature->id} : RecordKey(),
                      std::move(message));
}

const AssociationBinding *bindingBetween(const TypeDefinition &from, const TypeDefinition *to,
                                         std::initializer_list<std::string_view> roles)
{
    for (const AssociationBinding &binding : from.associations)
        if (to && std::find(roles.begin(), roles.end(), binding.role) != roles.end() &&
            std::find(binding.targets.begin(), binding.targets.end(), to->code) !=
                binding.targets.end())
            return &binding;
    return nullptr;
}

void associate(DraftObject &from, const AssociationBinding &binding, DraftObject &to)
{
    from.associations.push_back({&to, binding.association, binding.role, {}});
}

} // namespace s101::fromS57
