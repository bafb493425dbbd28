#include "conversion/s57/conversion.h"

#include "base/checks.h"

#include <algorithm>

namespace s101::fromS57
{

Conversion::Conversion(const s57::Dataset &source, std::string_view language, Draft &target,
                       Findings &findings)
    : dataset(source), catalogue(Rules::get().catalogue), draft(target),
      geometry(source, target.cell), attributes(target, target.keep(std::string(language))),
      waters(target.cell), cutter(target.cell), twins(target), m_findings(findings)
{
}

void Conversion::convert(Item &item, const TypeDefinition &type)
{
    DraftObject &feature = *item.feature;
    item.type = &type;
    feature.type = type.code;
    feature.reason = {};
    feature.attributes.clear();
    feature.unconverted = attributes.convert(item.source.attributes, type, feature.attributes,
                                             item.source.primitive == s57::Object::point);
}

Foid Conversion::newFoid(Foid source)
{
    // The step has no factor in common with the count, so that it leads to every subdivision.
    constexpr int subdivisions = 65534, step = 10007, mostTries = 100;
    if (m_foids.empty())
    {
        for (const Item &item : items)
            m_foids.push_back(item.source.foid.packed());
        std::sort(m_foids.begin(), m_foids.end());
    }
    const auto claim = [&](std::uint64_t foid)
    {
        return !std::binary_search(m_foids.begin(), m_foids.end(), foid) &&
               m_newFoids.insert(foid).second;
    };
    for (int tries = 0; tries < mostTries && !claim(source.packed()); ++tries)
        source.subdivision =
            static_cast<std::uint16_t>((source.subdivision + step - 1) % subdivisions + 1);
    return source;
}

DraftObject &Conversion::derive(const Item &item, std::string_view type)
{
    DraftObject &feature = draft.objects.emplace_back();
    feature.id = item.source.id;
    feature.version = item.source.version;
    feature.type = type;
    feature.foid = newFoid(item.source.foid);
    feature.geometry = item.feature->geometry;
    feature.masks = item.feature->masks;
    feature.sources = {&item.original};
    return feature;
}

void Conversion::reshape(DraftObject &feature, std::vector<Link> parts)
{
    const auto same = [](const Link &a, const Link &b) { return a.target == b.target; };
    if (std::equal(parts.begin(), parts.end(), feature.geometry.begin(), feature.geometry.end(),
                   same))
        return;
    append<Link>(dropped, feature.geometry);
    feature.geometry = std::move(parts);
    feature.masks.clear();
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
    reshape(ended, feature.geometry);
    ended.kind = Kind::None;
    item.feature = &feature;
    item.type = into.type;
}

void Conversion::doubt(const DraftObject *feature, std::string message)
{
    report(checks::conversionDoubtful, feature, std::move(message));
}

void Conversion::report(const Check &check, const DraftObject *feature, std::string message)
{
    m_findings.report(check, dataset.path,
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
