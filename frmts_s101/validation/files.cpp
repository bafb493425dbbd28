#include "validation/validation.h"

#include "base/checks.h"
#include "base/dates.h"
#include "base/text.h"
#include "chart/coverage_limits.h"
#include "model/base_reader.h"
#include "records/decoder.h"
#include "validation/file_inspection.h"
#include "validation/users.h"

namespace s101
{
namespace
{

template <class Test>
bool anyBinding(const Catalogue &catalogue, Test test)
{
    return std::any_of(catalogue.types.begin(), catalogue.types.end(),
                       [&](const auto &type) {
                           return std::any_of(type.second.associations.begin(),
                                              type.second.associations.end(), test);
                       });
}

/// Passes findings on, and those about a spatial record for each feature that has it.
void tellOfFeatures(const Findings &own, const Cell &cell, Findings &findings)
{
    const FeatureUsers users(cell);
    for (const Finding &finding : own.all())
    {
        const Breach breach = finding.check->as(finding.s158);
        const Record *spatial =
            isSpatial(finding.record.kind) && finding.check != &checks::recordOrder
                ? cell.find(finding.record)
                : nullptr;
        const auto features = spatial ? users.of(*spatial) : std::vector<const Record *>();
        for (const Record *feature : features)
            findings.report(breach, finding.file, feature->key,
                            "its " + describe(finding.record) + ": " + finding.message,
                            locate(cell, finding.record));
        if (features.empty())
            findings.report(breach, finding.file, finding.record, finding.message);
    }
}

void inspectUpdateHeader(const Source &update, Findings &findings)
{
    try
    {
        Vocabulary names;
        Findings unwanted;
        inspectHeader(Decoder(update, names, unwanted).header(), update.path, findings);
    }
    catch (const Error &)
    {
        // Reading has told of that.
    }
}

} // namespace

bool definesAssociation(const Catalogue &catalogue, std::string_view name)
{
    return catalogue.roles.count(name) > 0 ||
           anyBinding(catalogue, [&](const AssociationBinding &binding)
                      { return binding.association == name; });
}

bool definesRole(const Catalogue &catalogue, std::string_view name)
{
    return std::any_of(catalogue.roles.begin(), catalogue.roles.end(),
                       [&](const auto &ends)
                       { return std::count(ends.second.begin(), ends.second.end(), name) > 0; }) ||
           anyBinding(catalogue,
                      [&](const AssociationBinding &binding) { return binding.role == name; });
}

void validateFile(const Source &file, const Catalogue &catalogue, Findings &findings)
{
    for (const auto inspect : {inspectFields, inspectEntries})
        try
        {
            inspect({file, identify(file), catalogue, findings});
        }
        catch (const Error &)
        {
            // Reading has told of that.
        }
}

void validateFiles(const std::vector<Source> &files, const Chart &chart, Findings &findings)
{
    Findings own(true);
    for (const Source &file : files)
        validateFile(file, chart.dictionary.catalogue(), own);
    tellOfFeatures(own, chart.cell, findings);
    if (files.size() < 2)
        return;

    const std::string baseDate = identify(files.front()).referenceDate;
    for (const Source &file : Span<Source>(&files[1], files.size() - 1))
    {
        inspectUpdateHeader(file, findings);
        const std::string date = identify(file).referenceDate;
        if (isDay(date) && isDay(baseDate) && date < baseDate)
            findings.report(
                checks::updateDate.as("101_2005"), file.path,
                ("its date, " + date + ", is before that of its base, ").append(baseDate));
    }
    Findings unwanted;
    const Cell base = readBase(files.front(), unwanted);
    if (const std::optional<Vertex> place = movedLimit(Outlines(base, unwanted), chart.outlines))
        findings.report(checks::updateCoverage.as("101_0006"), files.front().path, {},
                        "its updates have moved the limits of its coverage", place);
}

} // namespace s101
