#include "validation/validation.h"

#include "base/limits.h"
#include "base/text.h"
#include "catalogue/tables.h"
#include "validation/inspection.h"

namespace s101
{

void validate(const Chart &chart, const Companions *companions, Findings &findings)
{
    const Ties ties(chart.outlines, chart.dictionary);
    Terrain terrain(chart.outlines);
    const Inspection inspection{chart, chart.cell, ties, terrain, findings};
    if (!chart.cell.header.id.isS57)
        inspectEncoding(inspection);
    inspectObjects(inspection);
    for (const auto &[name, user] : chart.supportFileNames())
        if (companions && companions->names.count(upper(trim(name))) == 0)
            inspection.report(
                checks::supportFileMissing.as(companions->isExchangeSet ? "100_0302" : ""), user,
                "it refers to the support file " + quote(name) + ", which is missing");
    if (!terrain.isComplete())
        inspection.report(checks::topologySkipped, {},
                          "its curves lie over each other more often than the limit allows, so "
                          "where its features lie is not checked");
    inspectByRules(inspection);
    inspectPrimitives(inspection);
    inspectCoverage(inspection);
    inspectAids(inspection);
    inspectDepths(inspection);
}

Severity severityOf(const Finding &finding)
{
    static const auto severities = []
    {
        std::map<std::string_view, Severity> all;
        for (const TableRow &row : tableAmong(embedded::validationTables(), "severities"))
            for (const std::string_view number : split(row[1], ' '))
                all[number] = row[0] == nameOf(Severity::Critical) ? Severity::Critical
                              : row[0] == nameOf(Severity::Error)  ? Severity::Error
                                                                   : Severity::Warning;
        return all;
    }();
    Severity gravest = finding.check->severity;
    for (const std::string_view number : split(finding.s158, ' '))
        if (const auto found = severities.find(number); found != severities.end())
            gravest = std::max(gravest, found->second);
    return gravest;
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
