#include "validation/validation.h"

#include "base/dates.h"
#include "base/text.h"
#include "chart/coverage_limits.h"
#include "model/base_reader.h"
#include "records/decoder.h"
#include "validation/file_inspection.h"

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
    std::string baseDate;
    for (const Source &file : files)
    {
        validateFile(file, chart.dictionary.catalogue(), findings);
        const std::string date = identify(file).referenceDate;
        if (&file == &files.front())
            baseDate = date;
        else if (isDay(date) && isDay(baseDate) && date < baseDate)
            findings.report(checks::updateDate.as("101_2005"), file.path,
                            "its date, " + date + ", is before that of its base, " + baseDate);
    }
    if (files.size() < 2)
        return;
    Findings unwanted;
    const Cell base = readBase(files.front(), unwanted);
    if (const std::optional<Vertex> place = movedLimit(Outlines(base, unwanted), chart.outlines))
        findings.report(checks::updateCoverage.as("101_0006"), files.front().path, {},
                        "its updates have moved the limits of its coverage", place);
}

} // namespace s101
