#include "chart/chart.h"

#include "base/text.h"
#include "catalogue/well_known.h"

#include <algorithm>

namespace s101
{

std::vector<Chart::Coverage> Chart::coverages() const
{
    std::vector<Coverage> found;
    for (const Record &record : cell.records)
    {
        if (record.key.kind != Kind::Feature || cell.name(record.type) != wellKnown::dataCoverage)
            continue;
        const auto scale = [&](std::string_view attribute) {
            return std::max(parseValue(cell.valueOf(record, attribute), ValueType::Integer).integer,
                            0);
        };
        found.push_back(
            {{scale(wellKnown::minimumDisplayScale), scale(wellKnown::maximumDisplayScale),
              scale(wellKnown::optimumDisplayScale)},
             &record});
    }
    return found;
}

std::map<std::string, RecordKey> Chart::supportFileNames() const
{
    std::map<std::string, RecordKey> names;
    for (const std::string_view code : wellKnown::supportFileAttributes)
        if (const std::optional<NameId> id = cell.vocabulary.find(code))
            for (const Record &record : cell.records)
                for (const Attribute &attribute : cell.attributesOf(record))
                    if (attribute.name == *id && !trim(attribute.value).empty())
                        names.emplace(attribute.value, record.key);
    return names;
}

const SoundingDatums &Chart::soundingDatums() const
{
    if (!m_soundingDatums)
        m_soundingDatums.emplace(outlines, dictionary);
    return *m_soundingDatums;
}

} // namespace s101
