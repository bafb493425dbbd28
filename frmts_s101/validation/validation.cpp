#include "validation/validation.h"

#include "base/limits.h"
#include "base/quiet.h"
#include "base/text.h"
#include "validation/inspection.h"

namespace s101
{

void validate(const Chart &chart, const std::set<std::string> &supportFiles, Findings &findings)
{
    // GEOS complains of the very faults that are sought.
    const QuietErrors quiet;

    const Inspection inspection{chart, chart.cell, findings};
    if (!chart.cell.header.id.isS57)
        inspectEncoding(inspection);
    inspectObjects(inspection);
    for (const auto &[name, user] : chart.supportFileNames())
        if (supportFiles.count(upper(trim(name))) == 0)
            inspection.report(checks::supportFileMissing, user,
                              "it refers to the support file " + quote(name) +
                                  ", which is missing");
    inspectPrimitives(inspection);
    inspectCoverage(inspection);
}

std::optional<Vertex> locate(const Cell &cell, RecordKey key)
{
    const Record *record = cell.find(key);
    for (std::size_t step = 0; record && step < limits::compositeDepth; ++step)
    {
        if (record->positions.count > 0 || record->vertices.count > 0)
        {
            const Vertex place = record->positions.count > 0 ? cell.positionsOf(*record).front().at
                                                             : cell.verticesOf(*record).front();
            return Box{place, place}.onGlobe() ? std::optional(place) : std::nullopt;
        }
        const Span<Link> links = cell.linksOf(*record);
        record = nullptr;
        for (const Link *link = links.begin(); !record && link != links.end(); ++link)
            record = cell.find(link->target);
    }
    return std::nullopt;
}

} // namespace s101
